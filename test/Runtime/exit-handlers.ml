(* After an uncaught exception every handler runs, even if one raises, and the
   output is flushed before the message.
   RUN: not sluice -O0 --run %s 2>&1 | FileCheck %s
   CHECK: Exit, last handler
   CHECK-SAME: Fatal error: exception Not_found
*)
let () = at_exit (fun () -> print_string ", last handler ")
let () = at_exit (fun () -> raise Exit)
let () = print_string (Printexc.to_string Exit)
let () = raise Not_found
