(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables | FileCheck %s --implicit-check-not=ml.format

Equal formats are built once, before the function that uses them.

CHECK: %[[FORMAT:.*]] = ml.let ["format"]
CHECK: ml.let ["show"]
CHECK: ml.use %[[FORMAT]]
CHECK: ml.use %[[FORMAT]]
*)

let show n = Printf.printf "%d\n" n; Printf.printf "%d\n" n
