(* Running out of memory gives a message.
   RUN: sluice -O0 %s -o %t
   RUN: (ulimit -v 200000; %t 2>&1; echo "status $?") | FileCheck %s
   CHECK: buffered
   CHECK-NEXT: Fatal error: exception Out_of_memory
   CHECK-NEXT: status 2
*)
let rec hoard n kept =
  if n < 0 then kept else hoard (n + 1) (Array.make 1000 n :: kept)

let () =
  print_string "buffered\n";
  print_int (List.length (hoard 0 []))
