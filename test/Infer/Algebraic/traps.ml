(* Under subtyping, values of several representations reach one place.
   RUN: sluice --engine=algebraic -O0 %s -o %t.0 && sluice --engine=algebraic -O2 %s -o %t.2
   RUN: %t.0 | FileCheck %s --match-full-lines
   RUN: %t.2 | FileCheck %s --match-full-lines
   RUN: sluice --engine=algebraic --gc-stress --run %s | FileCheck %s --match-full-lines

   CHECK: compare false true false false false true true
   CHECK-NEXT: order true true true true
   CHECK-NEXT: closures compare: functional value
   CHECK-NEXT: hash true true
   CHECK-NEXT: join true false true
   CHECK-NEXT: barrier true true
   CHECK-NEXT: loop true
   CHECK-NEXT: arrays true true true true true 3
   CHECK-NEXT: flat 4.
   CHECK-NEXT: floatarray 4.
   CHECK-NEXT: fields 6 false true 11 zed
   CHECK-NEXT: tags 1 2 3 3
*)
let opaque = Sys.opaque_identity

(* One side's type says nothing of the other's. *)
let is_key x = x = "key"
let is_half x = x = 0.5
let is_seven x = x = 7L

let () =
  Printf.printf "compare %b %b %b %b %b %b %b\n" (is_key 7) (is_key "key") (is_half 3)
    (is_half "s") (is_seven 7l) (is_seven 7L) (0 = false && [] = ())

let () =
  let opposite a b = compare a b = -compare b a && compare a b <> 0 in
  Printf.printf "order %b %b %b %b\n" (opposite 1 "s") (opposite 1.5 "s")
    (opposite (1, 2) (1, 2, 3))
    (List.length (List.sort_uniq compare [ 1; "s"; 2.5; (1, 2); 1; 3L; 3l; "s" ]) = 6)

let () =
  try ignore ((1, succ) = (1, pred)) with Invalid_argument text -> print_endline ("closures " ^ text)

let () =
  let hash x = Hashtbl.hash x in
  Printf.printf "hash %b %b\n"
    (List.map hash [ 1; "s"; 2.5 ] = [ Hashtbl.hash 1; Hashtbl.hash "s"; Hashtbl.hash 2.5 ])
    (max 1 "s" = max "s" 1)

(* A float among other values stays boxed. *)
let pick c x = if c then x +. 1.0 else "a"
let () = Printf.printf "join %b %b %b\n" (pick true 1. = 2.0) (pick false 1. = 2.0) (pick (opaque false) 1. = "a")

(* A cell that starts with an int needs a root and the write barrier. *)
type 'a box = { mutable contents : 'a }

let () =
  let cell = opaque (ref 0) and box = opaque { contents = 0 } in
  Gc.minor ();
  cell := String.make 3 'c';
  box.contents <- [ opaque 1; 2 ];
  Gc.minor ();
  ignore (opaque (List.init 100 string_of_int));
  Printf.printf "barrier %b %b\n" (!cell = "ccc") (box.contents = [ 1; 2 ])

let () =
  let last = ref 0.5 in
  for i = 1 to opaque 4 do
    if i mod 2 = 1 then last := float i else last := string_of_int i;
    Gc.minor ()
  done;
  Printf.printf "loop %b\n" (!last = "4")

(* No array is flat, whichever function makes it. *)
let () =
  let spoil a =
    a.(1) <- "s";
    Gc.minor ();
    a.(0) = 1.5 && a.(1) = "s"
  in
  Printf.printf "arrays %b %b %b %b %b %d\n" (spoil [| 1.5; 2.5 |])
    (spoil (Array.init 2 (fun _ -> 1.5)))
    (spoil (Array.of_list [ 1.5; 7 ]))
    (spoil (Array.map (fun x -> x +. 1.) [| 0.5; 0.5 |]))
    (spoil (Array.append (Array.make 1 1.5) [| 7 |]))
    (Array.length (Array.concat [ [| 1.5 |]; [| "s"; 2 |] ]))

type vector = { dx : float; mutable dy : float }

let () =
  let v = opaque { dx = 1.5; dy = 0. } in
  v.dy <- 2.5;
  print_endline ("flat " ^ string_of_float (v.dx +. v.dy))

let () =
  let a = Float.Array.map_from_array Fun.id (opaque [| 1.5; 0. |]) in
  Float.Array.set a 1 2.5;
  print_endline ("floatarray " ^ string_of_float (Float.Array.fold_left ( +. ) 0. a))

(* A field is at another offset in each record. *)
let () =
  let records = opaque [ { m = 1 }; { a = "a"; m = 2 }; { a = 0.5; b = 0; m = 3; z = () } ] in
  let bumped = { (opaque { z = "zed"; a = (); m = 10 }) with m = 11 } in
  Printf.printf "fields %d %b %b %d %s\n"
    (List.fold_left (fun n { m } -> n + m) 0 records)
    ({ a = 1 } = { b = 1 })
    (List.map (fun r -> { r with m = 0 }) records = [ { m = 0 }; { a = "a"; m = 0 }; { a = 0.5; b = 0; m = 0; z = () } ])
    bumped.m bumped.z

(* A default takes a tag that a case lists with another arity. *)
let () =
  let which = function `A -> 1 | `B _ -> 2 | _ -> 3 in
  Printf.printf "tags %d %d %d %d\n" (which (opaque `A)) (which (opaque (`B 0))) (which (opaque (`A 0))) (which (opaque `B))
