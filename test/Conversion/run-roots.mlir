// RUN: cat %s %S/Inputs/print.mlir > %t.mlir
// RUN: sluice -O0 --gc-stress --run %t.mlir | FileCheck %s
// RUN: sluice -O2 --gc-stress --run %t.mlir | FileCheck %s

// Pointers survive collections in loops, across calls and into handlers.

!v = !ml.value

// Builds [n; ...; 1], and raises it inside a block if n is odd.
ml.fo.func private @range(%n: i63) -> !v {
  %one = arith.constant 1 : i63
  %nil = ml.fo.constant 0 : i63
  cf.br ^loop(%one, %nil : i63, !v)
^loop(%i: i63, %list: !v):
  %more = arith.cmpi sle, %i, %n : i63
  cf.cond_br %more, ^body, ^exit
^body:
  %head = ml.fo.tag %i
  %cell = ml.fo.block 0 (%head, %list) : !v, !v
  %next = arith.addi %i, %one : i63
  cf.br ^loop(%next, %cell : i63, !v)
^exit:
  %odd = arith.trunci %n : i63 to i1
  cf.cond_br %odd, ^raise, ^return
^raise:
  %exception = ml.fo.block 0 (%list) : !v
  ml.fo.raise %exception
^return:
  ml.fo.return %list : !v
}

ml.fo.func private @sum(%list: !v, %total: i63) -> i63 {
  %empty = ml.fo.is_int %list
  cf.cond_br %empty, ^done, ^more
^done:
  ml.fo.return %total : i63
^more:
  %head = ml.fo.load int %list[0] : !v
  %tail = ml.fo.load pointer %list[1] : !v
  %n = ml.fo.untag %head
  %next = arith.addi %total, %n : i63
  ml.fo.tail_call @sum(%tail, %next) : !v, i63
}

ml.fo.func @sluice_main() {
  %zero = arith.constant 0 : i63
  %one = arith.constant 1 : i63
  %limit = arith.constant 100 : i63
  %kept = ml.fo.call @range(%limit) : (i63) -> !v
  %latest = ml.fo.block mutable 0 (%kept) : !v
  cf.br ^loop(%zero, %zero : i63, i63)
^loop(%i: i63, %total: i63):
  %built = ml.fo.invoke @range(%i) : (i63) -> !v to ^returned unwind ^caught
^returned:
  cf.br ^join(%built : !v)
^caught(%exception: !v):
  %raised = ml.fo.load pointer %exception[0] : !v
  cf.br ^join(%raised : !v)
^join(%list: !v):
  %previous = ml.fo.load mutable pointer %latest[0] : !v
  ml.fo.store pointer %latest[0] = %list : !v
  %added = ml.fo.call @sum(%previous, %total) : (!v, i63) -> i63
  %next = arith.addi %i, %one : i63
  %more = arith.cmpi slt, %next, %limit : i63
  cf.cond_br %more, ^loop(%next, %added : i63, i63), ^exit
^exit:
  // CHECK: 166750
  ml.fo.call @print(%added) : (i63) -> ()
  // CHECK-NEXT: 5050
  %again = ml.fo.call @sum(%kept, %zero) : (!v, i63) -> i63
  ml.fo.call @print(%again) : (i63) -> ()
  ml.fo.return
}
