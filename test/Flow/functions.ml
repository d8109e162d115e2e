(* Functions, their application and polymorphism.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

exception A

let id x = x
let choose a b = if h then a else b
let fail_if c = if c then raise A

let _ = fun () -> print_int (id n) (* leak *)
let _ = fun () -> ignore (id n); print_int (id 1)
let _ = fun () -> print_int ((choose (fun () -> 1) (fun () -> 2)) ()) (* leak *)
let _ = fun () -> (choose (fun () -> print_newline ()) ignore) () (* leak *)
let _ = fun () -> let f () = print_newline () in if h then f () (* leak *)
let _ = fun () -> try fail_if h with A -> print_newline () (* leak *)
let _ = fun () -> (try fail_if h with A -> ()); try fail_if true with A -> print_newline ()
let _ = fun () -> let f () = if h then raise A; fun () -> print_newline () in f () () (* leak *)
let _ = fun () -> let f () () = print_newline () in if h then ignore (f ())
let _ = fun () -> let rec f k = if k = 0 then 0 else 1 + f (k - 1) in print_int (f n) (* leak *)
let _ = fun () -> let f : 'a. 'a -> 'a = fun x -> x in print_int (f n) (* leak *)
let _ = fun () -> let f ?(x = 0) () = x in print_int (f ?x:(choose None (Some 1)) ()) (* leak *)
let _ = fun () -> let f ~a ~b = a in print_int ((f ~b:0) ~a:n) (* leak *)
let _ = fun () -> let f (type t) (x : t) = x in print_int (f n) (* leak *)
let _ = fun () -> let f (type t) = if h then raise A in print_newline () (* leak *)

(* A cell is not generalised, whatever hides it. *)
let _ = fun () -> let r = ref 0 in let set x = r := x in set n; print_int !r (* leak *)
let _ = fun () -> let f = let r = ref 0 in fun x -> r := !r + x; !r in ignore (f n); print_int (f 0) (* leak *)
let _ = fun () -> let a = [| 0 |] in a.(0) <- n; print_int a.(0) (* leak *)
let _ = fun () -> let r = { contents = 0 } in r := n; print_int !r (* leak *)
let _ = fun () -> let l = id (choose [] []) in match l with [] -> print_newline () | _ -> () (* leak *)
let make () = ref 0
let _ = fun () -> let a = make () and b = make () in a := n; print_int !b

(* Polymorphic recursion and fields. *)
let rec deep : 'a. int -> 'a -> 'a = fun k x -> if k = 0 then x else fst (deep 0 (x, x))
let _ = fun () -> print_int (deep 1 n) (* leak *)
let rec guarded : 'a. bool -> 'a -> 'a -> 'a =
 fun top a b -> if top then (ignore (fst (guarded false (a, a) (b, b)) [@flow.at_most public]); a) else choose a b (* leak *)
type picker = { pick : 'a. 'a -> 'a -> 'a }
let _ = fun () -> let p = { pick = choose } in print_int (p.pick 1 2) (* leak *)
let _ = fun () -> let p = { pick = (fun a _ -> a) } in p.pick (ref 0) (ref 0) := 1; print_int (p.pick n 2) (* leak *)
let _ = fun () -> let p = { pick = (fun a _ -> a) } in print_int (p.pick (fun () -> n) (fun () -> 0) ()) (* leak *)
