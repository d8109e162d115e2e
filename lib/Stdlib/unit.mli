(** The type with one value. *)

(** The predefined type. *)
type t = unit = ()

(** Constant functions. *)
val equal : t -> t -> bool
val compare : t -> t -> int
val to_string : t -> string
