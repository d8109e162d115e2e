(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-prune-definitions | FileCheck %s --implicit-check-not=unused

A definition stays if it has an effect, or if one that stays uses it.

CHECK: ml.let ["needed"]
CHECK: ml.let ["noisy"]
CHECK: ml.let ["refutable"]
*)

let needed x = x
let unused_helper x = Printf.sprintf "unused %d" x
let unused_caller x = unused_helper x
let noisy = let unused_pair = (1, 2) in print_int (needed 1)
let (Some refutable) = Some 1
