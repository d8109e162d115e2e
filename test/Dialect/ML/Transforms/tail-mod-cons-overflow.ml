(* A recursion with no end overflows, even once it is a loop.
   RUN: not sluice --run %s 2>&1 | FileCheck %s
   CHECK: Fatal error: exception Stack_overflow
*)
let rec from n = n :: from (n + 1)
let () = List.iter print_int (from 0)
