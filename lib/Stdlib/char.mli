(** Bytes as characters. *)

(** The predefined type. *)
type t = char

(** A character's code and back. [chr] raises [Invalid_argument] outside 0 to
    255, which [unsafe_chr] does not check. *)
external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
val chr : int -> char

(** The character as it is written between single quotes. *)
val escaped : char -> string

(** Change the case of an ASCII letter. *)
val lowercase_ascii : char -> char
val uppercase_ascii : char -> char

(** Change the case of a Latin-1 letter. *)
val lowercase : char -> char
val uppercase : char -> char

(** [compare] gives the difference of the codes. *)
val compare : t -> t -> int
val equal : t -> t -> bool

(** As in [Hashtbl]. *)
val seeded_hash : int -> char -> int [@@newer]
val hash : char -> int [@@newer]
