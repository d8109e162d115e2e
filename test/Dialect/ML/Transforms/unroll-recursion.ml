(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms=optimise --ml-unroll-recursion | FileCheck %s
RUN: sluice --gc-stress --run %s | FileCheck %s --check-prefix=OUT

One frame does the work of four.

CHECK-LABEL:   func private @product.0(
CHECK-COUNT-4:   arith.muli
CHECK-NOT:       arith.muli

CHECK-LABEL:   func private @kept.0(
CHECK:           arith.muli
CHECK-NOT:       arith.muli
CHECK-LABEL:   func private @mirror.0(

Exceptions and the order of effects stay.

OUT: 5040 -1 120 cba
*)

type tree = Leaf | Node of tree * string * tree

let rec product = function [] -> 1 | 0 :: _ -> raise Exit | x :: rest -> x * product rest
let[@inline never] rec kept n = if n = 0 then 1 else n * kept (n - 1)
let rec mirror = function Leaf -> Leaf | Node (l, x, r) -> Node (mirror r, x, mirror l)
let rec show = function Leaf -> () | Node (l, x, r) -> show l; print_string x; show r

let () =
  let attempt f = try product (List.init 7 f) with Exit -> -1 in
  let leaf x = Node (Leaf, x, Leaf) in
  Printf.printf "%d %d %d " (attempt succ) (attempt (fun i -> 6 - i)) (kept 5);
  show (mirror (Sys.opaque_identity (Node (leaf "a", "b", leaf "c"))))
