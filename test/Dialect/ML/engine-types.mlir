// RUN: sluice-opt %s | sluice-opt | FileCheck %s

// The types of the engines beyond ML print as they are read.

// CHECK:      !ml<"('a -> 'b) & 'a -> #top -> 'b | int * int | #bot list">
// CHECK-SAME: !ml<"(-int +('a | string)) Stdlib.ref">
// CHECK-SAME: !ml<"[ `A of ('a | 'b) | `B of 'a -> ('a | 'b) | 'd ] -> {}">
// CHECK-SAME: !ml<"'a 'b. 'a -> 'b #where 'a <= [ `A of 'b | _ ], ('a <= [ `A ] or string <= 'b), ('a -> 'b) list <= 'a">
// CHECK-SAME: !ml<"'c ('a >= ('b. 'b -> 'b)) ('d = int) 'e. ('f. 'f -> 'c) -> 'a">
// A program may declare types with the names of those words.
// CHECK-SAME: !ml<"top where bot">
module attributes {ml.types = [
  !ml<"('a -> 'b) & 'a -> #top -> 'b | int * int | #bot list">,
  !ml<"(-int +('a | string)) Stdlib.ref">,
  !ml<"[ `A of ('a | 'b) | `B of 'a -> ('a | 'b) | 'd ] -> {}">,
  !ml<"'a 'b. 'a -> 'b #where 'a <= [ `A of 'b | _ ], ('a <= [ `A ] or string <= 'b), ('a -> 'b) list <= 'a">,
  !ml<"'c ('a >= ('b. 'b -> 'b)) ('d = int) 'e. ('f. 'f -> 'c) -> 'a">,
  !ml<"top where bot">]} {}
