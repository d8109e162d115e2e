(* Tuples, records, variants and their patterns.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

type pair = { a : int; b : int }
type cell = { mutable v : int; mutable w : int }
type box = Box of int
type sum = L of int | R of int
type inline = Cell of { mutable x : int } | Nil
type tags = { tag : [ `A of int | `B ] }
type chain = { mutable next : chain option; item : int }

let choose a b = if h then a else b

let _ = fun () -> let x, _ = (n, 0) in print_int x (* leak *)
let _ = fun () -> let _, y = (n, 0) in print_int y
let _ = fun () -> let _, y = choose (0, 0) (1, 1) in print_int y (* leak *)
let _ = fun () -> match [ n ] with [ x ] -> print_int x | _ -> () (* leak *)
let _ = fun () -> match [ n ] with [ _ ] -> print_newline () | _ -> ()
let _ = fun () -> match choose [] [ 1 ] with [] -> print_newline () | _ -> () (* leak *)
let _ = fun () -> match [| n |] with [| x |] -> print_int x | _ -> () (* leak *)
let _ = fun () -> match choose [||] [| 1 |] with [||] -> print_newline () | _ -> () (* leak *)
let _ = fun () -> match choose 'a' 'A' with 'a' .. 'z' -> print_newline () | _ -> () (* leak *)

(* Records *)
let _ = fun () -> print_int { a = n; b = 0 }.a (* leak *)
let _ = fun () -> print_int { a = n; b = 0 }.b
let _ = fun () -> print_int (choose { a = 0; b = 0 } { a = 1; b = 1 }).b (* leak *)
let _ = fun () -> let { b; _ } = choose { a = 0; b = 0 } { a = 1; b = 1 } in print_int b (* leak *)
let _ = fun () -> print_int { { a = n; b = 0 } with b = 1 }.a (* leak *)
let _ = fun () -> print_int { { a = 0; b = n } with b = 1 }.b
let _ = fun () -> print_int { (choose { a = 0; b = 0 } { a = 1; b = 1 }) with b = 1 }.a (* leak *)
let _ = fun () -> let c = { v = 0; w = 0 } in c.v <- n; print_int c.v (* leak *)
let _ = fun () -> let c = { v = 0; w = 0 } in if h then c.v <- 1; print_int c.v (* leak *)
let _ = fun () -> let c = { v = 0; w = 0 } in if h then c.v <- n; print_int c.w
let _ = fun () -> let c = { v = 0; w = 0 } in (choose c { c with w = 1 }).v <- 1; print_int c.v (* leak *)
let _ = fun () -> let c = { next = None; item = 0 } in ignore (choose c c); print_int c.item

(* Variants *)
let _ = fun () -> let (Box x) = Box n in print_int x (* leak *)
let _ = fun () -> let (Box x) = choose (Box 0) (Box 1) in print_int x (* leak *)
let _ = fun () -> match choose (Box 0) (Box 1) with Box _ -> print_newline ()
let _ = fun () -> let (L x | R x) = choose (L 0) (R 1) in print_int x (* leak *)
let _ = fun () -> let (L x | R x) = R n in print_int x (* leak *)
let _ = fun () -> match L n with R x -> print_int x | L _ -> ()
let _ = fun () -> try let (L _) = choose (L 0) (R 0) in () with Match_failure _ -> print_newline () (* leak *)
let _ = fun () -> match Cell { x = 0 } with Cell c -> if h then c.x <- 1; print_int c.x | Nil -> () (* leak *)
let _ = fun () -> let (Some _ as o) = Some n in match o with Some x -> print_int x | None -> () (* leak *)
let _ = fun () -> match choose None (Some 1) with (None | Some _) as o -> ignore (o [@flow.at_most public]) (* leak *)

(* Polymorphic variants *)
let _ = fun () -> match choose `A `B with `A -> print_newline () | `B -> () (* leak *)
let _ = fun () -> match `A n with `A x -> print_int x (* leak *)
let _ = fun () -> match `A n with `A _ -> print_newline () | `B x -> print_int x
let _ = fun () -> match { tag = `A n }.tag with `A x -> print_int x | `B -> () (* leak *)
let _ = fun () -> match { tag = choose (`A 0) `B }.tag with `B -> print_newline () | _ -> () (* leak *)
let _ = fun () -> match ((`A n : [ `A of int ]) :> [ `A of int | `B ]) with `A x -> print_int x | `B -> () (* leak *)
let _ = fun () -> match ((choose `A `B : [ `A | `B ]) :> [ `A | `B | `C ]) with `A -> print_newline () | _ -> () (* leak *)
let _ = fun () -> match (`A n :> [ `A of int | `B ]) with `A x -> print_int x | `B -> () (* leak *)
let _ = fun () -> let f x = (x :> int) in print_int (f n) (* leak *)
type nest = [ `Leaf of int | `Node of nest ]
type wrapped = { nest : nest }
let _ = fun () -> match { nest = `Node (`Leaf n) }.nest with `Node (`Leaf x) -> print_int x | _ -> () (* leak *)
let _ = fun (x : [ `Leaf of int | `Node of nest ]) -> match ((`Node (`Leaf n) : nest) :> [ `Leaf of int | `Node of 'a | `Z ] as 'a) with `Node (`Leaf x) -> print_int x | _ -> () (* leak *)

(* A field of a locally abstract type is part of a value's content. *)
let _ = fun (type t) (x : t) -> let module M = struct type r = { f : t } end in print_int (Hashtbl.hash { M.f = (x [@flow.level secret]) }) (* leak *)

(* Records that no type declares. *)
let _ = fun () -> print_int { left = n; right = 0 }.left (* leak *)
let _ = fun () -> print_int { left = n; right = 0 }.right
let _ = fun () -> print_int (choose { left = 0 } { left = 1 }).left (* leak *)
let _ = fun () -> let { left } = choose { left = 0 } { left = 1 } in print_int left (* leak *)
let _ = fun () -> print_int { ({ left = n; right = 0 }) with right = 1 }.left (* leak *)
let _ = fun () -> print_int { ({ left = 0; right = 0 }) with right = n }.right (* leak *)
