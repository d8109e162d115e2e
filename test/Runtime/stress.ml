(* Stress mode collects often, yet a deep recursion finishes in it.
   RUN: sluice -O0 %s -o %t
   RUN: %t | FileCheck %s --check-prefixes=CHECK,CALM
   RUN: env SLUICE_GC_STRESS=1 %t | FileCheck %s --check-prefixes=CHECK,STRESS
   RUN: sluice -O0 --gc-stress %s -o %t
   RUN: %t | FileCheck %s --check-prefixes=CHECK,STRESS
   CHECK: 5000050000
   CALM: few collections
   STRESS: many collections
*)
let rec sum n =
  if n = 0 then 0
  else
    let text = string_of_int n in
    let rest = sum (n - 1) in
    int_of_string text + rest

let () =
  print_int (sum 100_000);
  let many = (Gc.quick_stat ()).minor_collections > 50 in
  print_endline (if many then " many collections" else " few collections")
