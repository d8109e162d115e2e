(* Pairs. *)

type ('a, 'b) t = 'a * 'b

let make a b = (a, b)
let fst (a, _) = a
let snd (_, b) = b
let swap (a, b) = (b, a)

let fold f (a, b) = f a b
let iter (f : _ -> _ -> unit) (a, b) = f a b
let map f g (a, b) = let a = f a in (a, g b)
let map_fst f (a, b) = (f a, b)
let map_snd g (a, b) = (a, g b)

let equal same_fst same_snd (a, b) (c, d) = same_fst a c && same_snd b d

let compare order_fst order_snd (a, b) (c, d) =
  match order_fst a c with 0 -> order_snd b d | result -> result
