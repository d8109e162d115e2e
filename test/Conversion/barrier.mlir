// RUN: sluice-opt --convert-ml-to-llvm %s | FileCheck %s

!v = !ml.value

// CHECK-LABEL: @ml.needs_none
// CHECK-NOT: sluice_gc_remember
// CHECK: llvm.return
ml.fo.func private @needs_none(%block: !v, %v: !v, %n: i63) {
  %tagged = ml.fo.tag %n
  %text = ml.fo.constant "static"
  ml.fo.store int %block[0] = %v : !v
  ml.fo.store pointer %block[1] = %tagged : !v
  ml.fo.store pointer %block[2] = %text : !v
  ml.fo.return
}

// CHECK-LABEL: @ml.needs_one
// CHECK: llvm.call preserve_mostcc @sluice_gc_remember
ml.fo.func private @needs_one(%block: !v, %v: !v) {
  ml.fo.store pointer %block[0] = %v : !v
  ml.fo.return
}
