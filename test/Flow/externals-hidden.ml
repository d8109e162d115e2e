(* What a function returns to C cannot be bounded where no type shows the function.
   RUN: not sluice --check %s 2>&1 | FileCheck %s --implicit-check-not=error:
*)
let s = ("" [@flow.level secret])
type handle
type hidden = { peek : unit -> string }
external give : 'a -> unit = "give"
let _ = fun (handle : handle) -> give (handle, [ 1 ], Exit)

(* CHECK: [[@LINE+2]]:19: error: C code is given a value that may hide a function
*)
let _ = fun () -> give { peek = (fun () -> s) }

(* CHECK: [[@LINE+2]]:17: error: C code is given a value that may hide a function
*)
let forward x = give x
let _ = fun () -> forward 1
let _ = fun () -> forward (fun () -> s)
