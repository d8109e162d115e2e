(*
RUN: sluice --emit=first-order %s | FileCheck %s --check-prefix=ON
RUN: sluice --emit=first-order --disable-pass=ml-inline %s | FileCheck %s --check-prefix=OFF
RUN: sluice --emit=first-order --disable-pass=ml-promote-references %s | FileCheck %s --check-prefix=INNER

The name of a retired pass is still accepted.

RUN: sluice --emit=first-order --disable-pass=ml-sink-allocations %s | sluice-opt --ml-sink-allocations \
RUN:   | FileCheck %s --check-prefix=ON

ON-NOT: {{@double|block mutable}}
OFF:    @double

A pass that the inliner runs is left out there too.

INNER:  block mutable
*)

let double n = let sum = ref n in sum := !sum + n; !sum
let () = print_int (double 2)
