// RUN: sluice-opt --convert-ml-to-llvm %s | FileCheck %s

!v = !ml.value

ml.fo.func private @collect() attributes {no_raise}

// The pointer is stored once and reloaded once; the integer never.
// CHECK-LABEL: @ml.two_calls
// CHECK: llvm.store %arg2, %arg1
// CHECK-NOT: %arg3
// CHECK-NOT: llvm.store %{{.*}}, %arg1
// CHECK: llvm.call @collect
// CHECK-NOT: llvm.load %arg1
// CHECK: llvm.call @collect
// CHECK: llvm.load %arg1
ml.fo.func private @two_calls(%pointer: !v, %n: i63) -> !v {
  ml.fo.call @collect() : () -> ()
  ml.fo.call @collect() : () -> ()
  ml.fo.return %pointer : !v
}

// One limit check serves both blocks, and only its slow path spills.
// CHECK-LABEL: @ml.two_blocks
// CHECK-NOT: llvm.store
// CHECK: llvm.getelementptr inbounds %arg0[40]
// CHECK: llvm.cond_br
// CHECK: llvm.store %arg2, %arg1
// CHECK: @sluice.refill
// CHECK-NOT: @sluice.refill
// CHECK: llvm.return
ml.fo.func private @two_blocks(%a: !v) -> !v {
  %inner = ml.fo.block 0 (%a) : !v
  %outer = ml.fo.block 0 (%inner, %a) : !v, !v
  ml.fo.return %outer : !v
}

ml.fo.func private @check(%ok: i1, %a: !v) {
  cf.cond_br %ok, ^pass, ^fail
^pass:
  ml.fo.return
^fail:
  %exception = ml.fo.block 0 (%a) : !v
  ml.fo.raise %exception
}

// The callee collects only on its way to raising.
// CHECK-LABEL: @ml.calls_check
// CHECK-NOT: llvm.store
// CHECK: llvm.call {{.*}} @ml.check
ml.fo.func private @calls_check(%ok: i1, %a: !v) -> !v {
  ml.fo.call @check(%ok, %a) : (i1, !v) -> ()
  ml.fo.return %a : !v
}
