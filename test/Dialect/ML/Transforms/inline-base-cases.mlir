// RUN: sluice-opt --ml-inline-base-cases %s | FileCheck %s

// CHECK-LABEL: @length
// CHECK: %[[TAIL:.*]] = ml.fo.load
// CHECK-NEXT: %[[EMPTY:.*]] = ml.fo.is_int %[[TAIL]]
// CHECK-NEXT: cf.cond_br %[[EMPTY]], ^[[BASE:.*]], ^[[RECURSE:.*]]
// CHECK: ^[[BASE]]:
// CHECK-NEXT: arith.constant 0
// CHECK: ^[[RECURSE]]:
// CHECK-NEXT: ml.fo.call @length(%[[TAIL]])
ml.fo.func private @length(%list: !ml.value) -> i63 {
  %empty = ml.fo.is_int %list
  cf.cond_br %empty, ^nil, ^cons
^nil:
  %zero = arith.constant 0 : i63
  ml.fo.return %zero : i63
^cons:
  %one = arith.constant 1 : i63
  %tail = ml.fo.load generic %list[1] : !ml.value
  %rest = ml.fo.call @length(%tail) : (!ml.value) -> i63
  %sum = arith.addi %rest, %one : i63
  ml.fo.return %sum : i63
}

// A call from outside the recursion meets the base case too seldom.
// CHECK-LABEL: @caller
// CHECK-NEXT: ml.fo.call @length
ml.fo.func private @caller(%list: !ml.value) -> i63 {
  %length = ml.fo.call @length(%list) : (!ml.value) -> i63
  ml.fo.return %length : i63
}
