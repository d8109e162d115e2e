(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms --ml-promote-globals | FileCheck %s

A top-level reference becomes a global, unboxed if it holds a number, unless it
is passed on.

CHECK-LABEL: func private @tick.0(
CHECK:         global_load mutable @count.1 : i63
CHECK:         global_load mutable @total.1 : f64
CHECK:         global_load @shared.0
CHECK:         ml.fo.store
*)

let count = ref 0
let total = ref 0.
let shared = ref 0
let tick () = incr count; total := !total +. 1.; incr shared; shared
