// Inference runs on IR that is written by hand. Each value gets a type, each
// generalised variable a scheme, and each use shows its instance.
// RUN: sluice-opt %s --ml-infer > %t
// RUN: FileCheck %s < %t
// RUN: sluice-opt %t | diff - %t
// RUN: sluice-opt %t --ml-infer | diff - %t
// RUN: sluice-opt %s --ml-infer=levels | diff - %t

// CHECK-NOT: ml.library
// CHECK-LABEL: %id = ml.let
// CHECK-NEXT: ml.fun (%arg0: !ml<"'a">) {
// CHECK: } : !ml<"'a -> 'a">
// CHECK: } : !ml<"'a. 'a -> 'a">
// CHECK-LABEL: %two = ml.let
// CHECK: ml.global @Stdlib.succ : !ml<"int -> int">
// CHECK: ml.use %id : (!ml<"'a. 'a -> 'a">) -> !ml<"(int -> int) -> int -> int">
// CHECK: } : !ml<"int">
// CHECK-LABEL: %cell = ml.let
// CHECK: } : !ml<"'_weak1 list Stdlib.ref">
// CHECK-LABEL: %shared = ml.let
// CHECK: } : !ml<"'_weak2 list Stdlib.ref * '_weak2 list Stdlib.ref">
ml.program {
  %id = ml.let ["id"] {
    %0 = ml.fun (%x) { ml.yield %x }
    ml.yield %0
  }
  %two = ml.let ["two"] {
    %0 = ml.const 1
    %1 = ml.global @Stdlib.succ
    %2 = ml.use %id
    %3 = ml.apply %2(%1, %0)
    ml.yield %3
  }
  %cell = ml.let ["cell"] {
    %0 = ml.list()
    %1 = ml.global @Stdlib.ref
    %2 = ml.apply %1(%0)
    ml.yield %2
  }
  // A result with two uses is monomorphic, and still counts as a computation.
  %shared = ml.let ["shared"] {
    %0 = ml.list()
    %1 = ml.global @Stdlib.ref
    %2 = ml.apply %1(%0)
    %3 = ml.tuple(%2, %2)
    ml.yield %3
  }
}
