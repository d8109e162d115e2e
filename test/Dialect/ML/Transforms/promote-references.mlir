// RUN: sluice-opt --ml-promote-references %s | FileCheck %s

// CHECK-LABEL: @loop
// CHECK-NEXT:    cf.br ^bb1(%arg1 : !ml.value)
// CHECK-NEXT:  ^bb1(%[[OLD:.*]]: !ml.value):
// CHECK-NEXT:    invoke(%arg0, %[[OLD]])
// CHECK:         ml.fo.return %[[OLD]]
ml.fo.func private @loop(%f: !ml.value, %x: !ml.value) -> !ml.value {
  %r = ml.fo.block mutable 0 (%x) : !ml.value
  cf.br ^again
^again:
  %old = ml.fo.load mutable pointer %r[0] : !ml.value
  %new = ml.fo.invoke(%f, %old) : (!ml.value, !ml.value) -> !ml.value to ^next unwind ^done
^next:
  ml.fo.store pointer %r[0] = %new : !ml.value
  cf.br ^again
^done(%exception: !ml.value):
  %last = ml.fo.load mutable pointer %r[0] : !ml.value
  ml.fo.return %last : !ml.value
}

// CHECK-LABEL: @escapes
// CHECK-NEXT:    ml.fo.block mutable
// CHECK:         ml.fo.load mutable
ml.fo.func private @escapes(%other: !ml.value) -> !ml.value {
  %r = ml.fo.block mutable 0 (%other) : !ml.value
  ml.fo.store pointer %other[0] = %r : !ml.value
  %x = ml.fo.load mutable pointer %r[0] : !ml.value
  ml.fo.return %x : !ml.value
}
