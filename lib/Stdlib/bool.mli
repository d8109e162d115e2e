(** Truth values. *)

(** The predefined type. *)
type t = bool = false | true

(** As in [Stdlib]. *)
val not : bool -> bool
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"

(** [false] is less. *)
val equal : bool -> bool -> bool
val compare : bool -> bool -> int

(** [true] is 1. *)
val to_int : bool -> int
val to_float : bool -> float
val to_string : bool -> string

(** As in [Hashtbl]. *)
val seeded_hash : int -> t -> int [@@newer]
val hash : t -> int [@@newer]
