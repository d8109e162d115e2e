(* What only types can decide is written into the typed IR.
   RUN: sluice --emit=typed %s > %t.mlir
   RUN: FileCheck %s < %t.mlir
   RUN: sluice-opt --ml-infer %t.mlir | sluice-opt --ml-infer | FileCheck %s
*)
type first = { x : int; y : int }
type second = { x : string }

(* CHECK-LABEL: %by_type = ml.let
   CHECK: ml.field "x" in [@first]
*)
let by_type (p : first) = p.x

(* CHECK-LABEL: %newest = ml.let
   CHECK: ml.field "x" in [@second]
*)
let newest p = p.x

(* The last field of the declaration runs first.
   CHECK-LABEL: %sorted = ml.let
   CHECK-NEXT: ml.const 2
   CHECK-NEXT: ml.const 1
   CHECK-NEXT: ml.record ["x", "y"] in [@first]
*)
let sorted = { y = 2; x = 1 }

let range ?(step = 1) ~low ~high () = (high - low) / step

(* CHECK-LABEL: %arranged = ml.let
   CHECK: ml.const 9
   CHECK-NEXT: ml.const 0
   CHECK-NEXT: ml.construct "None"
   CHECK: ml.apply {{.*}} ["?step", "~low", "~high", ""]
*)
let arranged = range () ~low:0 ~high:9

(* CHECK-LABEL: %skipped = ml.let
   CHECK: ml.const 9
   CHECK: ml.fun ["?step", "~low"]
   CHECK: ml.apply {{.*}} ["?step", "~low", "~high"]
*)
let skipped = range ~high:9

(* CHECK-LABEL: %formatted = ml.let
   CHECK: ml.format "%d" {
   CHECK: } : !ml<"int -> string">
*)
let formatted = Printf.sprintf "%d"

type colour = [ `Red | `Grey of int ]

(* CHECK-LABEL: %tags = ml.let
   CHECK: ml.pat.or
   CHECK-DAG: ml.pat.tag "Red"
   CHECK-DAG: ml.pat.tag "Grey"
*)
let tags = function #colour -> true | `Other -> false
