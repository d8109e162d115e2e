(*
RUN: sluice --emit=first-order %s | FileCheck %s --check-prefix=ON
RUN: sluice --emit=first-order --disable-pass=ml-inline %s | FileCheck %s --check-prefix=OFF

ON-NOT: @double
OFF:    @double
*)

let double n = n + n
let () = print_int (double 2)
