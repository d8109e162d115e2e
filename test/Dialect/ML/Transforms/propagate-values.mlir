// RUN: sluice-opt --ml-propagate-values %s | FileCheck %s

// CHECK-LABEL: @repeated_check
// CHECK:         ml.fo.require
// CHECK-NEXT:    ml.fo.return %arg0
ml.fo.func private @repeated_check(%a: !ml.value, %i: i63) -> !ml.value {
  %length = ml.fo.array_length %a
  %inside = arith.cmpi ult, %i, %length : i63
  ml.fo.require %inside else %a
  %again = ml.fo.array_length %a
  %still = arith.cmpi ult, %i, %again : i63
  ml.fo.require %still else %a
  cf.cond_br %still, ^yes, ^no
^yes:
  ml.fo.return %a : !ml.value
^no:
  ml.fo.raise %a
}

// CHECK-LABEL: @mutable_reads
// CHECK-COUNT-2: ml.fo.load mutable
ml.fo.func private @mutable_reads(%r: !ml.value, %x: !ml.value) -> !ml.value {
  %before = ml.fo.load mutable pointer %r[0] : !ml.value
  ml.fo.store pointer %r[0] = %x : !ml.value
  %after = ml.fo.load mutable pointer %r[0] : !ml.value
  %pair = ml.fo.block 0 (%before, %after) : !ml.value, !ml.value
  ml.fo.return %pair : !ml.value
}

// CHECK-LABEL: @known_closure
// CHECK-NEXT:    ml.fo.tail_call @mutable_reads(%arg0, %arg1)
ml.fo.func private @known_closure(%r: !ml.value, %x: !ml.value) -> !ml.value {
  %f = ml.fo.closure @mutable_reads(%r) arity 1
  %some = ml.fo.block 0 (%f) : !ml.value
  %g = ml.fo.load pointer %some[0] : !ml.value
  ml.fo.tail_call(%g, %x) : !ml.value, !ml.value
}

// CHECK-LABEL: @constant_global
// CHECK:         %[[FIVE:.*]] = ml.fo.constant 5
// CHECK:         ml.fo.return %[[FIVE]]
ml.fo.global "private" @five : !ml.value
ml.fo.func private @constant_global() -> !ml.value {
  %0 = ml.fo.constant 5 : i63
  ml.fo.global_store @five = %0 : !ml.value
  %1 = ml.fo.global_load @five : !ml.value
  ml.fo.return %1 : !ml.value
}

// CHECK-LABEL: @zero_over_zero
// CHECK-NEXT:    arith.constant 0xFFF8000000000000
ml.fo.func private @zero_over_zero() -> f64 {
  %zero = arith.constant 0.0 : f64
  %nan = arith.divf %zero, %zero : f64
  ml.fo.return %nan : f64
}
