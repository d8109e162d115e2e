(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-specialise-types --ml-lower-terms \
RUN:   | FileCheck %s

A function is copied for each type that it compares, through its callers too,
and for each kind of array. Polymorphic recursion stays generic.

CHECK-LABEL: func private @same.0(
CHECK:         arith.cmp{{[if]}}
CHECK-LABEL: func private @same.1(
CHECK:         arith.cmp{{[if]}}
CHECK-LABEL: func private @first.0(
CHECK:         ml.fo.array_load float
CHECK-NOT:   @first.1
CHECK-LABEL: func private @nest.0(
CHECK:         call @sluice_equal
*)

let same a b = a = b
let reflexive a = same a a
let first a = a.(0)
let rec nest : 'a. int -> 'a -> bool = fun n a -> if n = 0 then a = a else nest (n - 1) (a, a)
let _ = (reflexive 1, reflexive 1.5, first [| 1.5 |], first [| 2.5 |], nest 2 0)
