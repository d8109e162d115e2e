(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms=optimise --ml-inline | FileCheck %s

Inlining a loop and its body leaves no closure, reference or call.

CHECK-LABEL: func private @sum.0(
CHECK-NOT:     {{(closure|block|call)}}
CHECK:         arith.addi
CHECK-NOT:     {{(closure|block|call)}}

A raise that is inlined under its handler is a branch.

CHECK-LABEL: func private @head_or_zero.0(
CHECK-NOT:     {{(raise|invoke)}}

A tail call stays one.

CHECK-LABEL: func private @forward.0(
CHECK-NEXT:    ml.fo.tail_call(%arg0, %arg1)
CHECK-LABEL: @sluice_main
*)

let sum l = let total = ref 0 in List.iter (fun n -> total := !total + n) l; !total
let head = function [] -> raise Exit | x :: _ -> x
let head_or_zero l = try head l with Exit -> 0
let apply f x = f x
let forward f x = apply f x
