(* What is read from a channel has its level, and so has a failure to use it.
   RUN: %leaks %s
*)

[@@@flow.channel stdin secret]
[@@@flow.channel stdout secret]
[@@@flow.channel argv secret]
[@@@flow.channel env secret]
[@@@flow.channel files secret]
[@@@flow.channel exit secret]

let h = (true [@flow.level secret])

let raises f = try ignore (f ()); 0 with _ -> 1
let bytes () = Bytes.create 1

let _ = fun () -> print_string (read_line ())
let _ = fun () -> (try while true do ignore (read_line ()) done with End_of_file -> ()); prerr_newline ()
let _ = fun () -> (input_line stdin [@flow.at_most public]) (* leak *)
let _ = fun () -> prerr_int (raises read_line) (* leak *)
let _ = fun () -> (input_byte stdin [@flow.at_most public]) (* leak *)
let _ = fun () -> (input stdin (bytes ()) 0 1 [@flow.at_most public]) (* leak *)
let _ = fun () -> let b = bytes () in ignore (input stdin b 0 1); (b [@flow.at_most public]) (* leak *)
let _ = fun () -> prerr_int (pos_in stdin) (* leak *)
let _ = fun () -> prerr_int (pos_out stdout) (* leak *)
let _ = fun () -> prerr_int (raises (fun () -> seek_in stdin 1)) (* leak *)
let _ = fun () -> (in_channel_length stdin [@flow.at_most public]) (* leak *)
let _ = fun () -> prerr_int (Array.length Sys.argv) (* leak *)
let _ = fun () -> prerr_int (raises (fun () -> Sys.getenv "HOME")) (* leak *)
let _ = fun () -> if h then exit 1; prerr_newline () (* leak *)
let _ = fun () -> (try if h then exit 1 with _ -> ()); prerr_newline () (* leak *)

(* Files *)
let _ = fun () -> prerr_int (raises (fun () -> open_in "f")) (* leak *)
let _ = fun () -> prerr_int (raises (fun () -> open_out "f")) (* leak *)
let _ = fun () -> (Sys.file_exists "f" [@flow.at_most public]) (* leak *)
let _ = fun () -> (Sys.readdir "." [@flow.at_most public]) (* leak *)
let _ = fun () -> prerr_int (raises (fun () -> Sys.remove "f")) (* leak *)
let _ = fun () -> (try close_out (open_out "f") with Sys_error _ -> ()); prerr_newline ()
