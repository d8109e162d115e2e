(* The derivation has a rule a line, with premises indented below it.
RUN: sluice --engine=saturation --check --trace-saturation %s 2>&1 | FileCheck %s --strict-whitespace

Typed IR is traced with the engine that it records.
RUN: sluice --engine=saturation --emit=typed %s -o %t.mlir
RUN: sluice --check --trace-saturation %t.mlir 2>&1 | FileCheck %s --check-prefix=IR
IR: TMatchDefault

The three layers, on the example of section 4.4.
CHECK:      {{^}}TLet: answer @
CHECK-NEXT: {{^}} TApp: not true @{{.*}} : [[ALPHA:a[0-9]+]]
CHECK-NEXT: {{^}}  TVar: not @
CHECK-NEXT: {{^}}   Inst: [forall {{.*}} . [[NOT:a[0-9]+]] | ...]
CHECK-NEXT: {{^}}    SNewConstraint: [[FROM:a[0-9]+]] -> [[TO:a[0-9]+]] <= [[NOT]]
CHECK-NEXT: {{^}}     SParamedLeqVar: [[FROM]] -> [[TO]] <= [[NOT]]
CHECK:      {{^}}  TDeclared: true @
CHECK:      SLeqSameParamed: [[FROM]] -> [[TO]] <= [[ARGUMENT:a[0-9]+]] -> a
CHECK-NEXT: SVarLeqVar: [[FROM]] <= [[ARGUMENT]] <= [[FROM]]
CHECK:      SLeqSameParamed: bool <= bool
CHECK:      SVarLeqVar: a{{[0-9]+}} <= [[ALPHA]]
CHECK:      {{^}} Gen: [forall q0 . q0 | bool <= q0]

A default case is typed under an alternative, which its scheme keeps.
CHECK-NEXT: {{^}}TLet: value @
CHECK-NEXT: {{^}} TLambda: v = match v with `Num n -> n | _... @
CHECK-NEXT: {{^}}  TMatch:
CHECK:      {{^}}   TMatchDefault:
CHECK:      {{^}}    TConst: a{{[0-9]+}} <= { `Num _ } \/ "none" @
CHECK:      {{^}} Gen: {{.*}} /\ q3 <= { `Num _ } \/ string <= q2]

The active member fails, and the other takes its place.
CHECK:      TConstr: (`Num 41) @
CHECK:      SLeqDiffParamed: [[SUBJECT:a[0-9]+]] <= { `Num _ } \/ string <= int
CHECK-NEXT: SNewConstraint: [[SUBJECT]] <= { `Num _ }
CHECK:      SVariantMatch: `Num a{{[0-9]+}} <= { `Num _ }

The other rules.
CHECK:      TLet: others @
CHECK-NEXT: {{^}} TIf:
CHECK:      {{^}}  TPair: (1, 2) @
CHECK:      {{^}}  TRecord: { a = 1 } @
*)
let answer = not true
let value v = match v with `Num n -> n | _ -> "none"
let next = succ (value (`Num 41))
let others = if answer then (1, 2) else { a = 1 }
