(** Unicode scalar values. *)

(** A code point from 0 to 0x10FFFF that is not a surrogate. *)
type t

(** The least, the greatest, the byte order mark and the replacement character. *)
val min : t
val max : t
val bom : t
val rep : t

(** Step over the surrogates, and raise [Invalid_argument] at either end. *)
val succ : t -> t
val pred : t -> t

(** To and from the code point. [of_int] raises [Invalid_argument]. *)
val is_valid : int -> bool
val of_int : int -> t
val unsafe_of_int : int -> t
val to_int : t -> int

(** To and from Latin-1. [to_char] raises [Invalid_argument]. *)
val is_char : t -> bool
val of_char : char -> t
val to_char : t -> char
val unsafe_to_char : t -> char

(** By code point. *)
val equal : t -> t -> bool
val compare : t -> t -> int
val hash : t -> int

(** {1 Decoding} *)

(** A character and the number of bytes that were read for it. *)
type utf_decode [@@newer]

(** A success, and a failure, whose character is [rep]. *)
val utf_decode : int -> t -> utf_decode [@@newer]
val utf_decode_invalid : int -> utf_decode [@@newer]

(** The parts of a result. *)
val utf_decode_is_valid : utf_decode -> bool [@@newer]
val utf_decode_length : utf_decode -> int [@@newer]
val utf_decode_uchar : utf_decode -> t [@@newer]

(** The size of a character's encoding. *)
val utf_8_byte_length : t -> int [@@newer]
val utf_16_byte_length : t -> int [@@newer]
