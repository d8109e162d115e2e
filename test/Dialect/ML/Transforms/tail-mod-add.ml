(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms=optimise --ml-tail-mod-add | FileCheck %s
RUN: not sluice --run %s 2>&1 | FileCheck %s --check-prefix=OUT

CHECK-LABEL: func private @sum.0(
CHECK-NOT:     call @sum

A recursion that branches stays as it is.

CHECK-LABEL: func private @size.0(
CHECK-COUNT-2: call @size

An effect after the call stays there.

CHECK-LABEL: func private @noisy.0(
CHECK:         call @noisy

OUT: 1236 5 5050
OUT: Fatal error: exception Stack_overflow
*)

type tree = Leaf | Node of tree * tree

let rec sum = function [] -> 0 | x :: rest -> if x < 0 then sum rest else x + sum rest
let rec size = function Leaf -> 1 | Node (left, right) -> size left + 1 + size right
let rec noisy n = if n = 0 then 0 else let below = noisy (n - 1) in print_int n; n + below
let rec endless n = if n < 0 then 0 else 1 + endless (n + 1)

let () =
  let tree = Sys.opaque_identity (Node (Node (Leaf, Leaf), Leaf)) in
  Printf.printf "%d %d %d\n" (noisy 3) (size tree) (sum (List.init 103 (fun i -> i - 2)));
  print_int (endless 0)
