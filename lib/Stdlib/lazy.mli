(** Computations that run at most once, when first needed. *)

(** The type of [lazy e]. *)
type 'a t = 'a lazy_t

(** Raised when a suspension forces itself. *)
exception Undefined

(** The value, computed if need be. An exception is kept and raised again. *)
external force : 'a t -> 'a = "%lazy_force"
external force_val : 'a t -> 'a = "%lazy_force"

(** Whether it has been forced, and gave a value. *)
external is_val : 'a t -> bool = "%lazy_is_val"

(** One that is already forced, and one that will call a function. *)
external from_val : 'a -> 'a t = "%lazy_from_val"
val from_fun : (unit -> 'a) -> 'a t

(** Applies a function when forced; [map_val] does so at once if it can. *)
val map : ('a -> 'b) -> 'a t -> 'b t
val map_val : ('a -> 'b) -> 'a t -> 'b t

(** Old names. *)
val lazy_from_fun : (unit -> 'a) -> 'a t
val lazy_from_val : 'a -> 'a t
val lazy_is_val : 'a t -> bool
