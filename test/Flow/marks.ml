(* Each mark, in each position.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])
[@@@flow.order staff < admin; audit < admin; untrusted]

let s = (1 [@flow.level staff])
let a = 1 [@@flow.level audit]

(* The order *)
let _ = (s + a [@flow.at_most admin])
let _ = ((s + a) [@flow.at_most staff + audit])
let _ = ((s + a) [@flow.at_most staff]) (* leak *)
let _ = ((1 [@flow.level admin]) [@flow.at_most staff + audit]) (* leak *)
let _ = (s [@flow.at_most untrusted]) (* leak *)
let _ = (n [@flow.at_most admin + untrusted]) (* leak *)

(* level *)
let _ = ((n [@flow.level staff]) [@flow.at_most admin]) (* leak *)
let _ = fun () -> print_int (List.length ([ 1 ] [@flow.level staff])) (* leak *)
let _ = fun () -> try ignore ((raise Exit) [@flow.level secret]) with Exit -> print_newline ()

(* at_most *)
let _ = ((0, [ ref n ]) [@flow.at_most public]) (* leak *)
let _ = ((fun () -> n) [@flow.at_most public])
let _ = if h then (1 [@flow.at_most public]) else 0

(* declassify *)
let _ = fun () -> print_int (fst ((n, [ n ]) [@flow.declassify public]))
let _ = fun () -> print_int (n [@flow.declassify staff]) (* leak *)
let _ = fun () -> if h then print_int (n [@flow.declassify public]) (* leak *)
let _ = fun () -> ignore ((if h then raise Exit) [@flow.declassify public]); print_newline () (* leak *)

(* Types *)
type user = { name : string; pin : int; [@flow.level secret] mutable visits : int [@flow.level public] }
type token = (int[@flow.level staff])
type answer = Answer of (int[@flow.level public])
exception Refused of (int[@flow.level public])

let _ = fun () -> print_int { name = ""; pin = 0; visits = 0 }.pin (* leak *)
let _ = fun () -> print_string { name = ""; pin = n; visits = 0 }.name
let _ = fun () -> print_int (Hashtbl.hash { name = ""; pin = 0; visits = 0 }) (* leak *)
let _ = fun () -> { name = ""; pin = 0; visits = n }.visits (* leak *)
let _ = fun u -> if h then u.visits <- 1 (* leak *)
let _ = fun () -> print_int (0 : token) (* leak *)
let _ = fun () -> (a : token) (* leak *)
let _ = fun (t : token) -> print_int t (* leak *)
let _ = fun () -> let (_ : token) = a in () (* leak *)
let _ = fun () -> match a with (_ : token) -> () (* leak *)
let _ = fun () -> Answer n (* leak *)
let _ = fun () -> Refused n (* leak *)
let _ = fun () -> print_int (snd ((0, 0) : int * token)) (* leak *)
let _ = fun () -> List.iter print_int ([ 0 ] : token list) (* leak *)
let _ = fun () -> print_int (((fun () -> 0) : unit -> token) ()) (* leak *)
let _ = fun () -> (print_int : token -> unit) (* leak *)
let _ = fun () -> match (`A 0 : [ `A of token ]) with `A x -> print_int x (* leak *)
let _ = fun () -> print_int (0 :> token) (* leak *)
let _ = fun () -> let f : 'a. 'a -> token = fun _ -> 0 in print_int (f ()) (* leak *)
type nest = [ `Leaf of token | `Node of nest ]
let _ = fun () -> match (`Node (`Leaf 0) : nest) with `Node (`Leaf x) -> print_int x | _ -> () (* leak *)
external length : string -> token = "%string_length"
let _ = fun () -> print_int (length "") (* leak *)
