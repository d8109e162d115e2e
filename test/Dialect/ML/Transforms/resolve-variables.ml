(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables | FileCheck %s --implicit-check-not=ml.seal \
RUN:   --implicit-check-not=ml.check --implicit-check-not=ml.global --implicit-check-not=ml.annot

A use reaches its definition through signatures, renamings and the library.

CHECK: %[[SUCC:.*]] = ml.external "succ"
CHECK: ml.let ["two"]
CHECK: ml.use %[[SUCC]]
*)

module M : sig val next : int -> int end = struct let next = succ end
module F (X : sig val x : int end) = struct let y = X.x end

let two = (M.next 1 : int)
