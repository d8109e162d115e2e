(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms | FileCheck %s

A matched tuple is not allocated, and an exhaustive match cannot fail.

CHECK-LABEL: func private @both.0(
CHECK-NOT:     ml.fo.block
CHECK-NOT:     Match_failure

Constructors make one switch, and alternatives share their body.

CHECK-LABEL: func private @rank.0(
CHECK:         cf.switch
CHECK-NEXT:      default:
CHECK-NEXT:      0: ^[[LOW:.*]],
CHECK-NEXT:      2: ^[[LOW]],

Short strings are told apart by their words, with no call.

CHECK-LABEL: func private @keyword.0(
CHECK-NOT:     call
CHECK:         ml.fo.string_load
CHECK-NOT:     call
CHECK:         sluice_exn_Match_failure
*)

type suit = Clubs | Hearts | Spades | Diamonds

let both a b = match (a, b) with Some x, Some y -> x + y | None, _ | _, None -> 0
let rank = function Clubs | Spades -> 7 | Hearts -> 8 | Diamonds -> 9
let keyword = function "let" -> 1 | "in" -> 2
