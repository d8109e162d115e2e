// RUN: sluice-opt %s | sluice-opt | FileCheck %s

// CHECK: ml.fo.global "private" @table : !ml.value
ml.fo.global "private" @table : !ml.value
// CHECK: ml.fo.func private @sin(f64) -> f64 attributes {no_collect, no_raise}
ml.fo.func private @sin(f64) -> f64 attributes {no_collect, no_raise}

// CHECK-LABEL: @constants
ml.fo.func private @constants() {
  // CHECK: ml.fo.constant [0, 1 : i63, "text", 1.500000e+00]
  %block = ml.fo.constant [0, 1 : i63, "text", 1.5]
  // CHECK: ml.fo.constant {extern = "sluice_exn_Not_found"}
  %not_found = ml.fo.constant {extern = "sluice_exn_Not_found"}
  // CHECK: ml.fo.global_store @table = %{{.*}} : !ml.value
  ml.fo.global_store @table = %block : !ml.value
  // CHECK: ml.fo.global_load mutable @table : !ml.value
  %table = ml.fo.global_load mutable @table : !ml.value
  // CHECK: ml.fo.raise %
  ml.fo.raise %not_found
}

// CHECK-LABEL: @numbers
ml.fo.func private @numbers(%v: !ml.value, %x: f64) -> (i63, !ml.value) {
  // CHECK: ml.fo.untag %arg0
  %n = ml.fo.untag %v
  // CHECK: ml.fo.tag %
  %w = ml.fo.tag %n
  // CHECK: ml.fo.box %arg1 : f64
  %float = ml.fo.box %x : f64
  // CHECK: ml.fo.unbox native %arg0 : i64
  %native = ml.fo.unbox native %v : i64
  // CHECK: ml.fo.return %{{.*}}, %{{.*}} : i63, !ml.value
  ml.fo.return %n, %w : i63, !ml.value
}

// CHECK-LABEL: @blocks
ml.fo.func private @blocks(%v: !ml.value) {
  // CHECK: ml.fo.block mutable 246 (%arg0) : !ml.value
  %block = ml.fo.block mutable 246 (%v) : !ml.value
  // CHECK: ml.fo.load mutable float %arg0[1] : f64
  %x = ml.fo.load mutable float %v[1] : f64
  // CHECK: ml.fo.store pointer %{{.*}}[0] = %arg0 : !ml.value
  ml.fo.store pointer %block[0] = %v : !ml.value
  // CHECK: ml.fo.set_tag %{{.*}} = 250
  ml.fo.set_tag %block = 250
  // CHECK: ml.fo.is_int %arg0
  %is_int = ml.fo.is_int %v
  // CHECK: ml.fo.tag_of mutable %arg0
  %tag = ml.fo.tag_of mutable %v
  // CHECK: ml.fo.same %arg0, %
  %same = ml.fo.same %v, %block
  // CHECK: ml.fo.opaque %arg0
  %opaque = ml.fo.opaque %v
  // CHECK: ml.fo.placeholder closure 2
  %hole = ml.fo.placeholder closure 2
  // CHECK: ml.fo.patch closure %{{.*}} = %arg0, 2
  ml.fo.patch closure %hole = %v, 2
  // CHECK: ml.fo.unreachable
  ml.fo.unreachable
}

// CHECK-LABEL: @sequences
ml.fo.func private @sequences(%v: !ml.value, %i: i63) {
  // CHECK: ml.fo.array generic (%arg0, %arg0) : !ml.value, !ml.value
  %array = ml.fo.array generic (%v, %v) : !ml.value, !ml.value
  // CHECK: ml.fo.array_length %arg0
  %elements = ml.fo.array_length %v
  // CHECK: ml.fo.array_load float %arg0[%arg1] : f64
  %x = ml.fo.array_load float %v[%i] : f64
  // CHECK: ml.fo.array_store float %arg0[%arg1] = %{{.*}} : f64
  ml.fo.array_store float %v[%i] = %x : f64
  // CHECK: ml.fo.string_length %arg0
  %bytes = ml.fo.string_length %v
  // CHECK: ml.fo.string_load %arg0[%arg1] : i16
  %half = ml.fo.string_load %v[%i] : i16
  // CHECK: ml.fo.string_store %arg0[%arg1] = %{{.*}} : i16
  ml.fo.string_store %v[%i] = %half : i16
  ml.fo.return
}

// CHECK-LABEL: @calls
ml.fo.func private @calls(%self: !ml.value, %v: !ml.value) -> !ml.value {
  // CHECK: ml.fo.stack_has_room
  %room = ml.fo.stack_has_room
  // CHECK: ml.fo.require %{{.*}} else %arg1
  ml.fo.require %room else %v
  // CHECK: ml.fo.closure self @calls(%arg1) arity 1
  %f = ml.fo.closure self @calls(%v) arity 1
  // CHECK: ml.fo.capture int %arg0[0]
  %captured = ml.fo.capture int %self[0]
  %x = arith.constant 1.0 : f64
  // CHECK: ml.fo.call pure @sin(%{{.*}}) : (f64) -> f64
  %y = ml.fo.call pure @sin(%x) : (f64) -> f64
  // CHECK: ml.fo.invoke(%arg0, %arg1) : {{.*}} to ^bb1 unwind ^bb2(%{{.*}} : f64)
  %r = ml.fo.invoke (%self, %v) : (!ml.value, !ml.value) -> !ml.value to ^next unwind ^handler(%y : f64)
^next:
  // CHECK: ml.fo.tail_call @calls(%arg0, %{{.*}}) : !ml.value, !ml.value
  ml.fo.tail_call @calls(%self, %r) : !ml.value, !ml.value
^handler(%exception: !ml.value, %z: f64):
  ml.fo.return %exception : !ml.value
}
