(* Recursive polymorphic variants, whose shapes are cyclic.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

let rec len = function `Nil -> 0 | `Cons t -> 1 + len t
let rec size = function `Leaf -> 1 | `Node (a, b) -> size a + size b
let rec sum = function `End -> 0 | `More (x, t) -> x + sum t
let rec count = function `End -> 0 | `More (_, t) -> 1 + count t
let rec map f = function `End -> `End | `More (x, t) -> `More (f x, map f t)
let rec drain = function `Stop -> 0 | `Next k -> 1 + drain (k ())
let rec last = function `Cell { contents = t } -> last t | `Last x -> x

(* A secret choice between lists says nothing of the lists chosen from. *)
let keep p = let a = if h then p else `Nil in ignore (len a); len p
let lose p = let a = if h then p else `Nil in ignore (len p); len a
let _ = fun () -> print_int (keep (`Cons `Nil))
let _ = fun () -> print_int (lose (`Cons `Nil)) (* leak *)

(* Nor does one subtree say anything of its sibling. *)
let left p q = ignore (size (`Node (p, q))); size p
let _ = fun () -> print_int (left `Leaf (if h then `Leaf else `Node (`Leaf, `Leaf)))
let _ = fun () -> print_int (left (if h then `Leaf else `Node (`Leaf, `Leaf)) `Leaf) (* leak *)

let _ = fun () -> print_int (len (`Cons (`Cons (`Cons (if h then `Nil else `Cons `Nil))))) (* leak *)
let _ = fun () -> print_int (count (`More (0, `More (n, `End))))
let _ = fun () -> print_int (sum (`More (0, `More (n, `End)))) (* leak *)
let _ = fun () -> print_int (count (map (( + ) n) (`More (0, `End))))
let _ = fun () -> print_int (sum (map (( + ) n) (`More (0, `End)))) (* leak *)
let _ = fun () -> print_int (drain (`Next (fun () -> `Stop)))
let _ = fun () -> print_int (drain (`Next (fun () -> if h then `Stop else `Next (fun () -> `Stop)))) (* leak *)
let _ = fun () -> print_int (last (`Cell (ref (`Last 0))))
let _ = fun () -> let r = ref (`Last 0) in let c = `Cell r in r := `Last n; print_int (last c) (* leak *)

(* A cycle of many shapes. *)
let rec eval = function
  | `Int i -> i
  | `Neg a -> - eval a
  | `Add (a, b) -> eval a + eval b
  | `Sub (a, b) -> eval a - eval b
  | `Mul (a, b) -> eval a * eval b
  | `And (a, b) -> eval a land eval b
  | `Or (a, b) -> eval a lor eval b
  | `Xor (a, b) -> eval a lxor eval b
  | `Shl (a, b) -> eval a lsl eval b
  | `Shr (a, b) -> eval a lsr eval b
  | `Min (a, b) -> min (eval a) (eval b)
  | `Max (a, b) -> max (eval a) (eval b)
  | `If (a, b, c) -> if eval a = 0 then eval c else eval b

let first a b = ignore (eval (`Add (a, b))); eval a
let _ = fun () -> print_int (first (`Neg (`Int 1)) (`Neg (`Int n)))
let _ = fun () -> print_int (first (`Neg (`Max (`Int 1, `Int n))) (`Int 1)) (* leak *)
