(*
RUN: sluice -O0 --run %s | FileCheck %s --match-full-lines
RUN: sluice -O2 --run %s | FileCheck %s --match-full-lines

What lowering and the optimiser could easily change, and must not.

CHECK:      a guard that assigns: 1
CHECK-NEXT: a guard runs once for an or-pattern: 1
CHECK-NEXT: lazy patterns force once: 1
CHECK-NEXT: listeners left: 0
CHECK-NEXT: fresh references differ: 1
CHECK-NEXT: a NaN is found but not equal: 1
CHECK-NEXT: local exceptions differ: 2
CHECK-NEXT: a handler sees the last assignment: 2
CHECK-NEXT: a dummy in a float array: 3
CHECK-NEXT: many captures: 55
CHECK-NEXT: a long list: 190
*)

let show name n = Printf.printf "%s: %d\n" name n
let holds name b = show name (Bool.to_int b)

let () =
  let r = ref (Some 1) in
  show "a guard that assigns"
    (match r with
    | { contents = None } -> 0
    | { contents = Some _ } when r := None; false -> 0
    | { contents = Some n } -> n)

let () =
  let runs = ref 0 in
  (match (1, 1) with (1, _ | _, 1) when incr runs; false -> () | _ -> ());
  show "a guard runs once for an or-pattern" !runs

let () =
  let runs = ref 0 in
  (match lazy (incr runs; 2) with (lazy 1) -> () | (lazy 2) -> () | _ -> assert false);
  show "lazy patterns force once" !runs

let listeners = ref []
let remove f = listeners := List.filter (fun g -> g != f) !listeners

let listen n =
  let rec once x = if x > n then remove once in
  let other x = ignore (x + n) in
  listeners := once :: other :: !listeners;
  fun () -> other 1; remove other

let () =
  let cancel = listen (Sys.opaque_identity 0) in
  List.iter (fun f -> f 1) !listeners;
  cancel ();
  show "listeners left" (List.length !listeners)

let () =
  let fresh () = ref 0 in
  holds "fresh references differ" (fresh () != fresh ());
  let l = [ (nan, 1) ] in
  holds "a NaN is found but not equal" (List.mem (nan, 1) l && l <> l)

let rec nested n escape =
  let exception E in
  try if n = 0 then escape () else nested (n - 1) (if n = 2 then fun () -> raise E else escape)
  with E -> n

let () = show "local exceptions differ" (nested 3 (fun () -> -1))

let () =
  let r = ref 0 in
  (try for i = 1 to 5 do r := i; ignore (10 / (2 - i)) done with Division_by_zero -> ());
  show "a handler sees the last assignment" !r

let boxed x =
  let a = Array.make 2 (Obj.magic 0) in
  a.(1) <- x;
  a

let second a = a.(1)
let () = show "a dummy in a float array" (truncate (second (boxed 3.5)))

let wide n =
  let a, b, c, d, e, f, g, h, i = (n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n + 8) in
  let sum j = a + b + c + d + e + f + g + h + i + j in
  Sys.opaque_identity (fun j -> sum j)

let () = show "many captures" (wide (Sys.opaque_identity 1) 10)

let () =
  let next = let n = ref 0 in fun () -> incr n; !n and zero = Sys.opaque_identity 0 in
  let l = [ next (); next (); zero; next (); next (); next (); next (); next (); next (); next ();
            next (); next (); next (); next (); next (); next (); next (); next (); next (); next (); 0 ] in
  assert (List.hd l = 19 && List.nth l 2 = 0);
  show "a long list" (List.fold_left ( + ) 0 l)
