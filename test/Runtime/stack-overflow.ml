(* An overflow ends the program as an uncaught exception does. The limit on
   address space makes the stack small.
   RUN: sluice -O0 %s -o %t
   RUN: (ulimit -v 500000; %t 2>&1; echo "status $?") | FileCheck %s
   CHECK: buffered, at exit
   CHECK-NEXT: Fatal error: exception Stack_overflow
   CHECK-NEXT: status 2
*)
let rec descend n = (descend (n + 1) * 3) lxor n

let () =
  at_exit (fun () -> print_string "at exit\n");
  print_string "buffered, ";
  print_int (descend 0)
