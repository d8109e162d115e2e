(* An uncaught exception runs the exit functions, flushes, and exits with 2.
   RUN: sluice -O0 %s -o %t
   RUN: (%t 2>&1; echo "status $?") | FileCheck %s
   CHECK: buffered, at exit
   CHECK-NEXT: Fatal error: exception Uncaught.Oops(3, "text", _)
   CHECK-NEXT: status 2
*)
exception Oops of int * string * float

let () =
  at_exit (fun () -> print_string "at exit\n");
  print_string "buffered, ";
  raise (Oops (3, "text", 1.5))
