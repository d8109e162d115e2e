(* RUN: sluice-translate --import-ml %s | FileCheck %s

CHECK: ml.flow_order ["a", "b", "c"]
CHECK-NEXT: ml.flow_order ["d"]
CHECK-NEXT: ml.flow_channel "stdout" ["a", "d"]
*)
[@@@flow.order a < b < c; d]
[@@@flow.channel stdout (a + d)]

(* CHECK-NEXT: #ml.field<"pin" of !ml<"(int [@flow.level a])">>, #ml.field<"names" of !ml<"(string [@flow.level b + d]) list">>
*)
type t = { pin : int [@flow.level a]; names : (string[@flow.level b + d]) list }

(* CHECK-NEXT: ml.type @token [] abstract = !ml<"(string [@flow.level c])">
*)
type token = string [@flow.level c]

(* CHECK-LABEL: ["bound"]
CHECK: ml.mark level ["secret"]
*)
let bound = 1 [@@flow.level secret]

(* CHECK-LABEL: ["released"]
CHECK: ml.mark declassify ["a"]
CHECK-NEXT: ml.mark at_most ["b"]
*)
let released = ((bound [@flow.declassify a]) [@flow.at_most b])

(* A mark on a constructor's arguments is one on each.
CHECK-LABEL: ["parts"]
CHECK-COUNT-2: ml.mark level ["c"]
*)
let parts = Some ((1, 2) [@flow.level c])

(* A marked primitive is an ordinary function.
CHECK-LABEL: ["marked"]
CHECK-NOT: ml.raise
CHECK: ml.mark level ["c"]
*)
let marked () = (raise [@flow.level c]) Exit
