// The six rules for type applications keep terms well typed.
// RUN: sluice-opt %s --ml-verify-types --xmlf-reduce --ml-verify-types --split-input-file | FileCheck %s

// CHECK-LABEL: ml.program
// CHECK: #xmlf.term<!ml<"'a -> 'a">, abs "a", abs "v1">
// a[ε] ⟶ a, a[φ; φ'] ⟶ a[φ][φ'] and a[O] ⟶ Λ(α ≥ ⊥) a
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.fun (%x: !ml<"'a">) {
      %1 = ml.use %x : (!ml<"'a">) -> !ml<"'a">
      ml.yield %1 : !ml<"'a">
    } {xmlf.result = #xmlf.term<!ml<"'a -> 'a">, abs "a", app (id, intro)>} : !ml<"'z 'a. 'a -> 'a">
  }
}

// -----

// CHECK-LABEL: ml.program
// CHECK: ml.fun (%{{.*}}: !ml<"int">)
// CHECK-NOT: xmlf
// System F's rule is derived: (Λ(α) a)[σ] ⟶ a{α ← σ}
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.fun (%x: !ml<"'a">) {
      %1 = ml.use %x : (!ml<"'a">) -> !ml<"'a">
      ml.yield %1 : !ml<"'a">
    } {xmlf.result = #xmlf.term<!ml<"'a -> 'a">, abs "a", app (inner bot !ml<"int">, elim)>} : !ml<"int -> int">
  }
}

// -----

// CHECK-LABEL: ml.program
// CHECK: #xmlf.term<!ml<"'a -> 'a">, abs "a" : !ml<"int">>
// (Λ(α ≥ τ) a)[∀(≥ φ)] ⟶ Λ(α ≥ τ[φ]) a{α⊳ ← φ; α⊳}
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.fun (%x: !ml<"'a">) {
      %1 = ml.use %x : (!ml<"'a">) -> !ml<"'a">
      ml.yield %1 : !ml<"'a">
    } {xmlf.result = #xmlf.term<!ml<"'a -> 'a">, abs "a", app inner bot !ml<"int">>} : !ml<"('a >= int). 'a -> 'a">
  }
}

// -----

// CHECK-LABEL: ml.program
// CHECK: #xmlf.term<!ml<"'a -> 'a">, abs "v1", abs "a">
// (Λ(α ≥ τ) a)[∀(α ≥) φ] ⟶ Λ(α ≥ τ) (a[φ])
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.fun (%x: !ml<"'a">) {
      %1 = ml.use %x : (!ml<"'a">) -> !ml<"'a">
      ml.yield %1 : !ml<"'a">
    } {xmlf.result = #xmlf.term<!ml<"'a -> 'a">, abs "a", app outer "x" intro>} : !ml<"'a 'z. 'a -> 'a">
  }
}

// -----

// CHECK-LABEL: ml.program
// CHECK: ml.fun (%{{.*}}: !ml<"'b. 'b -> 'b">)
// CHECK-NOT: hyp
// choose id, at σid -> σid.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %choose = ml.external "choose" !ml<"'a -> 'a -> 'a"> = "%identity" : !ml<"'a. 'a -> 'a -> 'a">
    %id = ml.external "id" !ml<"'b -> 'b"> = "%identity" : !ml<"'b. 'b -> 'b">
    %0 = ml.fun (%y: !ml<"'g">) {
      %1 = ml.use %y : (!ml<"'g">) -> !ml<"'g">
      %2 = ml.use %id {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app hyp "g">} : (!ml<"'b. 'b -> 'b">) -> !ml<"'g">
      %3 = ml.use %choose {xmlf.result = #xmlf.term<!ml<"'a. 'a -> 'a -> 'a">, app (inner bot !ml<"'g">, elim)>} : (!ml<"'a. 'a -> 'a -> 'a">) -> !ml<"'g -> 'g -> 'g">
      %4 = ml.apply %3(%2, %1) : (!ml<"'g -> 'g -> 'g">, !ml<"'g">, !ml<"'g">) -> !ml<"'g">
      ml.yield %4 : !ml<"'g">
    } {xmlf.result = #xmlf.term<!ml<"'g -> 'g">, abs "g" : !ml<"'b. 'b -> 'b">, app elim>} : !ml<"('b. 'b -> 'b) -> ('b. 'b -> 'b)">
  }
}

// -----

// CHECK-LABEL: ml.program
// CHECK: ml.fun (%{{.*}}: !ml<"'v1 -> 'v1">)
// CHECK: ml.use %id {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app inner bot !ml<"'v1">, app elim>}
// CHECK: abs "v1">
// choose id, at ∀δ. (δ -> δ) -> δ -> δ.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %choose = ml.external "choose" !ml<"'a -> 'a -> 'a"> = "%identity" : !ml<"'a. 'a -> 'a -> 'a">
    %id = ml.external "id" !ml<"'b -> 'b"> = "%identity" : !ml<"'b. 'b -> 'b">
    %0 = ml.fun (%y: !ml<"'g">) {
      %1 = ml.use %y : (!ml<"'g">) -> !ml<"'g">
      %2 = ml.use %id {xmlf.result = #xmlf.term<!ml<"'b. 'b -> 'b">, app hyp "g">} : (!ml<"'b. 'b -> 'b">) -> !ml<"'g">
      %3 = ml.use %choose {xmlf.result = #xmlf.term<!ml<"'a. 'a -> 'a -> 'a">, app (inner bot !ml<"'g">, elim)>} : (!ml<"'a. 'a -> 'a -> 'a">) -> !ml<"'g -> 'g -> 'g">
      %4 = ml.apply %3(%2, %1) : (!ml<"'g -> 'g -> 'g">, !ml<"'g">, !ml<"'g">) -> !ml<"'g">
      ml.yield %4 : !ml<"'g">
    } {xmlf.result = #xmlf.term<!ml<"'g -> 'g">, abs "g" : !ml<"'b. 'b -> 'b">, app (intro, outer "d" (inner (inner bot !ml<"'d">, elim), elim))>} : !ml<"'d. ('d -> 'd) -> 'd -> 'd">
  }
}

// -----

// CHECK-LABEL: ml.program
// CHECK: ml.fun (%{{.*}}: !ml<"'a">, %{{.*}}: !ml<"'b. 'b -> 'b">)
// K, at ∀α. α -> σid -> α.
module attributes {ml.engine = "mlf"} {
  ml.program {
    %0 = ml.fun (%x: !ml<"'a">, %y: !ml<"'c">) {
      %1 = ml.use %x : (!ml<"'a">) -> !ml<"'a">
      ml.yield %1 : !ml<"'a">
    } {xmlf.partial = [#xmlf.term<!ml<"'c -> 'a">, abs "c", app (inner bot !ml<"'b. 'b -> 'b">, elim)>],
       xmlf.result = #xmlf.term<!ml<"'a -> ('b. 'b -> 'b) -> 'a">, abs "a">} : !ml<"'a. 'a -> ('b. 'b -> 'b) -> 'a">
  }
}
