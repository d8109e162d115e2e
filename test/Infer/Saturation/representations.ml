(* Values of different types meet, and no code assumes that they do not.
RUN: sluice --engine=saturation -w -a -O0 --run %s | FileCheck %s
RUN: sluice --engine=saturation -w -a -O2 --gc-stress --run %s | FileCheck %s

CHECK: compare: false true false false false true
CHECK-NEXT: hash: true
CHECK-NEXT: closures: compare: functional value
CHECK-NEXT: branches: true false true
CHECK-NEXT: cell: true
CHECK-NEXT: arrays: true true true true
CHECK-NEXT: floats: 4 1.5
CHECK-NEXT: records: 1 2 12 zed false
CHECK-NEXT: tags: constant 3 other
CHECK-NEXT: polymorphic recursion: 6
*)

let is_key x = x = "key"

let () =
  Printf.printf "compare: %b %b %b %b %b %b\n" (is_key 7) (is_key "key") (is_key 2.5)
    (1L = 1l) ((1, 2) = (1, 2, 3)) (0 = false);
  let table = Hashtbl.create 8 in
  Hashtbl.add table 1 "one";
  Hashtbl.add table "two" "two";
  Hashtbl.add table 3.0 "three";
  Printf.printf "hash: %b\n" (Hashtbl.find table "two" = "two" && not (Hashtbl.mem table 2));
  try ignore (succ = pred) with Invalid_argument why -> Printf.printf "closures: %s\n" why

let either c = if c then 1.0 else "a"

let () =
  Printf.printf "branches: %b %b %b\n" (either true = 1.0) (either false = 1.0) (either false = "a")

let () =
  let cell = Sys.opaque_identity (ref 0) in
  Gc.minor ();
  cell := String.make 3 'x';
  Gc.minor ();
  Printf.printf "cell: %b\n" (!cell = "xxx")

let () =
  let a = Array.make 2 1.5 and b = [| 2.5; "b" |] and c = Array.init 2 float in
  a.(1) <- 7;
  c.(0) <- [ 1 ];
  let d = Array.map (fun n -> if n = 0 then 0.5 else n) [| 0; 1 |] in
  Printf.printf "arrays: %b %b %b %b\n" (a.(1) = 7) (b.(1) = "b")
    ((Array.append c a).(0) = [ 1 ]) (d.(1) = 1)

type point = { x : float; mutable y : float }

let () =
  let p = { x = 1.; y = 2. } in
  p.y <- 3.;
  Printf.printf "floats: %g %g\n" (p.x +. p.y) (Float.Array.get (Float.Array.make 1 1.5) 0)

let pick first = if first then { a = 1; b = true } else { c = "c"; aa = 0; a = 2 }
let bump r = { r with n = r.n + 1 }

let () =
  let q = bump { z = "zed"; m = 0; n = 11 } in
  Printf.printf "records: %d %d %d %s %b\n" (pick true).a (pick false).a q.n q.z
    ({ a = 1 } = { b = 1 })

let name = function `A -> "constant" | `A n -> string_of_int n | _ -> "other"
let () = Printf.printf "tags: %s %s %s\n" (name `A) (name (`A 3)) (name (`B 1.5))

type 'a nest = Stop | More of 'a * ('a * 'a) nest

let rec total : 'a. ('a -> float) -> 'a nest -> float =
 fun weigh -> function
  | Stop -> 0.
  | More (x, rest) -> weigh x +. total (fun (l, r) -> weigh l +. weigh r) rest

let () = Printf.printf "polymorphic recursion: %g\n" (total Fun.id (More (1., More ((2., 3.), Stop))))
