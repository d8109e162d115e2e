(* The program gets the arguments, the input and the exit status of `--run`,
   which leaves no file behind.

   RUN: rm -rf %t && mkdir %t && cd %t
   RUN: (echo line | env TMPDIR=%t sluice --run %s -- -o 'a b' || echo "status $?") \
   RUN:   | FileCheck %s --match-full-lines
   RUN: ls | count 0
   CHECK:      -o
   CHECK-NEXT: a b
   CHECK-NEXT: line
   CHECK-NEXT: status 7
*)

let () =
  print_endline Sys.argv.(1);
  print_endline Sys.argv.(2);
  print_endline (read_line ());
  exit 7
