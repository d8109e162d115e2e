// RUN: sluice-opt --ml-delay-loads %s | FileCheck %s

// CHECK-LABEL: @past_a_call
// CHECK-NEXT:    ml.fo.load mutable pointer %arg1[1]
// CHECK-NEXT:    ml.fo.call
// CHECK-NEXT:    ml.fo.load pointer %arg1[0]
ml.fo.func private @past_a_call(%f: !ml.value, %node: !ml.value) -> !ml.value {
  %fixed = ml.fo.load pointer %node[0] : !ml.value
  %changing = ml.fo.load mutable pointer %node[1] : !ml.value
  %0 = ml.fo.call(%f, %node) : (!ml.value, !ml.value) -> !ml.value
  ml.fo.tail_call(%0, %fixed, %changing) : !ml.value, !ml.value, !ml.value
}

// CHECK-LABEL: @not_into_a_loop
// CHECK-NEXT:    ml.fo.load
ml.fo.func private @not_into_a_loop(%node: !ml.value) {
  %f = ml.fo.load pointer %node[0] : !ml.value
  cf.br ^loop
^loop:
  %0 = ml.fo.call(%f, %f) : (!ml.value, !ml.value) -> !ml.value
  cf.br ^loop
}
