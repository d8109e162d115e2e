(* RUN: sluice-translate --import-ml %s | FileCheck %s

Simple parameters share one function.
CHECK-LABEL: ["simple"]
CHECK-NEXT: ml.fun ["", "~by", "", ""] (%{{.*}}, %[[BY:.*]], %[[UNIT:.*]], %{{.*}}) {
CHECK-NEXT: ml.pat.annot !ml<"int"> %[[BY]]
CHECK-NEXT: ml.pat.annot !ml<"unit"> %[[UNIT]]
CHECK: ml.match
*)
let simple _ ~(by : int) () = function _ -> by

(* A pattern is matched as soon as its argument arrives.
CHECK-LABEL: ["pattern"]
CHECK-NEXT: ml.fun (%{{[a-z0-9]+}}) {
CHECK: site <"{{.*}}functions.ml", [[# @LINE + 3]], 12>
CHECK-NEXT: ml.fun
*)
let pattern (Some x) y = x + y

(* A default is computed under the parameters that follow it.
CHECK-LABEL: ["default"]
CHECK-NEXT: ml.fun ["?step", ""]
CHECK: ml.fun
CHECK-NEXT: ml.let ["step"]
CHECK: ml.pat.construct "None"
CHECK-NEXT: ml.const 1
*)
let default ?(step = 1) (a, b) c = a + b + c + step

(* CHECK-LABEL: ["identity"]
CHECK-NEXT: ml.newtype @a {
CHECK: is !ml<"a -> a">
CHECK: is !ml<"'a. 'a -> 'a">
*)
let identity : type a. a -> a = fun x -> x
let ( let* ) x f = f x
let ( and* ) a b = (a, b)

(* CHECK-LABEL: ["bound"]
CHECK-NEXT: %[[A:.*]] = ml.const 1
CHECK-NEXT: %[[B:.*]] = ml.const 2
CHECK: %[[PAIR:.*]] = ml.apply %{{.*}}(%[[A]], %[[B]])
CHECK-NEXT: %[[REST:.*]] = ml.fun
CHECK: ml.pat.tuple
CHECK: ml.apply %{{.*}}(%[[PAIR]], %[[REST]])
*)
let bound =
  let* a = 1 and* b = 2 in
  a + b
