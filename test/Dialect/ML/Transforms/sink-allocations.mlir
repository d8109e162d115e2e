// RUN: sluice-opt --ml-sink-allocations %s | FileCheck %s

// CHECK-LABEL: @one_branch
// CHECK-NEXT:    cf.cond_br
// CHECK:         ml.fo.block
// CHECK-NEXT:    ml.fo.raise
ml.fo.func private @one_branch(%c: i1, %x: !ml.value) -> !ml.value {
  %boxed = ml.fo.block 0 (%x) : !ml.value
  cf.cond_br %c, ^rare, ^common
^rare:
  ml.fo.raise %boxed
^common:
  ml.fo.return %x : !ml.value
}

// CHECK-LABEL: @not_into_a_loop
// CHECK-NEXT:    ml.fo.block
ml.fo.func private @not_into_a_loop(%x: !ml.value) {
  %cell = ml.fo.block mutable 0 (%x) : !ml.value
  cf.br ^loop
^loop:
  ml.fo.store pointer %x[0] = %cell : !ml.value
  cf.br ^loop
}
