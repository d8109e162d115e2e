// RUN: sluice-opt --canonicalize %s | FileCheck %s

!v = !ml.value

ml.fo.func private @f(%a: !v, %b: !v, %c: !v) -> !v {
  ml.fo.return %a : !v
}

// CHECK-LABEL: @exact
// CHECK-NEXT: ml.fo.tail_call @f(%arg0, %arg1, %arg1)
ml.fo.func private @exact(%a: !v, %b: !v) -> !v {
  %f = ml.fo.closure @f(%a) arity 2
  ml.fo.tail_call (%f, %b, %b) : !v, !v, !v
}

// CHECK-LABEL: @partial
// CHECK-NEXT: ml.fo.closure @f(%arg0, %arg1) arity 1
// CHECK-NEXT: ml.fo.return
ml.fo.func private @partial(%a: !v, %b: !v) -> !v {
  %f = ml.fo.closure @f(%a) arity 2
  ml.fo.tail_call (%f, %b) : !v, !v
}

// Both calls keep the handler.
// CHECK-LABEL: @over_applied
// CHECK-NEXT: %[[G:.*]] = ml.fo.invoke @f(%arg0, %arg0, %arg1) {{.*}} unwind ^[[HANDLER:.*]]
// CHECK: ml.fo.invoke(%[[G]], %arg0) {{.*}} unwind ^[[HANDLER]]
ml.fo.func private @over_applied(%a: !v, %b: !v) -> !v {
  %f = ml.fo.closure @f(%a, %a) arity 1
  %r = ml.fo.invoke (%f, %b, %a) : (!v, !v, !v) -> !v to ^next unwind ^handler
^next:
  ml.fo.return %r : !v
^handler(%exception: !v):
  ml.fo.raise %exception
}

// CHECK-LABEL: @with_self
// CHECK-NEXT: %[[F:.*]] = ml.fo.closure self
// CHECK-NEXT: ml.fo.tail_call @f(%[[F]], %arg0, %arg0)
ml.fo.func private @with_self(%a: !v) -> !v {
  %f = ml.fo.closure self @f(%a) arity 2
  %captured = ml.fo.capture generic %f[0]
  ml.fo.tail_call (%f, %captured, %a) : !v, !v, !v
}

// CHECK-LABEL: @static
// CHECK-NEXT: ml.fo.constant {arity = 2 : i64, captures = [7 : i63], closure = @f}
ml.fo.func private @static() -> !v {
  %seven = ml.fo.constant 7 : i63
  %f = ml.fo.closure @f(%seven) arity 2
  ml.fo.return %f : !v
}
