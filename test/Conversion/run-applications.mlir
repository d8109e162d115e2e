// RUN: cat %s %S/Inputs/print.mlir > %t.mlir
// RUN: sluice -O0 --run %t.mlir | FileCheck %s
// RUN: sluice -O2 --run %t.mlir | FileCheck %s

// Unknown closures applied to fewer and to more arguments than they take.

!v = !ml.value

// fun a b c -> fun d -> ((a * 10 + b) * 10 + c) * 10 + d
ml.fo.func private @digits(%a: !v, %b: !v, %c: !v) -> !v {
  %ab = ml.fo.call @append(%a, %b) : (!v, !v) -> !v
  %abc = ml.fo.call @append(%ab, %c) : (!v, !v) -> !v
  %rest = ml.fo.closure @append(%abc) arity 1
  ml.fo.return %rest : !v
}

ml.fo.func private @append(%number: !v, %digit: !v) -> !v {
  %ten = arith.constant 10 : i63
  %n = ml.fo.untag %number
  %d = ml.fo.untag %digit
  %shifted = arith.muli %n, %ten : i63
  %sum = arith.addi %shifted, %d : i63
  %result = ml.fo.tag %sum
  ml.fo.return %result : !v
}

ml.fo.func private @show(%v: !v) {
  %n = ml.fo.untag %v
  ml.fo.tail_call @print(%n) : i63
}

ml.fo.func @sluice_main() {
  %one = ml.fo.constant 1 : i63
  %two = ml.fo.constant 2 : i63
  %three = ml.fo.constant 3 : i63
  %four = ml.fo.constant 4 : i63
  %known = ml.fo.constant {closure = @digits, arity = 3}
  %f = ml.fo.opaque %known

  // CHECK: 1234
  %all = ml.fo.call (%f, %one, %two, %three, %four) : (!v, !v, !v, !v, !v) -> !v
  ml.fo.call @show(%all) : (!v) -> ()

  // CHECK-NEXT: 4321
  %half = ml.fo.call (%f, %four, %three) : (!v, !v, !v) -> !v
  %halves = ml.fo.call (%half, %two, %one) : (!v, !v, !v) -> !v
  ml.fo.call @show(%halves) : (!v) -> ()

  // CHECK-NEXT: 2143
  %first = ml.fo.call (%f, %two) : (!v, !v) -> !v
  %rest = ml.fo.call (%first, %one, %four, %three) : (!v, !v, !v, !v) -> !v
  ml.fo.call @show(%rest) : (!v) -> ()
  ml.fo.return
}
