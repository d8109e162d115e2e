(* What inference makes of the rarer rules is well typed, also once printed.
RUN: sluice --emit=typed %s -o %t.mlir
RUN: sluice-opt --ml-verify-types %t.mlir -o /dev/null
RUN: sluice --emit=typed --engine=unify %s | sluice-opt --ml-verify-types -o /dev/null
*)
type tree = [ `Leaf | `Node of tree * tree ]
type 'a nested = Flat of 'a | Nest of ('a * 'a) nested
type id = { id : 'a. 'a -> 'a }
type 'a box = { contents : 'a; size : int }
type shape = Circle of { mutable radius : int } | Dot
type 'a event = ..
type 'a event += Got of 'a

(* The name of a recursive type must not capture a later item's variable. *)
let leaf : tree = `Leaf
let beside x = (x, leaf)

let rec count = function `Leaf -> 1 | `Node (l, r) -> count l + count r
let rec depth : 'a. 'a nested -> int = function Flat _ -> 0 | Nest n -> 1 + depth n
let relaxed = List.rev []
let weak : [ `A | `B ] list ref = ref []
let () = weak := [ `B ]
let twice { id } = (id 1, id "")
let nested = { id = (fun x -> ignore { id = (fun y -> ignore x; y) }; x) }
let retag f = function Some x -> Some (f x) | None as none -> none
let narrow = function #tree as t -> count t | `Other -> 0
let widen (t : tree) = (t :> [ tree | `Other ])
let refill b = { b with contents = "" }
let grow = function Circle c -> c.radius <- c.radius + 1 | Dot -> ()
let unpack = function Got x -> [ x ] | _ -> []
let scale ?(by = 2) ~offset n = (by * n) + offset
let later = scale 3
let scaled = List.map (scale ~offset:1) [ 1 ]
let first, (lazy second) = ((fun x -> x), lazy [])
let bump r = { r with total = r.total + 1 }

let find (type a) (test : a -> bool) items =
  let exception Found of a in
  try List.iter (fun x -> if test x then raise (Found x)) items; None
  with Found x -> Some x

module Stack : sig
  type +'a t
  type size = private int
  exception Empty of size
  val empty : 'a t
  val size : 'a t -> size
end = struct
  type 'a t = 'a list
  type size = int
  exception Empty of int
  let empty = []
  let size = List.length
end

module Names = Map.Make (String)

let total = (Stack.size Stack.empty :> int) + Names.cardinal (Names.singleton "" ())
