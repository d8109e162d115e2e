// RUN: sluice-opt --ml-unbox --split-input-file %s | FileCheck %s

!v = !ml.value

// The accumulator starts as a constant and is boxed only where it escapes.
// CHECK-LABEL: @halve(%arg0: i63, %arg1: f64) -> !ml.value
// CHECK: ^bb1(%{{.*}}: i63, %[[X:.*]]: f64):
// CHECK-NOT: ml.fo.box
// CHECK: cf.cond_br
// CHECK: ml.fo.box %[[X]]
// CHECK-NOT: ml.fo.box
ml.fo.func private @halve(%count: !v, %x: !v) -> !v {
  %n = ml.fo.untag %count
  %zero = arith.constant 0 : i63
  %done = arith.cmpi eq, %n, %zero : i63
  cf.cond_br %done, ^exit, ^again
^exit:
  %cell = ml.fo.block mutable 0 (%x) : !v
  ml.fo.return %cell : !v
^again:
  %one = arith.constant 1 : i63
  %half = arith.constant 0.5 : f64
  %less = arith.subi %n, %one : i63
  %number = ml.fo.unbox %x : f64
  %product = arith.mulf %number, %half : f64
  %next = ml.fo.tag %less
  %boxed = ml.fo.box %product : f64
  ml.fo.tail_call @halve(%next, %boxed) : !v, !v
}

// CHECK-LABEL: @start
ml.fo.func @start() -> !v {
  %count = ml.fo.constant 10 : i63
  %x = ml.fo.constant 1.0
  ml.fo.tail_call @halve(%count, %x) : !v, !v
}

// -----

!v = !ml.value

// An option of a float is returned as the float and a discriminant.
// CHECK-LABEL: @find(%arg0: i1, %arg1: f64) -> (!ml.value, i63)
// CHECK-NOT: ml.fo.block
ml.fo.func private @find(%found: i1, %x: f64) -> !v {
  cf.cond_br %found, ^some, ^none
^some:
  %boxed = ml.fo.box %x : f64
  %some = ml.fo.block 0 (%boxed) : !v
  ml.fo.return %some : !v
^none:
  %none = ml.fo.constant 0 : i63
  ml.fo.return %none : !v
}

// CHECK-LABEL: @look
// CHECK: %[[R:.*]]:2 = ml.fo.call @find
// CHECK: arith.cmpi slt, %[[R]]#1
// CHECK: ml.fo.unbox %[[R]]#0
ml.fo.func @look(%found: i1, %x: f64) -> f64 {
  %option = ml.fo.call @find(%found, %x) : (i1, f64) -> !v
  %is_none = ml.fo.is_int %option
  cf.cond_br %is_none, ^none, ^some
^some:
  %boxed = ml.fo.load generic %option[0] : !v
  %y = ml.fo.unbox %boxed : f64
  ml.fo.return %y : f64
^none:
  ml.fo.return %x : f64
}

// -----

!v = !ml.value

// A pair and both its fields; closures go through a wrapper.
// CHECK-LABEL: @add.worker(%arg0: i63, %arg1: i63) -> i63
// CHECK-LABEL: @add(%arg0: !ml.value, %arg1: !ml.value) -> !ml.value
ml.fo.func private @add(%a: !v, %b: !v) -> !v {
  %x = ml.fo.untag %a
  %y = ml.fo.untag %b
  %sum = arith.addi %x, %y : i63
  %result = ml.fo.tag %sum
  ml.fo.return %result : !v
}

// CHECK-LABEL: @add_pair(%arg0: i63, %arg1: i63) -> i63
// CHECK-NEXT: ml.fo.tail_call @add.worker(%arg0, %arg1)
ml.fo.func private @add_pair(%pair: !v) -> !v {
  %a = ml.fo.load generic %pair[0] : !v
  %b = ml.fo.load generic %pair[1] : !v
  ml.fo.tail_call @add(%a, %b) : !v, !v
}

// CHECK-LABEL: @both
// CHECK-NOT: ml.fo.block
ml.fo.func @both(%n: i63) -> (!v, !v) {
  %a = ml.fo.tag %n
  %pair = ml.fo.block 0 (%a, %a) : !v, !v
  %sum = ml.fo.call @add_pair(%pair) : (!v) -> !v
  %add = ml.fo.closure @add() arity 2
  ml.fo.return %sum, %add : !v, !v
}

// -----

!v = !ml.value

// As under a GADT, the argument is a float only after a test.
// CHECK-LABEL: @either(%arg0: i1, %arg1: !ml.value)
ml.fo.func private @either(%is_float: i1, %v: !v) -> f64 {
  %zero = arith.constant 0.0 : f64
  cf.cond_br %is_float, ^float, ^other
^float:
  %x = ml.fo.unbox %v : f64
  ml.fo.return %x : f64
^other:
  ml.fo.return %zero : f64
}

// A block that escapes keeps its identity.
// CHECK-LABEL: @keep(%arg0: !ml.value, %arg1: !ml.value)
ml.fo.func private @keep(%cell: !v, %pair: !v) -> !v {
  ml.fo.store pointer %cell[0] = %pair : !v
  %first = ml.fo.load generic %pair[0] : !v
  ml.fo.return %first : !v
}

ml.fo.func @callers(%is_float: i1, %v: !v) {
  %float = ml.fo.constant 1.0
  ml.fo.call @either(%is_float, %float) : (i1, !v) -> f64
  ml.fo.call @either(%is_float, %v) : (i1, !v) -> f64
  %pair = ml.fo.block 0 (%v, %v) : !v, !v
  ml.fo.call @keep(%v, %pair) : (!v, !v) -> !v
  ml.fo.return
}
