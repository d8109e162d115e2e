(* A function and its format share one scheme, of which each call has an instance.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

let _ = fun () -> ignore (Printf.sprintf "%d %s" n "a"); print_string (Printf.sprintf "%d %s" 1 "a")
let _ = fun () -> print_string (Printf.sprintf "%d %s" n "a") (* leak *)
let _ = fun () -> Printf.printf "%d\n" 1
let _ = fun () -> Printf.printf "%d\n" n (* leak *)
let _ = fun () -> if h then Printf.printf "%d\n" 1 (* leak *)
let _ = fun () -> if h then Printf.printf "text" (* leak *)
let _ = fun () -> if h then ignore (Printf.printf "%d\n")
let _ = fun () -> Printf.printf "%a" (fun oc () -> if h then output_char oc 'a') () (* leak *)
let _ = fun () -> Printf.ksprintf print_string "%d" n (* leak *)
let _ = fun () -> Scanf.sscanf (string_of_int n) "%d" print_int (* leak *)

(* A format that is passed on has a scheme of its own. *)
let show format = Printf.sprintf format
let _ = fun () -> print_string (show "%d" 1)
let _ = fun () -> print_string (show "%d" n) (* leak *)

let fill x y =
  let a = Buffer.create 1 and b = Buffer.create 1 in
  Printf.bprintf a "%d" x; Printf.bprintf b "%d" y; Buffer.contents b
let _ = fun () -> print_string (fill n 1)
let _ = fun () -> print_string (fill 1 n) (* leak *)
