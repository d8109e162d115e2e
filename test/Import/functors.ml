(* RUN: sluice-translate --import-ml %s | FileCheck %s

A functor is checked once, and copied for each application. Two applications to
the same path share their types.
CHECK: ml.check {
CHECK-NEXT: ml.assume "x" !ml<"Box.X.t">
CHECK-NEXT: ml.let ["boxed"]
CHECK: ml.construct "Box" in [@Box.t]
CHECK: ml.seal "x" !ml<"A.X.t"> = %x{{$}}
CHECK: ml.construct "Box" in [@A.t]
CHECK: ml.seal "x" !ml<"A.X.t"> = %x{{$}}
CHECK: ml.construct "Box" in [@A.t]
CHECK: ml.construct "Box" in [@C.t]
CHECK: is !ml<"A.t">
*)
module Box (X : sig
  type t

  val x : t
end) =
struct
  type t = Box of X.t

  let boxed = Box X.x
end

module One = struct
  type t = int

  let x = 1
end

module A = Box (One)
module B = Box (One)
module C = Box (struct include One end)

let same : Box(One).t = B.boxed

(* Of a library functor, only what is reached is copied.
CHECK-NOT: ml.check
CHECK: ml.seal "cardinal"
CHECK-NOT: "union"
CHECK: ["size"]
*)
module Ints = Set.Make (Int)

let size = Ints.cardinal
