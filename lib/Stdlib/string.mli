(** Immutable sequences of bytes. A bad size, index or range is an
    [Invalid_argument], and a range is an offset and a length. *)

(** The predefined type. *)
type t = string

(** The number of bytes, and access by an index from 0, checked or not. *)
external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_safe_get"
external unsafe_get : string -> int -> char = "%string_unsafe_get"

(** {1 Making strings} *)

(** One character repeated, and [f 0] to [f (n - 1)]. *)
val make : int -> char -> string
val init : int -> (int -> char) -> string
val empty : string

(** Copies of the whole or of a range. *)
val of_bytes : bytes -> string
val to_bytes : string -> bytes
val copy : string -> string
val sub : string -> int -> int -> string

(** Join two, or a list with a separator between its items. *)
external cat : string -> string -> string = "sluice_string_append"
val concat : string -> string list -> string

(** The parts between the separators, empty ones too. *)
val split_on_char : char -> string -> string list

(** {1 Traversal} *)

(** Visit the bytes from first to last; the [i] forms also pass the index. *)
val iter : (char -> unit) -> string -> unit
val iteri : (int -> char -> unit) -> string -> unit
val map : (char -> char) -> string -> string
val mapi : (int -> char -> char) -> string -> string

(** Fold from the first byte, or from the last. *)
val fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a
val fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a

(** Tests that stop as soon as the answer is known. *)
val for_all : (char -> bool) -> string -> bool
val exists : (char -> bool) -> string -> bool

(** {1 Searching} *)

(** The first occurrence, or with [r] the last, or else [Not_found] or [None]. *)
val index : string -> char -> int
val index_opt : string -> char -> int option
val rindex : string -> char -> int
val rindex_opt : string -> char -> int option

(** The same, starting at an index. *)
val index_from : string -> int -> char -> int
val index_from_opt : string -> int -> char -> int option
val rindex_from : string -> int -> char -> int
val rindex_from_opt : string -> int -> char -> int option

(** Whether there is an occurrence: anywhere, from an index on, or up to one. *)
val contains : string -> char -> bool
val contains_from : string -> int -> char -> bool
val rcontains_from : string -> int -> char -> bool

(** Tests of either end. *)
val starts_with : prefix:string -> string -> bool
val ends_with : suffix:string -> string -> bool

(** {1 Text} *)

(** Drops spaces, tabs, line breaks and form feeds from both ends. *)
val trim : string -> string

(** The text as it is written between double quotes. *)
val escaped : string -> string

(** Change the case of all ASCII letters, or of the first character. *)
val uppercase_ascii : string -> string
val lowercase_ascii : string -> string
val capitalize_ascii : string -> string
val uncapitalize_ascii : string -> string

(** The same for Latin-1. *)
val uppercase : string -> string
val lowercase : string -> string
val capitalize : string -> string
val uncapitalize : string -> string

(** In dictionary order. *)
val equal : t -> t -> bool
val compare : t -> t -> int

(** As in [Hashtbl]. *)
val seeded_hash : int -> t -> int [@@newer]
val hash : t -> int [@@newer]

(** The same bytes, in the same order. *)
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val of_seq : char Seq.t -> t

(** {1 Decoding} *)

(** Read an integer at a byte index, as in [Bytes]. *)
val get_uint8 : string -> int -> int
val get_int8 : string -> int -> int
val get_uint16_le : string -> int -> int
val get_uint16_be : string -> int -> int
val get_uint16_ne : string -> int -> int
val get_int16_le : string -> int -> int
val get_int16_be : string -> int -> int
val get_int16_ne : string -> int -> int
val get_int32_le : string -> int -> int32
val get_int32_be : string -> int -> int32
val get_int32_ne : string -> int -> int32
val get_int64_le : string -> int -> int64
val get_int64_be : string -> int -> int64
val get_int64_ne : string -> int -> int64

(** Decode the character at an index, or check that all of them decode. *)
val get_utf_8_uchar : string -> int -> Uchar.utf_decode [@@newer]
val get_utf_16le_uchar : string -> int -> Uchar.utf_decode [@@newer]
val get_utf_16be_uchar : string -> int -> Uchar.utf_decode [@@newer]
val is_valid_utf_8 : string -> bool [@@newer]
val is_valid_utf_16le : string -> bool [@@newer]
val is_valid_utf_16be : string -> bool [@@newer]

(** {1 Old names for operations on bytes} *)

(** See [Bytes]. *)
val create : int -> bytes
external set : bytes -> int -> char -> unit = "%bytes_safe_set"
val fill : bytes -> int -> int -> char -> unit
val blit : string -> int -> bytes -> int -> int -> unit
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_fill : bytes -> int -> int -> char -> unit = "sluice_bytes_fill"
external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "sluice_string_blit"
