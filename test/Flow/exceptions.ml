(* Raising, handlers and exceptions as values.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

exception A
exception B
exception C of int
exception Cell of int ref
exception Thunk of (unit -> int)
exception Same = A

let choose a b = if h then a else b
let fail () = if h then raise A

let _ = fun () -> try fail () with A -> print_newline () (* leak *)
let _ = fun () -> try fail () with Same -> print_newline () (* leak *)
let _ = fun () -> try fail () with _ -> print_newline () (* leak *)
let _ = fun () -> try fail () with B -> print_newline ()
let _ = fun () -> print_int (try fail (); 0 with A -> 1) (* leak *)
let _ = fun () -> print_int (try raise B with B -> n) (* leak *)
let _ = fun () -> if h then try print_newline () with A -> () (* leak *)
let _ = fun () -> if h then try () with A -> print_newline () (* leak *)
let _ = fun () -> (try fail () with A -> ()); print_newline ()
let _ = fun () -> (try fail () with B | A -> ()); print_newline ()
let _ = fun () -> (try fail () with _ -> ()); print_newline ()
let _ = fun () -> (try fail () with B -> ()); print_newline () (* leak *)
let _ = fun () -> (try fail () with A -> raise B); print_newline () (* leak *)
let _ = fun () -> match fail () with () -> print_newline () | exception A -> () (* leak *)

(* A clause that can fail removes nothing, and tells why it failed. *)
let _ = fun () -> (try fail () with A when false -> ()); print_newline () (* leak *)
let _ = fun () -> (try if h then raise (C 1) with C 0 -> ()); print_newline () (* leak *)
let _ = fun () -> try raise (C n) with C 0 -> print_newline () (* leak *)
let _ = fun () -> try raise (C n) with C 0 -> () | C _ -> print_newline () (* leak *)
let _ = fun () -> try raise A with _ when h -> () | A -> print_newline () (* leak *)
let _ = fun () -> print_int (try raise (C n) with C 0 -> 1) (* leak *)

exception Three of (int * int * int)
let _ = fun () -> print_int (try raise (Three (n, 1, 2)) with Three ((0, x, _) | (_, _, x)) -> x) (* leak *)

(* Payloads *)
let _ = fun () -> try raise (C n) with C x -> print_int x (* leak *)
let _ = fun () -> try raise (C n) with C _ -> print_newline ()
let _ = fun () -> try raise (C 0) with C x -> print_int x
let _ = fun () -> let r = ref 0 in (try raise (Cell r) with Cell c -> c := n); print_int !r (* leak *)
let _ = fun () -> try raise (Thunk (fun () -> n)) with Thunk f -> print_int (f ()) (* leak *)
let _ = fun () -> print_int (Hashtbl.hash (C n)) (* leak *)
exception Shown of int ref
let _ = fun () -> print_int (Hashtbl.hash (Shown (ref n))) (* leak *)

(* Values *)
let _ = fun () -> try raise (choose A B) with A -> print_newline () (* leak *)
let _ = fun () -> match choose A B with A -> print_newline () | _ -> () (* leak *)
let caught f = try f (); B with e -> e
let _ = fun () -> try raise (C n) with e -> (match e with C x -> print_int x | _ -> ()) (* leak *)
let _ = fun () -> try raise (C n) with e -> print_int (Hashtbl.hash e) (* leak *)
let _ = fun () -> try fail () with e -> ignore (e [@flow.at_most public]) (* leak *)
let _ = fun () -> let e = caught (fun () -> raise A) in try if h then raise e with A -> print_newline () (* leak *)

(* Raising again keeps the exceptions apart. *)
let again f cleanup = try f () with e -> cleanup (); raise e
let _ = fun () -> try again fail ignore with A -> print_newline () (* leak *)
let _ = fun () -> (try again fail ignore with A -> ()); print_newline ()
let _ = fun () -> try again (fun () -> raise B) fail with B -> print_newline () (* leak *)
let _ = fun () -> try (try raise (C n) with C _ as e -> raise e) with C x -> print_int x (* leak *)
let _ = fun () -> try (try raise A with A as e when h -> raise e | A -> ()) with A -> print_newline () (* leak *)

(* Other extensible types. *)
type message = ..
type message += Number of int
let _ = fun () -> match Number n with Number x -> print_int x | _ -> () (* leak *)
