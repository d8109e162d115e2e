(* Every channel is public unless the policy sets it.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])
let s = ("" [@flow.level secret])

let choose a b = if h then a else b
let bytes () = Bytes.create 1

let _ = fun () -> output_char stdout (choose 'a' 'b') (* leak *)
let _ = fun () -> output_string stderr s (* leak *)
let _ = fun () -> output_string (choose stdout stderr) "" (* leak *)
let _ = fun () -> if h then seek_out stdout 0 (* leak *)
let _ = fun () -> if h then ignore (input_byte stdin) (* leak *)
let _ = fun () -> if h then ignore (input_line stdin) (* leak *)
let _ = fun () -> ignore (input stdin (bytes ()) 0 n) (* leak *)
let _ = fun () -> if h then close_in stdin (* leak *)
let _ = fun () -> exit n (* leak *)
let _ = fun () -> if h then Sys.set_signal Sys.sigpipe Sys.Signal_ignore (* leak *)

(* Files *)
let _ = fun () -> open_in s (* leak *)
let _ = fun () -> open_out s (* leak *)
let _ = fun () -> let file = open_out "f" in output_string file s (* leak *)
let _ = fun () -> let file = open_out "f" in if h then flush file (* leak *)
let _ = fun () -> let file = open_in "f" in if h then ignore (input_char file) (* leak *)
let _ = fun () -> Sys.remove s (* leak *)
let _ = fun () -> Sys.command s (* leak *)
