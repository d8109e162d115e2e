(** Pairs. Functions are applied to the first part first. *)

(** A tuple of two. *)
type ('a, 'b) t = 'a * 'b

(** Make a pair and take it apart. *)
val make : 'a -> 'b -> 'a * 'b
val fst : 'a * 'b -> 'a
val snd : 'a * 'b -> 'b
val swap : 'a * 'b -> 'b * 'a

(** Apply a function to both parts, or one to each, or to one. *)
val fold : ('a -> 'b -> 'c) -> 'a * 'b -> 'c
val iter : ('a -> 'b -> unit) -> 'a * 'b -> unit
val map : ('a -> 'b) -> ('c -> 'd) -> 'a * 'c -> 'b * 'd
val map_fst : ('a -> 'b) -> 'a * 'c -> 'b * 'c
val map_snd : ('a -> 'b) -> 'c * 'a -> 'c * 'b

(** Compare by the first parts, and then by the second. *)
val equal : ('a -> 'b -> bool) -> ('c -> 'd -> bool) -> 'a * 'c -> 'b * 'd -> bool
val compare : ('a -> 'b -> int) -> ('c -> 'd -> int) -> 'a * 'c -> 'b * 'd -> int
