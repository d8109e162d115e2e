(* How the rest of OCaml's types print, and that typed IR parses back and runs.
   RUN: sluice --engine=algebraic -i %s | FileCheck %s --match-full-lines
   RUN: sluice --engine=algebraic --emit=typed %s -o %t.mlir
   RUN: FileCheck %s --check-prefix=IR < %t.mlir
   RUN: sluice-opt %t.mlir -o %t.again.mlir
   RUN: sluice --run %t.again.mlir | FileCheck %s --check-prefix=RUNS
   IR: ml.engine = "algebraic"
   RUNS: 2 other

   CHECK: val fail : top -> bot
   CHECK-NEXT: val length : top list -> int
   CHECK-NEXT: val clash : int & bool -> int
   CHECK-NEXT: val either : bool -> int | string
   CHECK-NEXT: val get : 'a ref -> 'a
   CHECK-NEXT: val counter : unit -> (-'a +(int | 'a)) ref
   CHECK-NEXT: val bump : {a : (-int +int)} & 'a -> 'a
   CHECK-NEXT: val name : [ `A of string | _ ] -> string
   CHECK-NEXT: val flip : [ `A | `B of 'a ] -> [ `A of 'a | `B ]
   CHECK-NEXT: val arity : [ `A | `A of 'a ] -> int | 'a
   CHECK-NEXT: val sum : ([ `Cons of int * 'a | `Nil ] as 'a) -> int
   CHECK-NEXT: val labelled : ?by:'a -> f:(int | 'a -> 'b) -> unit -> 'b
   CHECK-NEXT: val empty : bot list
   CHECK-NEXT: val total : int ref
   CHECK-NEXT: val next : unit -> int
   CHECK-NEXT: val weak : int -> int
*)
let fail _ = raise Exit
let rec length = function [] -> 0 | _ :: rest -> 1 + length rest
let clash x = if x then x + 1 else 0
let either b = if b then 1 else "one"
let get r = !r
let counter () = ref 0
let bump r = { r with a = r.a + 1 }
let name = function `A s -> s ^ "" | _ -> "other"
let flip = function `A -> `B | `B x -> `A x
let arity = function `A -> 0 | `A x -> x
let rec sum = function `Nil -> 0 | `Cons (x, rest) -> x + sum rest
let labelled ?by ~f () = f (match by with Some x -> x | None -> 1)
let empty = List.rev []
let total = ref 0

let next () =
  incr total;
  !total

let weak = (fun f -> f) (fun x -> x)
let () = Printf.printf "%d %s\n" (weak (bump { a = 1; b = () }).a) (name `Z)
