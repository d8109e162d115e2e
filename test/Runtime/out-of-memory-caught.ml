(* Asking for an array or for bytes that cannot fit raises an exception.
   RUN: sluice -O2 %s -o %t
   RUN: (ulimit -v 500000; %t) | FileCheck %s
   CHECK: none none none 5000000
*)
let attempt length = print_string (try string_of_int (length ()) with Out_of_memory -> "none ")

let () =
  attempt (fun () -> Array.length (Array.make (1 lsl 40) 0));
  attempt (fun () -> Array.length (Array.init 100_000_000 float));
  attempt (fun () -> String.length (String.make Sys.max_string_length ' '));
  attempt (fun () -> Array.length (Array.make 5_000_000 0))
