(* The examples of the MLsub paper, in OCaml's syntax.
   RUN: sluice --engine=algebraic -i %s | FileCheck %s --match-full-lines
   RUN: sluice --engine=algebraic --run %s | FileCheck %s --check-prefix=RUNS
   RUNS: true true 2 one 3 fed

   CHECK: val select : ('a -> bool) -> 'a -> 'b -> 'a | 'b
   CHECK-NEXT: val twice : ('a | 'b -> 'a) -> 'b -> 'a
   CHECK-NEXT: val always : top -> bool
   CHECK-NEXT: val self : ('a -> 'b) & 'a -> 'b
   CHECK-NEXT: val applied : bool
   CHECK-NEXT: val choose : 'a -> 'a -> 'a
   CHECK-NEXT: val eat : top -> 'a as 'a
   CHECK-NEXT: val pass : ('a -> 'b) -> 'b as 'a
   CHECK-NEXT: val under : (int | string -> bool) -> int * string
   CHECK-NEXT: val free : {l : 'a} & (bool -> bool) -> 'a
   CHECK-NEXT: val map : ('a -> 'b) -> 'a list -> 'b list
   CHECK-NEXT: val records : {a : int} list
*)
let select p v d = if p v then v else d
let twice f x = f (f x)
let always = twice (fun _ -> true)
let self x = x x
let applied = self (fun _ -> true)
let choose x y = if Random.bool () then x else y
let eat = (fun f -> (fun x -> f (fun v -> x x v)) (fun x -> f (fun v -> x x v))) (fun f _ -> f)
let rec pass k = k pass

let under f =
  let g x = if f x then x else x in
  (g 1, g "one")

let free x = if x true then x.l else x.l
let rec map f = function [] -> [] | x :: rest -> f x :: map f rest
let records = [ { a = 1; b = true }; { c = "c"; a = 2 } ]

let () =
  let n, s = under (fun _ -> true) in
  ignore (eat 1 "two" ());
  Printf.printf "%b %b %d %s %d %s\n" (always "anything") applied (n + 1) s
    (List.fold_left ( + ) 0 (map (fun r -> r.a) records))
    (pass (fun _ -> "fed"))
