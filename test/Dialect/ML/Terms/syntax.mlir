// Each term op parses, verifies and prints back, in its own syntax and in the generic one.
// RUN: sluice-opt %s | sluice-opt | FileCheck %s
// RUN: sluice-opt %s --mlir-print-op-generic | sluice-opt | FileCheck %s

// CHECK: ml.type @box ["a"] variant [#ml.constructor<"Box" of !ml<"'a">>, #ml.constructor<"Empty">]
ml.type @box ["a"] variant [#ml.constructor<"Box" of !ml<"'a">>, #ml.constructor<"Empty">]
// CHECK: ml.type @point [] record [#ml.field<"x" of !ml<"int"> mutable true>, #ml.field<"id" of !ml<"'a. 'a -> 'a">>]
ml.type @point [] record [#ml.field<"x" of !ml<"int"> mutable true>, #ml.field<"id" of !ml<"'a. 'a -> 'a">>]
// CHECK: ml.type @pair ["a"] private abstract = !ml<"'a * 'a"> variances "+"
ml.type @pair ["a"] private abstract = !ml<"'a * 'a"> variances "+"
// CHECK: ml.type @M.t [] abstract describes @"M.t/2" seal 1
ml.type @M.t [] abstract describes @"M.t/2" seal 1
// CHECK: ml.exception @E "Prog.E" #ml.constructor<"E" of !ml<"int">> local
ml.exception @E "Prog.E" #ml.constructor<"E" of !ml<"int">> local
// CHECK: ml.flow_order ["staff", "admin"]
ml.flow_order ["staff", "admin"]
// CHECK: ml.flow_channel "stdin" ["secret"]
ml.flow_channel "stdin" ["secret"]

// CHECK-LABEL: ml.library {
ml.library {
  // CHECK: %succ = ml.external "succ" !ml<"int -> int"> = "%succint"
  %0 = ml.external "succ" !ml<"int -> int"> = "%succint"
  // CHECK: %succ_0 = ml.seal "succ" !ml<"int -> int"> = %succ seal 1
  %1 = ml.seal "succ" !ml<"int -> int"> = %0 seal 1
  // CHECK: ml.export @Stdlib.succ %succ_0
  ml.export @Stdlib.succ %1
}

// CHECK-LABEL: ml.program {
ml.program {
  // CHECK: ml.check {
  // CHECK-NEXT: %zero = ml.assume "zero" !ml<"M.t">
  ml.check { %0 = ml.assume "zero" !ml<"M.t"> }
  // CHECK: ml.new_exception @E
  ml.new_exception @E

  // CHECK: %literals = ml.let ["literals"] item exported {
  // CHECK-NEXT: ml.const -1
  // CHECK-NEXT: ml.const "a\0A"
  // CHECK-NEXT: ml.const char 97
  // CHECK-NEXT: ml.const float 5.000000e-01
  // CHECK-NEXT: ml.const int64 7
  // CHECK-NEXT: ml.tuple(%{{.*}}, %{{.*}}, %{{.*}}, %{{.*}}, %{{.*}})
  %x = ml.let ["literals"] item exported {
    %0 = ml.const -1
    %1 = ml.const "a\n"
    %2 = ml.const char 97
    %3 = ml.const float 0.5
    %4 = ml.const int64 7
    %5 = ml.tuple(%0, %1, %2, %3, %4)
    ml.yield %5
  }

  // CHECK: %a, %b = ml.let ["a", "b"] {
  // CHECK: } as (%arg0) {
  // CHECK-NEXT: %[[PARTS:.*]]:2 = ml.pat.tuple %arg0
  // CHECK: } site <"a.ml", 3, 4>
  %a, %b = ml.let ["a", "b"] { ml.yield %x } as (%s) {
    %0:2 = ml.pat.tuple %s
    ml.yield %0#0, %0#1
  } site <"a.ml", 3, 4>

  // CHECK: %loop = ml.letrec ["loop"] (%arg0) {
  // CHECK-NEXT: ml.fun ["~by", ""] (%arg1, %arg2) {
  // CHECK-NEXT: ml.pat.annot !ml<"int"> %arg1
  // CHECK-NEXT: ml.use %arg0
  // CHECK-NEXT: ml.apply %{{.*}}(%arg1, %arg2) ["~by", ""]
  %f = ml.letrec ["loop"] (%self) {
    %0 = ml.fun ["~by", ""] (%by, %n) {
      ml.pat.annot !ml<"int"> %by
      %1 = ml.use %self
      %2 = ml.apply %1(%by, %n) ["~by", ""]
      ml.yield %2
    }
    ml.yield %0
  }

  // CHECK: ml.global @Stdlib.succ
  // CHECK: ml.list(%a, %b)
  // CHECK: ml.array()
  // CHECK: ml.construct "Box" in [@box](%a)
  // CHECK: ml.tag "Some"(%a)
  // CHECK: ml.record ["x"] in [@point](%a, %b)
  // CHECK: ml.field "x" in [@point] %a
  // CHECK: ml.set_field "x" in [@point] %a, %b
  // CHECK: ml.annot %a is !ml<"?n:int -> (string [@flow.level a + b]) list">
  // CHECK: ml.coerce %a to !ml<"[< t | `A of int * int | `B > `A ] as 'r">
  // CHECK: ml.mark at_most ["public"] %a
  // CHECK: ml.raise %a
  // CHECK: ml.assert site <"a.ml", 1, 9>(%a)
  %10 = ml.global @Stdlib.succ
  %11 = ml.list(%a, %b)
  %12 = ml.array()
  %13 = ml.construct "Box" in [@box] (%a)
  %14 = ml.tag "Some"(%a)
  %15 = ml.record ["x"] in [@point] (%a, %b)
  %16 = ml.field "x" in [@point] %a
  %17 = ml.set_field "x" in [@point] %a, %b
  %18 = ml.annot %a is !ml<"?n:int -> (string [@flow.level a + b]) list">
  %19 = ml.coerce %a to !ml<"[< t | `A of int * int | `B > `A ] as 'r">
  %20 = ml.mark at_most ["public"] %a
  %21 = ml.raise %a
  %22 = ml.assert site <"a.ml", 1, 9> (%a)

  // CHECK: ml.do hiding [@M.t] {
  // CHECK: ml.newtype @M.t {
  // CHECK: ml.lazy {
  // CHECK: ml.format "%d" {
  // CHECK: ml.if %a {
  // CHECK: } else {
  // CHECK: ml.while {
  // CHECK: } do {
  // CHECK: ml.for %a down to %b (%arg0) {
  // CHECK: ml.try {
  // CHECK: } then (%arg0) {
  // CHECK: } case (%arg0) {
  %30 = ml.do hiding [@M.t] { ml.yield %a }
  %31 = ml.newtype @M.t { ml.yield %a }
  %32 = ml.lazy { ml.yield %a }
  %33 = ml.format "%d" {
    %0 = ml.global @Stdlib.CamlinternalFormat.stop
    ml.yield %0
  }
  %34 = ml.if %a { ml.yield %a } else { ml.yield %b }
  %35 = ml.while { ml.yield %a } do { ml.yield %b }
  %36 = ml.for %a down to %b (%i) { ml.yield %i }
  %37 = ml.try { ml.yield %a } then (%v) { ml.yield %v } case (%e) { ml.yield %b }

  // CHECK: ml.match %a site <"a.ml", 1, 8> case (%arg0) {
  // CHECK-NEXT: ml.pat.construct "Box" in [@box] %arg0
  // CHECK-NEXT: ml.pat.array
  // CHECK-NEXT: ml.pat.const float 1.000000e+00
  // CHECK-NEXT: ml.pat.range 97 to 122
  // CHECK-NEXT: ml.pat.record ["x"] in [@point]
  // CHECK-NEXT: ml.pat.lazy
  // CHECK-NEXT: ml.pat.alias %arg0
  // CHECK-NEXT: ml.when {
  // CHECK: } case (%arg0) {
  // CHECK-NEXT: ml.pat.or %arg0 case (%arg1) {
  // CHECK-NEXT: ml.pat.tag "A" %arg1
  // CHECK: ml.pat.tags @M.t %arg1
  %40 = ml.match %a site <"a.ml", 1, 8> case (%s) {
    %0 = ml.pat.construct "Box" in [@box] %s
    %1:3 = ml.pat.array %0
    ml.pat.const float 1.0 %1#0
    ml.pat.range 97 to 122 %1#1
    %2 = ml.pat.record ["x"] in [@point] %1#2
    %3 = ml.pat.lazy %2
    %4 = ml.pat.alias %s
    ml.when { ml.yield %3 }
    ml.yield %4
  } case (%s) {
    ml.pat.or %s case (%l) {
      ml.pat.tag "A" %l
      ml.yield
    } case (%r) {
      ml.pat.tags @M.t %r
      ml.yield
    }
    ml.yield %b
  }

  // Types show only once they are known.
  // CHECK: ml.fun (%arg0: !ml<"{x : 'a; ..}">) {
  // CHECK-NEXT: ml.field "x" in [] %arg0 : (!ml<"{x : 'a; ..}">) -> !ml<"'a">
  // CHECK-NEXT: ml.yield %{{.*}} : !ml<"'a">
  // CHECK-NEXT: } : !ml<"{x : 'a; ..} -> 'a">
  %50 = ml.fun (%r : !ml<"{x : 'a; ..}">) {
    %0 = ml.field "x" in [] %r : (!ml<"{x : 'a; ..}">) -> !ml<"'a">
    ml.yield %0 : !ml<"'a">
  } : !ml<"{x : 'a; ..} -> 'a">
}
