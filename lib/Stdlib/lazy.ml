(* Computations that run at most once, when first needed. *)

type 'a t = 'a lazy_t

exception Undefined = Undefined_lazy

external force : 'a t -> 'a = "%lazy_force"
external force_val : 'a t -> 'a = "%lazy_force"

external is_val : 'a t -> bool = "%lazy_is_val"

external from_val : 'a -> 'a t = "%lazy_from_val"
let from_fun f = lazy (f ())

let map f x = lazy (f (force x))
let map_val f x = if is_val x then from_val (f (force x)) else map f x

let lazy_from_fun = from_fun
let lazy_from_val x = from_val x
let lazy_is_val x = is_val x
