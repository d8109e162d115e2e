(* What is accepted: first beyond ML, then ML that equated parameters, copied
   schemes or rigid rows could get wrong.
RUN: sluice --engine=saturation --check -w -a %s
*)

let self x = x x
let omega () = (fun x -> x x) (fun x -> x x)
let rec eat _ = eat
let () = ignore (eat 1 "two" true)

(* Demands on a parameter clash only when a value comes. *)
let impossible x = (x + 1, x ^ "a")
let never r = r := 1; print_string !r
let maybe o x = match o with None -> () | Some r -> r := x; print_string !r
let () = maybe None 1

(* Each occurrence has its own variable, so nothing flows back into these. *)
let extend l = (List.map succ l, "a" :: l)
let _ = extend [ 1 ]
let select p v d = if p v then v else d
let _ = select (fun n -> n > 0 && n + 1 > 0) 1 "none"

let under_lambda f =
  let g x = if f x then x else x in
  (g 1 + 1, g "one" ^ "")
let _ = under_lambda (fun _ -> true)

let payloads y =
  let get x = match if true then y else x with `A v -> v | `B -> raise Exit in
  (get (`A 1) + 1, get (`A "a") ^ "")
let _ = payloads `B

(* The relaxed value restriction. *)
let empty = List.rev []
let _ = (List.map succ (1 :: empty), List.map (( ^ ) "") empty)
let pair = Fun.id ([], ref 0)
let _ = (1 + List.hd (fst pair), "" ^ List.hd (fst pair))
let thunk = Fun.id (fun () -> None)
let _ = (Option.map succ (thunk ()), Option.map not (thunk ()))
let tags = Fun.id [ `A ]
let _ = (List.map (function `A | `B -> 0) (`B :: tags), List.map (function `A -> 0) tags)
let suspended = Fun.id (lazy [])
let _ = (List.map succ (Lazy.force suspended), List.map not (Lazy.force suspended))

(* Coercions. *)
type small = [ `Leaf | `Node of small * small ]
type large = [ `Leaf | `Node of large * large | `Extra ]
let rec depth : small -> int = function `Leaf -> 0 | `Node (a, _) -> 1 + depth a
let widen (t : small) = (depth t, [ (t :> large); `Node (`Extra, `Extra) ])
let rec count : large -> int = function `Node (a, b) -> count a + count b | _ -> 1
let _ = List.map count (snd (widen (`Node (`Leaf, `Leaf))))
let lists (l : [ `A ] list) = `B :: (l :> [ `A | `B ] list)
let narrow (f : [ `A | `B ] -> int) = (f :> [ `A ] -> int)

(* Rigid variables and rows. *)
module Rows : sig
  val open_in : [> `A of int ] -> int
  val same : ([> `A ] as 'r) -> 'r
  val at_most : [< `A of int | `B ] -> int
  val kept : ([< `A | `B > `A ] as 'r) -> 'r
  val made : unit -> [> `A of 'a list ]
end = struct
  let open_in = function `A n -> n | _ -> 0
  let same = function `A -> `A | other -> other
  let at_most = function `A n -> n | `B | `C -> 0
  let kept x = if true then x else `A
  let made () = `A []
end
let _ = (Rows.open_in `Z, Rows.at_most `B, match Rows.kept `A with `A -> 0)

type poly = { id : 'a. 'a -> 'a }
let use { id } = (id 1 + 1, id "a" ^ "")
let _ = use { id = (fun x -> x) }
let swap (type a b) ((x : a), (y : b)) : b * a = (y, x)
let _ = (fst (swap (1, "a")) ^ "", fst (swap ("a", 1)) + 1)

module Ints = Map.Make (Int)
let none = Ints.empty
let _ = (Ints.find 1 (Ints.add 1 1 none) + 1, Ints.find 1 (Ints.add 1 "" none) ^ "")

let distinct (type a) (l : a list) =
  let module S = Set.Make (struct type t = a let compare = compare end) in
  S.elements (S.of_list l)
let _ = distinct [ 1; "two" ]

(* An alias of `_` is a default too, and sees only the other tags. *)
let only_b = function `B -> "b"
let aliased = function `A n -> n | _ as other -> only_b other
let _ = (aliased (`A 1) + 1, aliased `B ^ "")
