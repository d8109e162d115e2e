(* Ops stand in the order in which ocamlopt evaluates them.
RUN: sluice-translate --import-ml %s | FileCheck %s

CHECK-LABEL: ["call"]
CHECK-NEXT: %[[SECOND:.*]] = ml.const 2
CHECK-NEXT: %[[FIRST:.*]] = ml.const 1
CHECK-NEXT: %[[MAX:.*]] = ml.global @Stdlib.max
CHECK-NEXT: ml.apply %[[MAX]](%[[FIRST]], %[[SECOND]])
*)
let call = max 1 2

(* A function that is statically known comes before its arguments.
CHECK-LABEL: ["known"]
CHECK-NEXT: ml.fun
CHECK: ml.const 1
*)
let known = (fun x -> x) 1

(* CHECK-LABEL: ["partial"]
CHECK-NEXT: ml.const 1
CHECK-NEXT: ml.fun
*)
let partial = (fun x y -> x + y) 1

(* CHECK-LABEL: ["matched"]
CHECK-NEXT: ml.const 1
CHECK-NEXT: ml.const 2
*)
let matched = match (1, 2) with _ -> ()

(* CHECK-LABEL: ["guarded"]
CHECK-NEXT: ml.try
CHECK-NEXT: ml.const 2
CHECK-NEXT: ml.const 1
*)
let guarded = match (1, 2) with _ -> () | exception Exit -> ()

(* The base of a record is evaluated first, and is the last part.
CHECK-LABEL: ["updated"]
CHECK: %[[BASE:.*]] = ml.apply
CHECK-NEXT: %[[NEW:.*]] = ml.const 2
CHECK-NEXT: ml.record ["contents"] in [@Stdlib.ref](%[[NEW]], %[[BASE]])
*)
let updated = { (ref 1) with contents = 2 }

(* CHECK-LABEL: ["loop"]
CHECK-NEXT: ml.const 9
CHECK-NEXT: ml.const 0
CHECK-NEXT: ml.for %{{.*}} down to
*)
let loop = for _ = 9 downto 0 do () done

(* A sequence is flat, unless it is an operand.
CHECK-LABEL: ["sequence"]
CHECK-NEXT: ml.construct "()"
CHECK-NEXT: ml.do {
*)
let sequence = (); Some ((); 1)
