(* Branches, matches and loops.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

exception A
exception B

(* if *)
let _ = fun () -> print_int (if true then n else 0) (* leak *)
let _ = fun () -> print_int (if h then 1 else 1) (* leak *)
let _ = fun () -> if h then print_newline () (* leak *)
let _ = fun () -> if h then () else print_newline () (* leak *)
let _ = fun () -> h && (print_newline (); true) (* leak *)
let _ = fun () -> h || (print_newline (); true) (* leak *)
let _ = fun () -> (print_newline (); true) && h
let _ = fun () -> if h then (); print_newline ()

(* Sequence *)
let _ = fun () -> if h then raise A; print_newline () (* leak *)
let _ = fun () -> if h then raise A; if false then raise B; print_newline () (* leak *)
let _ = fun () -> if h then (raise A; print_newline ()) (* leak *)
let _ = fun () -> try if h then raise A; raise B with A -> () | B -> print_newline () (* leak *)
let _ = fun () -> print_newline (); if h then raise A
let _ = fun () -> (print_newline (), if h then raise A) (* leak *)
let _ = fun () -> ((if h then raise A), print_newline ())
let _ = fun () -> let x = if h then raise A in print_newline () (* leak *)
let _ = fun () -> if h then let x = print_newline () in x (* leak *)
let _ = fun () -> let rec a = (if h then raise A; 1) and b = (print_newline (); 2) in () (* leak *)
let _ = fun () -> let rec a = (print_newline (); 1) and b = (if h then raise A; 2) in () (* leak *)

(* match *)
let _ = fun () -> print_int (match n with 0 -> 1 | _ -> 2) (* leak *)
let _ = fun () -> match n with 0 -> () | _ -> print_newline () (* leak *)
let _ = fun () -> match n, 0 with 0, _ -> () | _, 0 -> print_newline () | _ -> () (* leak *)
let _ = fun () -> match 0, n with 0, _ -> print_newline () | _, 0 -> () | _ -> ()
let _ = fun () -> match () with _ when h -> () | _ -> print_newline () (* leak *)
let _ = fun () -> match n with 0 when print_newline (); true -> () | _ -> () (* leak *)
let _ = fun () -> match () with _ when if h then raise A; true -> print_newline () | _ -> () (* leak *)
let _ = fun () -> try match n with 0 -> () with Match_failure _ -> print_newline () (* leak *)
let _ = fun () -> try match h with true -> () | false -> () with _ -> print_newline ()
let _ = fun () -> try assert h with Assert_failure _ -> print_newline () (* leak *)
let _ = fun () -> try if h then assert false with Assert_failure _ -> print_newline () (* leak *)

(* Loops *)
let _ = fun () -> while h do print_newline () done (* leak *)
let _ = fun () -> while print_newline (); h do () done (* leak *)
let _ = fun () -> for _ = 1 to n do print_newline () done (* leak *)
let _ = fun () -> for _ = n downto 1 do print_newline () done (* leak *)
let _ = fun () -> for _ = 1 to 9 do print_newline (); if h then raise A done (* leak *)
let _ = fun () -> for i = n to n do ignore (i [@flow.at_most public]) done (* leak *)
let _ = fun () -> while h do () done; for _ = 1 to n do () done; print_newline ()

(* The five leaks that Flow Caml accepts. *)
let _ = fun () -> if (if h then raise A; true) then print_newline () (* leak *)
let _ = fun () -> try match if h then raise A with () -> () with A -> print_newline () (* leak *)
let _ = fun () -> while print_newline (); true do if h then raise A done (* leak *)
let _ = fun () -> for _ = (if h then raise A; 1) to 2 do print_newline () done (* leak *)
let _ = fun () -> ignore (h && (print_newline (); true)) (* leak *)
