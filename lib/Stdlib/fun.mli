(** Functions on functions. *)

(** The usual combinators. *)
external id : 'a -> 'a = "%identity"
val const : 'a -> 'b -> 'a
val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
val negate : ('a -> bool) -> 'a -> bool
val compose : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b [@@newer]

(** Holds an exception that the [finally] of [protect] raised. *)
exception Finally_raised of exn

(** Runs the work and then [finally], whether the work returns or raises. *)
val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a
