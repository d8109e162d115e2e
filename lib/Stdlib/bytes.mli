(** Mutable sequences of bytes. A bad size, index or range is an
    [Invalid_argument], and a range is an offset and a length. *)

(** The predefined type. *)
type t = bytes

(** The number of bytes, and access by an index from 0. *)
external length : bytes -> int = "%bytes_length"
external get : bytes -> int -> char = "%bytes_safe_get"
external set : bytes -> int -> char -> unit = "%bytes_safe_set"

(** These check no index or range. *)
external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_fill : bytes -> int -> int -> char -> unit = "sluice_bytes_fill"
external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "sluice_bytes_blit"
external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "sluice_string_blit"

(** Conversions with no copy. The bytes must not be written afterwards. *)
external unsafe_to_string : bytes -> string = "%bytes_to_string"
external unsafe_of_string : string -> bytes = "%bytes_of_string"

(** {1 Making and copying} *)

(** Zeros; one character repeated; and [f 0] to [f (n - 1)]. *)
val create : int -> bytes
val make : int -> char -> bytes
val init : int -> (int -> char) -> bytes
val empty : bytes

(** Copies of the whole or of a range. *)
val copy : bytes -> bytes
val of_string : string -> bytes
val to_string : bytes -> string
val sub : bytes -> int -> int -> bytes
val sub_string : bytes -> int -> int -> string

(** A copy with room added on the left and the right, or cut off if negative. *)
val extend : bytes -> int -> int -> bytes

(** Sets every byte of a range. *)
val fill : bytes -> int -> int -> char -> unit

(** [blit source i target j n] copies [n] bytes. The ranges may overlap. *)
val blit : bytes -> int -> bytes -> int -> int -> unit
val blit_string : string -> int -> bytes -> int -> int -> unit

(** Join two, or a list with a separator between its items. *)
val cat : bytes -> bytes -> bytes
val concat : bytes -> bytes list -> bytes

(** {1 Traversal} *)

(** Visit the bytes from first to last; the [i] forms also pass the index. *)
val iter : (char -> unit) -> bytes -> unit
val iteri : (int -> char -> unit) -> bytes -> unit
val map : (char -> char) -> bytes -> bytes
val mapi : (int -> char -> char) -> bytes -> bytes

(** Fold from the first byte, or from the last. *)
val fold_left : ('a -> char -> 'a) -> 'a -> bytes -> 'a
val fold_right : (char -> 'a -> 'a) -> bytes -> 'a -> 'a

(** Tests that stop as soon as the answer is known. *)
val exists : (char -> bool) -> bytes -> bool
val for_all : (char -> bool) -> bytes -> bool

(** {1 Searching} *)

(** The first occurrence, or with [r] the last, or else [Not_found] or [None]. *)
val index : bytes -> char -> int
val index_opt : bytes -> char -> int option
val rindex : bytes -> char -> int
val rindex_opt : bytes -> char -> int option

(** The same, starting at an index. *)
val index_from : bytes -> int -> char -> int
val index_from_opt : bytes -> int -> char -> int option
val rindex_from : bytes -> int -> char -> int
val rindex_from_opt : bytes -> int -> char -> int option

(** Whether there is an occurrence: anywhere, from an index on, or up to one. *)
val contains : bytes -> char -> bool
val contains_from : bytes -> int -> char -> bool
val rcontains_from : bytes -> int -> char -> bool

(** Tests of either end. *)
val starts_with : prefix:bytes -> bytes -> bool
val ends_with : suffix:bytes -> bytes -> bool

(** The parts between the separators, empty ones too. *)
val split_on_char : char -> bytes -> bytes list

(** {1 Text} *)

(** Drops spaces, tabs, line breaks and form feeds from both ends. *)
val trim : bytes -> bytes

(** The text as it is written between double quotes. *)
val escaped : bytes -> bytes

(** Change the case of all ASCII letters, or of the first character. *)
val uppercase_ascii : bytes -> bytes
val lowercase_ascii : bytes -> bytes
val capitalize_ascii : bytes -> bytes
val uncapitalize_ascii : bytes -> bytes

(** The same for Latin-1. *)
val uppercase : bytes -> bytes
val lowercase : bytes -> bytes
val capitalize : bytes -> bytes
val uncapitalize : bytes -> bytes

(** In dictionary order. *)
val compare : t -> t -> int
val equal : t -> t -> bool

(** The same bytes, in the same order. A sequence reads them as it goes. *)
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val of_seq : char Seq.t -> t

(** {1 Binary integers}

    [le] and [ne] are little-endian, and [be] big-endian. *)

(** Read at a byte index. *)
val get_uint8 : bytes -> int -> int
val get_int8 : bytes -> int -> int
val get_uint16_le : bytes -> int -> int
val get_uint16_be : bytes -> int -> int
val get_uint16_ne : bytes -> int -> int
val get_int16_le : bytes -> int -> int
val get_int16_be : bytes -> int -> int
val get_int16_ne : bytes -> int -> int
val get_int32_le : bytes -> int -> int32
val get_int32_be : bytes -> int -> int32
val get_int32_ne : bytes -> int -> int32
val get_int64_le : bytes -> int -> int64
val get_int64_be : bytes -> int -> int64
val get_int64_ne : bytes -> int -> int64

(** Write the low bits at a byte index. *)
val set_uint8 : bytes -> int -> int -> unit
val set_int8 : bytes -> int -> int -> unit
val set_uint16_le : bytes -> int -> int -> unit
val set_uint16_be : bytes -> int -> int -> unit
val set_uint16_ne : bytes -> int -> int -> unit
val set_int16_le : bytes -> int -> int -> unit
val set_int16_be : bytes -> int -> int -> unit
val set_int16_ne : bytes -> int -> int -> unit
val set_int32_le : bytes -> int -> int32 -> unit
val set_int32_be : bytes -> int -> int32 -> unit
val set_int32_ne : bytes -> int -> int32 -> unit
val set_int64_le : bytes -> int -> int64 -> unit
val set_int64_be : bytes -> int -> int64 -> unit
val set_int64_ne : bytes -> int -> int64 -> unit

(** {1 Unicode} *)

(** Decode the character at an index. *)
val get_utf_8_uchar : bytes -> int -> Uchar.utf_decode [@@newer]
val get_utf_16le_uchar : bytes -> int -> Uchar.utf_decode [@@newer]
val get_utf_16be_uchar : bytes -> int -> Uchar.utf_decode [@@newer]

(** Whether all the bytes decode. *)
val is_valid_utf_8 : bytes -> bool [@@newer]
val is_valid_utf_16le : bytes -> bool [@@newer]
val is_valid_utf_16be : bytes -> bool [@@newer]

(** Encode a character at an index, and give its size, or 0 if it does not fit. *)
val set_utf_8_uchar : bytes -> int -> Uchar.t -> int [@@newer]
val set_utf_16le_uchar : bytes -> int -> Uchar.t -> int [@@newer]
val set_utf_16be_uchar : bytes -> int -> Uchar.t -> int [@@newer]
