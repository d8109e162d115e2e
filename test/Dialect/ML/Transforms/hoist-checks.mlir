// RUN: sluice-opt --ml-hoist-checks %s | FileCheck %s

!v = !ml.value

// for i = 0 to Array.length a - 1 do a.(i) <- x done
// CHECK-LABEL: @proved
// CHECK-NOT: ml.fo.require
ml.fo.func private @proved(%a: !v, %x: f64, %error: !v) {
  %zero = arith.constant 0 : i63
  %one = arith.constant 1 : i63
  %length = ml.fo.array_length %a
  %last = arith.subi %length, %one : i63
  %any = arith.cmpi sle, %zero, %last : i63
  cf.cond_br %any, ^loop(%zero : i63), ^exit
^loop(%i: i63):
  %inside = arith.cmpi ult, %i, %length : i63
  ml.fo.require %inside else %error
  ml.fo.array_store float %a[%i] = %x : f64
  %more = arith.cmpi ne, %i, %last : i63
  %next = arith.addi %i, %one : i63
  cf.cond_br %more, ^loop(%next : i63), ^exit
^exit:
  ml.fo.return
}

// The first loop has no check; the second is the original.
// CHECK-LABEL: @tested_once
// CHECK: %[[LENGTH:.*]] = ml.fo.array_length
// CHECK: arith.cmpi ule
// CHECK: arith.cmpi ult, %{{.*}}, %[[LENGTH]]
// CHECK-NOT: ml.fo.require
// CHECK: ml.fo.array_load
// CHECK: ml.fo.require
// CHECK: ml.fo.array_load
ml.fo.func private @tested_once(%a: !v, %offset: i63, %count: i63, %error: !v) -> f64 {
  %zero = arith.constant 0 : i63
  %one = arith.constant 1 : i63
  %nothing = arith.constant 0.0 : f64
  cf.br ^loop(%zero, %nothing : i63, f64)
^loop(%i: i63, %sum: f64):
  %more = arith.cmpi slt, %i, %count : i63
  cf.cond_br %more, ^body, ^exit
^body:
  %index = arith.subi %offset, %i : i63
  %length = ml.fo.array_length %a
  %inside = arith.cmpi ult, %index, %length : i63
  ml.fo.require %inside else %error
  %x = ml.fo.array_load float %a[%index] : f64
  %added = arith.addf %sum, %x : f64
  %next = arith.addi %i, %one : i63
  cf.br ^loop(%next, %added : i63, f64)
^exit:
  ml.fo.return %sum : f64
}

// With no test of its ends, this loop starts even if the array is empty.
// CHECK-LABEL: @not_proved
// CHECK: ml.fo.require
ml.fo.func private @not_proved(%a: !v, %x: f64, %error: !v) {
  %zero = arith.constant 0 : i63
  %one = arith.constant 1 : i63
  %length = ml.fo.array_length %a
  %last = arith.subi %length, %one : i63
  cf.br ^loop(%zero : i63)
^loop(%i: i63):
  %inside = arith.cmpi ult, %i, %length : i63
  ml.fo.require %inside else %error
  ml.fo.array_store float %a[%i] = %x : f64
  %more = arith.cmpi ne, %i, %last : i63
  %next = arith.addi %i, %one : i63
  cf.cond_br %more, ^loop(%next : i63), ^exit
^exit:
  ml.fo.return
}
