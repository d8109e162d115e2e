(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-uncurry | FileCheck %s

Patterns that always match may wait for later arguments. Effects, failure and
reads of mutable fields may not.

CHECK-LABEL: ml.let ["pairs"]
CHECK-NEXT:    ml.fun (%{{[^,]*}}, %{{[^,]*}}, %{{[^,]*}}) {
CHECK-LABEL: ml.let ["default"]
CHECK-NEXT:    ml.fun {{.*}}(%{{[^,]*}}, %{{[^,]*}}) {
CHECK-LABEL: ml.let ["effect"]
CHECK-COUNT-2: ml.fun
CHECK-LABEL: ml.let ["partial"]
CHECK-COUNT-2: ml.fun
CHECK-LABEL: ml.let ["snapshot"]
CHECK-COUNT-2: ml.fun
*)

let pairs (a, b) () c = a + b + c
let default ?(by = 1) n = n + by
let effect a = print_int a; fun b -> a + b
let partial (Some a) b = a + b
let snapshot { contents } b = contents + b
