// RUN: sluice-opt --convert-ml-to-llvm %s | FileCheck %s

// A function pays only for what it, or something that it calls, may do.

!v = !ml.value

// CHECK-LABEL: @ml.plain(%arg0: i64, %arg1: f64) -> f64
ml.fo.func private @plain(%n: i63, %x: f64) -> f64 {
  ml.fo.return %x : f64
}

// A float has no pattern to spare, so a flag tells of the exception.
// CHECK-LABEL: @ml.raises(%arg0: i1, %arg1: f64) -> !llvm.struct<(f64, i1)>
// CHECK: llvm.store
ml.fo.func private @raises(%ok: i1, %x: f64) -> f64 {
  %not_found = ml.fo.constant {extern = "sluice_exn_Not_found"}
  ml.fo.require %ok else %not_found
  ml.fo.return %x : f64
}

// CHECK-LABEL: @ml.allocates(%arg0: !llvm.ptr, %arg1: !llvm.ptr {{.*}}, %arg2: f64) -> !llvm.struct<(ptr, ptr)>
ml.fo.func private @allocates(%x: f64) -> !v {
  %boxed = ml.fo.box %x : f64
  ml.fo.return %boxed : !v
}

// CHECK-LABEL: @ml.needs_no_handler(%arg0: i64, %arg1: f64) -> f64
// CHECK-NOT: llvm.cond_br
// CHECK: llvm.return
ml.fo.func private @needs_no_handler(%n: i63, %x: f64) -> f64 {
  %y = ml.fo.invoke @plain(%n, %x) : (i63, f64) -> f64 to ^next unwind ^handler
^next:
  ml.fo.return %y : f64
^handler(%exception: !v):
  ml.fo.return %x : f64
}

// CHECK-LABEL: @ml.even
// CHECK: llvm.call {{.*}} musttail @ml.odd
ml.fo.func private @even(%n: i63) -> i63 {
  ml.fo.tail_call @odd(%n) : i63
}
ml.fo.func private @odd(%n: i63) -> i63 {
  ml.fo.tail_call @even(%n) : i63
}

// CHECK-LABEL: @ml.loops(%arg0: i64) -> i64
// CHECK-NOT: llvm.call
// CHECK: @sluice_callback
ml.fo.func private @loops(%n: i63) -> i63 {
  ml.fo.tail_call @loops(%n) : i63
}
