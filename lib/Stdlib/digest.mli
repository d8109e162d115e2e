(** MD5 digests. They detect accidents, not attacks. *)

(** Sixteen bytes. *)
type t = string

(** As for strings. *)
val compare : t -> t -> int
val equal : t -> t -> bool

(** The digest of a whole text, or of the part at an offset and a length. *)
val string : string -> t
val bytes : bytes -> t
val substring : string -> int -> int -> t
val subbytes : bytes -> int -> int -> t

(** The digest of that many bytes, or if it is negative of all that is left. *)
val channel : in_channel -> int -> t

(** The digest of a file. *)
val file : string -> t

(** Write and read the sixteen bytes. *)
val output : out_channel -> t -> unit
val input : in_channel -> t

(** To and from 32 hexadecimal digits; else [Invalid_argument]. *)
val to_hex : t -> string
val from_hex : string -> t

(** The newer name of [from_hex]. *)
val of_hex : string -> string [@@newer]
