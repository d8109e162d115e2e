(* C code may do anything with what it sees, so it sees only public data.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let s = ("" [@flow.level secret])

external log : string -> unit = "log_line"
external run : (unit -> 'a) -> unit = "run"
external run_all : (int -> int -> string) list -> unit = "run_all"
external keep : string ref -> unit = "keep"

let _ = fun () -> log "public"
let _ = fun () -> log s (* leak *)
let _ = fun () -> if h then log "public" (* leak *)
external indirect : string -> unit = "log_line" (* leak *)
let _ = fun () -> List.iter indirect [ s ]
let _ = fun () -> let cell = ref "" in keep cell; cell := s (* leak *)
let _ = fun () -> run (fun () -> ignore s; 1)
let _ = fun () -> run (fun () -> s) (* leak *)
let _ = fun () -> run (fun () -> if h then raise Exit) (* leak *)
let _ = fun () -> run_all [ (fun _ _ -> s) ] (* leak *)
let _ = fun () -> Callback.register "peek" (fun () -> s) (* leak *)

(* One that is declared pure gives a function of its arguments. *)
external digest : string -> int = "digest" [@@flow.pure]
external apply : (unit -> int) -> int = "apply" [@@flow.pure]

let _ = fun () -> if h then ignore (digest s)
let _ = fun () -> print_int (digest "public")
let _ = fun () -> print_int (digest s) (* leak *)
let _ = fun () -> print_int (apply (fun () -> String.length s)) (* leak *)
