(*
RUN: sluice -O0 --run %s | FileCheck --match-full-lines %s
RUN: sluice -O2 --gc-stress --run %s | FileCheck --match-full-lines %s

CHECK: dot blank circle 2 box 3 blank
CHECK-NEXT: exit
CHECK-NEXT: 0 1 s 2 3 4
CHECK-NEXT: 1 4 ss 3 7 5
CHECK-NEXT: 2 11 sss 4 12 6
CHECK-NEXT: 25000 0
CHECK-NEXT: 999000
CHECK-NEXT: 11234569
*)

type shape = Dot | Blank | Circle of float | Box of int * string

let rec pick n =
  if n > 3 then if pick (n - 4) = Dot then Blank else Dot
  else match n with 0 -> Dot | 1 -> Blank | 2 -> Circle (float n) | _ -> Box (n, "box")

(* More results than there are registers, through a handler. *)
let rec many n =
  if n = 0 then (0, 1., "s", 2L, 3., 4.)
  else if n < 0 then raise Exit
  else
    let a, b, c, d, e, f = many (n - 1) in
    (a + 1, b +. e, c ^ "s", Int64.succ d, e +. f, f +. 1.)

let rec even n x = if n = 0 then Some (x, n) else odd (n - 1) (x +. 0.5)
and odd n x = if n = 0 then None else even (n - 1) x

let rec stutter = function [] -> [] | x :: rest -> x :: x :: stutter rest

type tree = Leaf | Node of tree * int * tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, v, r) -> if x < v then Node (insert x l, v, r) else Node (l, v, insert x r)

let rec keys = function Leaf -> "" | Node (l, v, r) -> keys l ^ string_of_int v ^ keys r

let () =
  for n = 0 to 4 do
    match pick n with
    | Dot -> print_string "dot "
    | Blank -> print_string "blank "
    | Circle r -> Printf.printf "circle %g " r
    | Box (w, name) -> Printf.printf "%s %d " name w
  done;
  print_newline ();
  for n = -1 to 2 do
    match many n with
    | a, b, c, d, e, f -> Printf.printf "%d %g %s %Ld %g %g\n" a b c d e f
    | exception Exit -> print_endline "exit"
  done;
  (match even 100_000 0. with Some (x, n) -> Printf.printf "%g %d\n" x n | None -> ());
  Printf.printf "%d\n" (List.fold_left ( + ) 0 (stutter (List.init 1000 Fun.id)));
  print_endline (keys (List.fold_right insert [ 3; 1; 4; 1; 5; 9; 2; 6 ] Leaf))
