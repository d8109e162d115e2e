// RUN: sluice-opt --canonicalize --cse %s | FileCheck %s

!v = !ml.value

// CHECK-LABEL: @numbers
// CHECK-NEXT: ml.fo.return %arg0, %arg1, %arg2
ml.fo.func private @numbers(%n: i63, %x: f64, %boxed: !v) -> (i63, f64, !v) {
  %tagged = ml.fo.tag %n
  %m = ml.fo.untag %tagged
  %float = ml.fo.box %x : f64
  %y = ml.fo.unbox %float : f64
  %long = ml.fo.unbox %boxed : i64
  %again = ml.fo.box %long : i64
  ml.fo.return %m, %y, %again : i63, f64, !v
}

// CHECK-LABEL: @wraps_at_63_bits
// CHECK-NEXT: ml.fo.constant [3, -4611686018427387904 : i63]
ml.fo.func private @wraps_at_63_bits() -> !v {
  %max = ml.fo.constant 4611686018427387903 : i63
  %one = arith.constant 1 : i63
  %n = ml.fo.untag %max
  %sum = arith.addi %n, %one : i63
  %min = ml.fo.tag %sum
  %block = ml.fo.block 3 (%min) : !v
  ml.fo.return %block : !v
}

// CHECK-LABEL: @known_block
// CHECK-DAG: %[[NO:.*]] = arith.constant false
// CHECK-DAG: %[[TAG:.*]] = arith.constant 2 : i63
// CHECK-NEXT: ml.fo.return %[[NO]], %[[TAG]], %arg1
ml.fo.func private @known_block(%a: !v, %b: !v) -> (i1, i63, !v) {
  %block = ml.fo.block 2 (%a, %b) : !v, !v
  %is_int = ml.fo.is_int %block
  %tag = ml.fo.tag_of %block
  %second = ml.fo.load generic %block[1] : !v
  ml.fo.return %is_int, %tag, %second : i1, i63, !v
}

// Only the immutable field is known across the store.
// CHECK-LABEL: @mutable_field
// CHECK: ml.fo.store
// CHECK-NEXT: %[[FIRST:.*]] = ml.fo.load mutable
// CHECK-NEXT: ml.fo.return %[[FIRST]], %arg1
ml.fo.func private @mutable_field(%a: !v, %b: !v) -> (!v, !v) {
  %block = ml.fo.block mutable 0 (%a, %b) : !v, !v
  ml.fo.store pointer %block[0] = %b : !v
  %first = ml.fo.load mutable generic %block[0] : !v
  %second = ml.fo.load generic %block[1] : !v
  ml.fo.return %first, %second : !v, !v
}

// Immutable loads are shared; blocks keep their identity.
// CHECK-LABEL: @sharing
// CHECK-NEXT: %[[FIELD:.*]] = ml.fo.load
// CHECK-COUNT-2: ml.fo.block 0 (%[[FIELD]])
ml.fo.func private @sharing(%a: !v) -> (!v, !v) {
  %x = ml.fo.load generic %a[0] : !v
  %one = ml.fo.block 0 (%x) : !v
  %y = ml.fo.load generic %a[0] : !v
  %two = ml.fo.block 0 (%y) : !v
  ml.fo.return %one, %two : !v, !v
}

// CHECK-LABEL: @passed_check
// CHECK-NEXT: ml.fo.return
ml.fo.func private @passed_check(%a: !v) {
  %array = ml.fo.array pointer (%a, %a) : !v, !v
  %text = ml.fo.constant "a"
  %elements = ml.fo.array_length %array
  %bytes = ml.fo.string_length %text
  %inside = arith.cmpi ult, %bytes, %elements : i63
  ml.fo.require %inside else %a
  ml.fo.return
}
