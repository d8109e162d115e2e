(* Inferred types are OCaml's, with and without levels.
   RUN: sluice -i %s | FileCheck %s
   RUN: echo 'let _ = (0 [@flow.level secret])' | cat %s - > %t.ml
   RUN: sluice -i %t.ml | FileCheck %s

   CHECK: val compose : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
   CHECK: val weak : '_weak1 list -> '_weak1 list
   CHECK: val relaxed : 'a list
   CHECK: val depth : 'a nested -> int
   CHECK: val closed : [< `A | `B of int ] -> int
   CHECK: val opened : [> `A ] -> int
   CHECK: val same : ([> `A | `B ] as 'a) -> 'a
   CHECK: val length : ([< `Cons of 'a * 'b | `Nil ] as 'b) -> int
   CHECK: val map : ('a -> 'b) -> 'a option -> 'b option
   CHECK: val labelled : ?by:int -> x:int -> int
   CHECK: val abstract : 'a -> 'a
   CHECK: val twice : poly -> int * bool
   CHECK: val widened : [ `A ] list -> [ `A | `B ] list
   CHECK: val row : {width : int; ..} -> int
*)
let compose f g x = f (g x)
let weak = List.map Fun.id
let relaxed = List.rev []

type 'a nested = Flat of 'a | Nest of ('a * 'a) nested

let rec depth : 'a. 'a nested -> int = function Flat _ -> 0 | Nest n -> 1 + depth n
let closed = function `A -> 0 | `B n -> n
let opened = function `A -> 0 | _ -> 1
let same = function `A -> `B | other -> other
let rec length = function `Nil -> 0 | `Cons (_, rest) -> 1 + length rest
let map f = function None as none -> none | Some x -> Some (f x)
let labelled ?(by = 1) ~x = x + by
let abstract (type t) (x : t) = x

type poly = { id : 'a. 'a -> 'a }

let twice { id } = (id 1, id true)
let widened (l : [ `A ] list) = (l :> [ `A | `B ] list)
let row r = r.width + 1
