(* A constructor or a field lists the types that may declare it.
RUN: sluice-translate --import-ml %s | FileCheck %s
*)
type flat = { x : int; y : int }
type solid = { x : int; y : int; z : int }
type line = { x : int }
type old = A

module M = struct
  type t = A | Inline of { key : int }
  type r = { x : int; w : int }
end

exception A

(* CHECK: ml.construct "A" in [@A, @old]
CHECK: ml.construct "A" in [@M.t]
CHECK: ml.construct "Inline" in []
CHECK: ml.record ["x", "y"] in [@solid, @flat, @line]
CHECK: ml.record ["x", "w"] in [@M.r]
CHECK: ml.field "x" in [@M.r, @line, @solid, @flat]
*)
let newest = A
let qualified = M.A
let by_type_only f : M.t = Inline (f ())
let complete_first = { x = 1; y = 2 }
let one_qualifies_all = { x = 1; M.w = 2 }
let opened r = M.(r.x)
