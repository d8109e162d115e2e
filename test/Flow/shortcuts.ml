(* Where inference makes fewer levels than the rules state, it finds the same flows.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

(* Arithmetic with a literal has its operand's level, but gives it nothing. *)
let _ = fun () -> print_int (n + 1) (* leak *)
let _ = fun () -> print_int (2 * (1 - n)) (* leak *)
let bump x = let r = ref (x + 1) in r := n; x
let _ = fun () -> print_int (bump 0)

(* A local function that is used once is not generalised; one that another
   definition uses is. *)
let _ = fun () -> let next x = x + 1 in print_int (next n) (* leak *)
let _ = fun () -> let next x = x + 1 in let wrap y = next y in ignore (wrap n); print_int (wrap 0)
let _ = fun () -> let say a b = print_int (a + b) in if h then say 1 2 (* leak *)
let _ = fun () -> let say a b = print_int (a + b) in if h then ignore (say 1)

(* Nor are the levels of plain data, whose uses still stay apart. *)
let _ = fun () -> let nil = [] in ignore (n :: nil); List.iter print_int (0 :: nil); ignore ("a" :: nil)
let _ = fun () -> let none : int ref option = None in Option.iter (fun r -> r := n) none; Option.iter (fun r -> print_int !r) none
let _ = fun () -> let (a, b) = (n, 0) in ignore a; print_int b
let _ = fun () -> let (a, b) = (n, 0) in ignore b; print_int a (* leak *)

(* A known function acts only on its last argument, and a choice of one still counts. *)
let _ = fun () -> let rec go i j = if i < j then (print_newline (); go (i + 1) j) in go 0 n (* leak *)
let _ = fun () -> let rec go i j = if j > 0 then (if h then go 0 else go 1) 0 else print_int i in go 0 1 (* leak *)
let _ = fun () -> let rec go i = print_newline (); fun j -> if h then ignore (go j : _ -> _) in go 0 0 (* leak *)

(* A list's tail has the list's own type. *)
let rec last = function [] -> 0 | [x] -> x | _ :: rest -> last rest
let _ = fun () -> print_int (last [0; n]) (* leak *)
let extend l = ignore (n :: l); l
let _ = fun () -> print_int (last (extend [0]))
