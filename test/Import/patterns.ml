(* RUN: sluice-translate --import-ml %s | FileCheck %s

Each alternative yields the variables in the same order.
CHECK-LABEL: ["swap"]
CHECK: ml.pat.or
CHECK-NEXT: %[[L:.*]]:3 = ml.pat.tuple
CHECK: ml.yield %[[L]]#0, %[[L]]#1
CHECK: %[[R:.*]]:3 = ml.pat.tuple
CHECK: ml.yield %[[R]]#1, %[[R]]#0
*)
let swap = function a, b, true | b, a, false -> a - b

(* CHECK-LABEL: ["forms"]
CHECK: ml.pat.construct "::" in [@list]
CHECK-NEXT: ml.pat.range 97 to 122
CHECK-NEXT: ml.pat.alias
CHECK-NEXT: ml.pat.construct "[]" in [@list]
CHECK: ml.pat.array
CHECK-NEXT: ml.pat.lazy
CHECK-NEXT: ml.pat.tag "A"
CHECK-NEXT: ml.pat.record ["contents"] in [@Stdlib.ref]
*)
let forms = function [ ('z' .. 'a' as c) ], [| (lazy (`A { contents = _ })) |] -> c

(* A case for both values and exceptions is split.
CHECK-LABEL: ["mixed"]
CHECK: } then
CHECK: ml.pat.construct "None"
CHECK-NEXT: ml.const 0
CHECK: ml.pat.construct "Exit" in [@Stdlib.Exit]
CHECK-NEXT: ml.const 0
*)
let mixed f = match f () with None | (exception Exit) -> 0 | Some n -> n

(* A local `let` with a constructor fails at its keyword.
CHECK-LABEL: ["partial"]
CHECK: site <"{{.*}}", [[# @LINE + 3]], 2>
*)
let partial o =
  let (Some x) = o in
  x
