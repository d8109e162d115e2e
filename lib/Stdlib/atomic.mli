(** Atomic references. A program has one thread, so they are plain cells. *)

(** A cell. *)
type !'a t

(** Make, read and write. [exchange] gives the old value. *)
val make : 'a -> 'a t
val get : 'a t -> 'a
val set : 'a t -> 'a -> unit
val exchange : 'a t -> 'a -> 'a

(** Writes only if the cell physically holds the value expected. *)
val compare_and_set : 'a t -> 'a -> 'a -> bool

(** Add to a number. [fetch_and_add] gives the old one. *)
val fetch_and_add : int t -> int -> int
val incr : int t -> unit
val decr : int t -> unit
