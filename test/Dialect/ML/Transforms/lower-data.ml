(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms | FileCheck %s

Constant data is static, and a long array literal is a copy of such data.

CHECK:       ml.fo.constant array<f64: 1.0
CHECK:       call @sluice_array_sub
CHECK-LABEL: func private @table.0(
CHECK-NEXT:    ml.fo.constant [0, [0, 1 : i63, "a"], 0 : i63]

A record of floats is flat, even behind a signature.

CHECK-LABEL: func private @point.0(
CHECK:         ml.fo.block 254 {{.*}} : f64, f64

An inline record is its constructor's block.

CHECK-LABEL: func private @second.0(
CHECK-NEXT:    ml.fo.block mutable 1 (%arg0, %arg0)

A polymorphic variant carries OCaml's hash of its name.

CHECK-LABEL: func private @tag.0(
CHECK-NEXT:    ml.fo.constant 107710597 : i63
*)

module M : sig type t = { x : float; y : float } end = struct
  type real = float
  type t = { x : real; y : real }
end

type t = First of int | Second of { a : int; mutable b : int }

let digits = [| 1.; 2.; 3.; 4.; 5.; 6.; 7.; 8.; 9. |]
let table () = [ (1, "a") ]
let point x = { M.x; y = x }
let second a = Second { a; b = a }
let tag () = `Banana
