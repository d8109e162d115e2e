(* Programs that need subtyping, or where it could lose what ML accepts.
   RUN: sluice --engine=algebraic -O0 -warn-error +11 --run %s | FileCheck %s --match-full-lines
   RUN: sluice --engine=algebraic -O2 --run %s | FileCheck %s --match-full-lines

   CHECK: depth 3
   CHECK-NEXT: variance 7 2
   CHECK-NEXT: cells 2 3
   CHECK-NEXT: relaxed 1 a 1 b
   CHECK-NEXT: delta 1 x 4
   CHECK-NEXT: tags 0 5 9 b
   CHECK-NEXT: signature 1 s 2 3 0
   CHECK-NEXT: functor 2 1
   CHECK-NEXT: polymorphic 1 s 6 t
   CHECK-NEXT: recursive 3 2
   CHECK-NEXT: exceptions 1
   CHECK-NEXT: annotated 1 1 s 2
   CHECK-NEXT: local 2
   CHECK-NEXT: reading 1 2
*)
let () =
  let points = [ { p = { x = 1; y = 0 } }; { p = { x = 2 }; tag = "t" } ] in
  Printf.printf "depth %d\n" (List.fold_left (fun n r -> n + r.p.x) 0 points)

type 'a sink = Sink of ('a -> int)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let () =
  let feed (Sink f) = f { x = 7; extra = () } in
  let rec size = function Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r in
  Printf.printf "variance %d %d\n"
    (feed (if true then Sink (fun r -> r.x) else Sink (fun _ -> 0)))
    (size (Node (Node (Leaf, "s", Leaf), 1.5, Leaf)))

let () =
  let cell = ref { x = 1; y = 1 } and table = Hashtbl.create 4 in
  cell := { x = 2; z = "z" };
  Hashtbl.replace table 1 `Int;
  Hashtbl.replace table "one" `String;
  Hashtbl.replace table (1, 1) `Pair;
  Printf.printf "cells %d %d\n" !cell.x (Hashtbl.length table)

(* What is only an output is generalised, even in an application. *)
let id x = x
let nothing = id []
let hollow = id { items = [] }
let still : 'a. 'a list = nothing

let () =
  Printf.printf "relaxed %d %s %d %s\n"
    (List.hd (1 :: nothing))
    (List.hd ("a" :: still))
    (List.hd { hollow with items = [ 1 ] }.items)
    (List.hd { hollow with items = [ "b" ] }.items)

(* A function that stores its argument outside stays polymorphic. *)
let () =
  let seen = ref [] in
  let note x =
    seen := x :: !seen;
    x
  in
  let again x = note (note x) in
  let n = again 1 + 0 in
  let s = again "x" ^ "" in
  Printf.printf "delta %d %s %d\n" n s (List.length !seen)

let () =
  let arity = function `A -> 0 | `A n -> n in
  let rest = function `A n -> n | other -> ( match other with `B -> 9 | _ -> 8) in
  let keep = function `A -> `B | other -> other in
  Printf.printf "tags %d %d %d %s\n" (arity `A) (arity (`A 5)) (rest `B)
    (match keep `A with `B -> "b" | _ -> "?")

module Sealed : sig
  type +'a t

  val wrap : 'a -> 'a t
  val unwrap : 'a t -> 'a
  val first : 'a -> 'b -> 'a
  val same : ([< `A | `B of int > `A ] as 'v) -> 'v
  val count : [> `A ] -> int
  val store : int list ref
end = struct
  type 'a t = 'a list

  let wrap x = [ x ]
  let unwrap = List.hd
  let first x y = if x = y then x else x
  let same v = match v with `A | `B _ -> v
  let count = function `A -> 0 | _ -> 3
  let store = ref []
end

let () =
  let open Sealed in
  Printf.printf "signature %d %s %d %d %d\n"
    (unwrap (if true then wrap { x = 1; y = 2 } else wrap { x = 3 })).x (first "s" 1)
    (match same (`B 2) with `A -> 0 | `B n -> n)
    (count `Other) (List.length !store)

module Names = Map.Make (String)

let () =
  let map = Names.(empty |> add "a" { x = 1; y = 2 } |> add "b" { x = 5 }) in
  Printf.printf "functor %d %d\n" (Names.cardinal map) (Names.find "a" map).x

type poly = { apply : 'a. 'a -> 'a }
type 'a nest = Stop | More of 'a * ('a * 'a) nest

let rec total : 'a. ('a -> int) -> 'a nest -> int =
 fun weigh -> function
  | Stop -> 0
  | More (x, rest) -> weigh x + total (fun (l, r) -> weigh l + weigh r) rest

let local (type a) (x : a) : a = List.hd [ x ]

let () =
  let p = { apply = (fun x -> if x = 1 then x else x) } in
  Printf.printf "polymorphic %d %s %d %s\n" (p.apply 1) (p.apply "s")
    (total local (More (1, More ((2, 3), Stop))))
    (local "t")

let () =
  let rec from n = { head = n; tail = (fun () -> from (n + 1)) } in
  let rec depth = function [] -> 0 | l :: _ -> 1 + depth l in
  Printf.printf "recursive %d %d\n" (((from 1).tail ()).tail ()).head (depth [ [ [] ] ])

let () =
  let r = try if true then raise Exit else { x = 0; y = 0 } with Exit -> { x = 1 } in
  Printf.printf "exceptions %d\n" r.x

(* An annotation on one case does not hide the tags of the others, and a scheme's
   variable may pass through a definition that has no scheme. *)
let which = function (`A : [ `A | `B ]) -> 0 | `B -> 1

let rec outer : 'a. 'a -> 'a = fun x -> inner x
and inner y = if false then outer y else y

let () = Printf.printf "annotated %d %d %s %d\n" (which `B) (outer 1) (outer "s") (inner 2)

let distinct (type a) (l : a list) =
  let module S = Set.Make (struct type t = a let compare = compare end) in
  S.elements (S.of_list l)

let () = Printf.printf "local %d\n" (List.length (distinct [ 1; "s"; 1 ]))

(* Reading a field writes nothing, and a case that ML's types rule out is live. *)
type 'a box = { mutable v : 'a }

let () =
  let number = { v = 1 } and text = { v = "s" } in
  let live v w = ignore [ v; w ]; (match w with `A -> 0) + match v with `A -> 1 | _ -> 2 in
  ignore (if true then number else text).v;
  Printf.printf "reading %d %d\n" number.v (live `B `A)
