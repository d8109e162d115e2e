// RUN: sluice-opt --ml-lower-terms --split-input-file %s | FileCheck %s

// A closed function is a constant, so a call to it is direct. A tail call to
// itself is a loop.

// CHECK-LABEL: func private @spin.0(
// CHECK-NEXT:    cf.br ^[[LOOP:.*]](
// CHECK:         ml.fo.call(%arg0,
// CHECK-NEXT:    cf.br ^[[LOOP]](
// CHECK-LABEL: func private @start.0(
// CHECK-NEXT:    ml.fo.tail_call @spin.0(%arg0, %arg0)
ml.program {
  %spin = ml.letrec ["spin"] (%self) {
    %0 = ml.fun (%f, %x) {
      %1 = ml.apply %f(%x)
      %2 = ml.apply %self(%f, %1)
      ml.yield %2
    }
    ml.yield %0
  }
  %start = ml.let ["start"] {
    %0 = ml.fun (%f) {
      %1 = ml.apply %spin(%f, %f)
      ml.yield %1
    }
    ml.yield %0
  }
}

// -----

// A function that only calls another takes over its captures, and the callee
// needs no closure.

// CHECK-LABEL: func private @outer.0(
// CHECK-NEXT:    %[[F:.*]] = ml.fo.closure @fun.0(%arg0) arity 1
// CHECK-NEXT:    ml.fo.return %[[F]]
// CHECK-LABEL: func private @pair.0(
// CHECK-NEXT:    ml.fo.block 0 (%arg0, %arg1)
// CHECK-LABEL: func private @fun.0(
// CHECK-NEXT:    ml.fo.tail_call @pair.0(%arg0, %arg1)
ml.program {
  %outer = ml.let ["outer"] {
    %0 = ml.fun (%x) {
      %pair = ml.let ["pair"] {
        %1 = ml.fun (%y) {
          %2 = ml.tuple(%x, %y)
          ml.yield %2
        }
        ml.yield %1
      }
      %3 = ml.fun (%z) {
        %4 = ml.apply %pair(%z)
        ml.yield %4
      }
      ml.yield %3
    }
    ml.yield %0
  }
}

// -----

// Too few arguments make a closure, and the result takes those too many.

// CHECK-LABEL: func private @few.0(
// CHECK-NEXT:    ml.fo.closure @first.0(%arg0) arity 1
// CHECK-LABEL: func private @many.0(
// CHECK-NEXT:    %[[F:.*]] = ml.fo.call @first.0(%arg0, %arg0)
// CHECK-NEXT:    ml.fo.tail_call(%[[F]], %arg0)
ml.program {
  %first = ml.let ["first"] {
    %0 = ml.fun (%a, %b) { ml.yield %a }
    ml.yield %0
  }
  %few = ml.let ["few"] {
    %0 = ml.fun (%x) {
      %1 = ml.apply %first(%x)
      ml.yield %1
    }
    ml.yield %0
  }
  %many = ml.let ["many"] {
    %0 = ml.fun (%x) {
      %1 = ml.apply %first(%x, %x, %x)
      ml.yield %1
    }
    ml.yield %0
  }
}
