(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms=optimise --ml-inline | FileCheck %s

A recursive function is copied for its function argument, whose captures it then
takes. A closure that is kept must stay the same object, so it is passed.

CHECK-LABEL: func private @shift.0(
CHECK-NOT:     closure
CHECK:         tail_call @each.1(
CHECK-LABEL: func private @remember.0(
CHECK:         closure
CHECK:         tail_call @keep.0(
CHECK-LABEL: func private @each.1(
CHECK-NOT:     call(
CHECK-DAG:     arith.addi
CHECK-DAG:     call @each.1(
CHECK-NOT:     call(
*)

let rec each f = function [] -> [] | x :: l -> f x :: each f l
let shift n l = each (fun x -> x + n) l
let rec keep f = function [] -> [] | x :: l -> (f, f x) :: keep f l
let remember n l = keep (fun x -> x + n) l
