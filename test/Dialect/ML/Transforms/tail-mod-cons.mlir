// RUN: sluice-opt --ml-tail-mod-cons %s | FileCheck %s

!v = !ml.value

// The function builds the first cell, and its filler all the others.
// CHECK-LABEL: @map(%arg0: !ml.value, %arg1: !ml.value)
// CHECK: %[[FIRST:.*]] = ml.fo.block mutable
// CHECK: ml.fo.call @map.0(%arg0, %{{.*}}, %[[FIRST]],
// CHECK-NEXT: ml.fo.return %[[FIRST]]
ml.fo.func private @map(%f: !v, %list: !v) -> !v {
  %empty = ml.fo.is_int %list
  cf.cond_br %empty, ^nil, ^cons
^nil:
  ml.fo.return %list : !v
^cons:
  %head = ml.fo.load generic %list[0] : !v
  %tail = ml.fo.load generic %list[1] : !v
  %image = ml.fo.call (%f, %head) : (!v, !v) -> !v
  %rest = ml.fo.call @map(%f, %tail) : (!v, !v) -> !v
  %cell = ml.fo.block 0 (%image, %rest) : !v, !v
  ml.fo.return %cell : !v
}

// Here `f` runs on the way back, and must go on doing so.
// CHECK-LABEL: @map_backwards
// CHECK: ml.fo.call @map_backwards
ml.fo.func private @map_backwards(%f: !v, %list: !v) -> !v {
  %empty = ml.fo.is_int %list
  cf.cond_br %empty, ^nil, ^cons
^nil:
  ml.fo.return %list : !v
^cons:
  %head = ml.fo.load generic %list[0] : !v
  %tail = ml.fo.load generic %list[1] : !v
  %rest = ml.fo.call @map_backwards(%f, %tail) : (!v, !v) -> !v
  %image = ml.fo.call (%f, %head) : (!v, !v) -> !v
  %cell = ml.fo.block 0 (%image, %rest) : !v, !v
  ml.fo.return %cell : !v
}

// CHECK-LABEL: func private @map.0(
// CHECK: cf.br ^[[LOOP:.*]](%arg1, %arg2,
// CHECK: ml.fo.store pointer %[[CELL:.*]][1]
// CHECK-NEXT: ml.fo.return
// CHECK: ml.fo.call(%arg0
// CHECK: %[[NEXT:.*]] = ml.fo.block mutable
// CHECK-NEXT: ml.fo.store pointer %[[CELL]][1] = %[[NEXT]]
// CHECK: cf.br ^[[LOOP]](%{{.*}}, %[[NEXT]],
