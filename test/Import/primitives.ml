(* Applied in full, some primitives are syntax, but only the real ones.
RUN: sluice-translate --import-ml %s | FileCheck %s

CHECK-LABEL: ["both"]
CHECK: ml.if
CHECK: } else {
CHECK-NEXT: ml.construct "false"
*)
let both a b = a && b

(* CHECK-LABEL: ["piped"]
CHECK-NEXT: ml.const 1
CHECK-NEXT: ml.global @Stdlib.succ
CHECK-NEXT: ml.apply
*)
let piped = 1 |> succ

(* CHECK-LABEL: ["fail"]
CHECK: ml.raise
*)
let fail () = raise @@ Exit

(* CHECK-LABEL: ["line"]
CHECK-NEXT: ml.const [[# @LINE + 2]]
*)
let line = __LINE__

module Strict : sig
  val ( || ) : bool -> bool -> bool
end =
  Stdlib

(* CHECK-LABEL: ["either"]
CHECK-NOT: ml.if
CHECK: ml.apply
*)
let either a b = Strict.(a || b)
