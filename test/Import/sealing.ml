(* RUN: sluice-translate --import-ml %s | FileCheck %s

CHECK: ml.type @"M.t/2" [] abstract = !ml<"int">
CHECK: ml.type @M.t [] abstract describes @"M.t/2" seal 1
CHECK: ml.exception @M.E "Sealing.M.E" {{.*}} describes @"M.E/2" seal 1
CHECK: ml.type @N.t [] abstract = !ml<"M.t"> describes @M.t seal 2
CHECK: ml.type @Copy.t [] abstract describes @M.t seal 4

What a signature hides or retypes is not exported.
CHECK: %[[ZERO:.*]] = ml.let ["zero"] item {
CHECK: %[[SEALED:.*]] = ml.seal "zero" !ml<"M.t"> = %[[ZERO]] seal 1
CHECK-NEXT: ml.seal "zero" !ml<"N.t"> = %[[SEALED]] seal 2
CHECK-NEXT: ml.seal "zero" !ml<"Bare.t"> = %[[SEALED]] seal 3
CHECK-NEXT: ml.seal "zero" !ml<"Copy.t"> = %[[SEALED]] seal 4
CHECK-NEXT: ml.let ["visible"] item {
CHECK: ml.let ["visible"] item exported {
*)
module type S = sig
  type t

  exception E

  val zero : t
end

module M : S = struct
  type t = int

  exception E

  let zero = 0
end

module N : S with type t = M.t = M
module Bare : S with type t := M.t = M
module Copy : module type of M = M

let visible = 1
let visible = 2
