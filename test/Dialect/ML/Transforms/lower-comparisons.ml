(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms=optimise | FileCheck %s

A structured type gets its own comparison, which loops on its last field. An
order that a NaN could leave undecided goes to the runtime.

CHECK-LABEL: func private @order.0(
CHECK-NEXT:    call @compare.0(
CHECK-LABEL: func private @compare.0(
CHECK:         call @sluice_string_compare
CHECK:         cf.{{.*}}br {{.*}}^bb1
CHECK-LABEL: func private @below.0(
CHECK-NEXT:    call @sluice_lessthan
CHECK-LABEL: func private @is_none.0(
CHECK:         ml.fo.same
*)

let order (a : string list) b = compare a b
let below (a : float * int) b = a < b
let is_none a = a = None
