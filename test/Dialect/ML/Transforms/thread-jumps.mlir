// RUN: sluice-opt --ml-thread-jumps --ml-propagate-values %s | FileCheck %s

// An option that is matched as soon as it is made is neither made nor tested.

// CHECK-LABEL: @option
// CHECK-NOT:     ml.fo.block
// CHECK-NOT:     ml.fo.is_int
// CHECK:         ml.fo.return %arg1
ml.fo.func private @option(%c: i1, %x: !ml.value) -> !ml.value {
  %none = ml.fo.constant 0 : i63
  %some = ml.fo.block 0 (%x) : !ml.value
  cf.cond_br %c, ^match(%some : !ml.value), ^match(%none : !ml.value)
^match(%option: !ml.value):
  %empty = ml.fo.is_int %option
  cf.cond_br %empty, ^absent, ^present
^present:
  %y = ml.fo.load pointer %option[0] : !ml.value
  ml.fo.return %y : !ml.value
^absent:
  ml.fo.raise %none
}

// CHECK-LABEL: @pair
// CHECK-NEXT:    cf.cond_br %arg0, ^bb1(%arg2 : !ml.value), ^bb1(%arg1 : !ml.value)
ml.fo.func private @pair(%c: i1, %x: !ml.value, %y: !ml.value) -> !ml.value {
  %xy = ml.fo.block 0 (%x, %y) : !ml.value, !ml.value
  %yx = ml.fo.block 0 (%y, %x) : !ml.value, !ml.value
  cf.cond_br %c, ^join(%xy : !ml.value), ^join(%yx : !ml.value)
^join(%pair: !ml.value):
  %second = ml.fo.load pointer %pair[1] : !ml.value
  ml.fo.return %second : !ml.value
}
