(* Records that no type declares, under closed and open types.
RUN: sluice -O0 --run %s | FileCheck %s
RUN: sluice --engine=unify --run %s | FileCheck %s
RUN: sluice -i %s | FileCheck %s --check-prefix=TYPES

TYPES: val get : {m : 'a; ..} -> 'a
TYPES: val bump : ({m : int; ..} as 'a) -> 'a
TYPES: val wide : {a : float; m : int; z : string}

CHECK: one function, three layouts: 1 2 3
CHECK-NEXT: copies: 1.5 3 z, 2
CHECK-NEXT: floats in an array: 2.5
CHECK-NEXT: patterns: zero none 7
CHECK-NEXT: order: b a
CHECK-NEXT: comparison: true false -1 1
CHECK-NEXT: hashing: true false
CHECK-NEXT: cycle: 5
CHECK-NEXT: collections: 300000 299999
*)
let get r = r.m
let bump r = { r with m = r.m + 1 }
let wide = { z = "z"; a = 1.5; m = 2 }

let describe = function
  | { m = 0; _ } -> "zero"
  | { o = None } -> "none"
  | { o = Some n; m } -> string_of_int (n + m)

let rename r name = { r with name }

let () =
  Printf.printf "one function, three layouts: %d %d %d\n" (get { m = 1 })
    (get (Sys.opaque_identity wide)) (get { a = (); b = (); c = (); m = 3 });
  let copy = { (bump wide) with a = wide.a } in
  Printf.printf "copies: %g %d %s, %d\n" copy.a copy.m copy.z wide.m;
  let reals = Array.make 2 (get { m = 2.5; n = 0.5 }) in
  Printf.printf "floats in an array: %g\n" reals.(1);
  Printf.printf "patterns: %s %s %s\n" (describe { m = 0; o = None })
    (describe { a = 0; m = 1; o = None }) (describe { o = Some 4; n = 0; m = 3 });
  print_string "order:";
  ignore { a = print_string " a"; b = print_string " b" };
  Printf.printf "\ncomparison: %b %b %d %d\n" (bump { m = 1; a = "a" } = { a = "a"; m = 2 })
    (wide = copy) (compare { b = 9; a = 1 } { a = 2; b = 0 }) (compare copy wide);
  Printf.printf "hashing: %b %b\n"
    (Hashtbl.hash (bump { m = 1; a = 0 }) = Hashtbl.hash { a = 0; m = 2 })
    (Hashtbl.hash { a = 1 } = Hashtbl.hash { b = 1 });
  let rec cycle = { m = 5; next = cycle } in
  Printf.printf "cycle: %d\n" (get cycle.next.next);
  let r = ref { name = ""; m = 0; data = [ 1 ] } in
  for i = 0 to 299_999 do
    r := rename (bump !r) (string_of_int i)
  done;
  Printf.printf "collections: %d %s\n" !r.m !r.name
