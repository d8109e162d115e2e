(* The primitives that the library uses but does not export. Most do not check
   their arguments: each caller proves them to be in range. *)

external unreachable : unit -> 'a = "%unreachable"
external unsafe_div : int -> int -> int = "%unsafe_divint"
external unsafe_mod : int -> int -> int = "%unsafe_modint"
external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
external hash_param : int -> int -> int -> 'a -> int = "sluice_hash"
external md5 : string -> int -> int -> string = "sluice_md5"
external random_seed : unit -> int = "sluice_sys_random_seed"
external expect_room : int -> unit = "%expect_room"

(* Arrays *)

let max_array_length = 0x3F_FFFF_FFFF_FFFF

external array_length : 'a array -> int = "%array_length"
external array_get : 'a array -> int -> 'a = "%array_unsafe_get"
external array_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external array_make : int -> 'a -> 'a array = "sluice_array_make"
external array_sub : 'a array -> int -> int -> 'a array = "sluice_array_sub"
external array_fill : 'a array -> int -> int -> 'a -> unit = "sluice_array_fill"

external array_blit : 'a array -> int -> 'a array -> int -> int -> unit
  = "sluice_array_blit"

(* Strings and bytes *)

let max_string_length = 0x1FF_FFFF_FFFF_FFF7

external string_length : string -> int = "%string_length"
external string_get : string -> int -> char = "%string_unsafe_get"
external string_sub : string -> int -> int -> string = "sluice_string_sub"
external bytes_length : bytes -> int = "%bytes_length"
external bytes_get : bytes -> int -> char = "%bytes_unsafe_get"
external bytes_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external bytes_create : int -> bytes = "sluice_bytes_create"
external bytes_fill : bytes -> int -> int -> char -> unit = "sluice_bytes_fill"
external as_string : bytes -> string = "%bytes_to_string"
external as_bytes : string -> bytes = "%bytes_of_string"

external bytes_blit : bytes -> int -> bytes -> int -> int -> unit
  = "sluice_bytes_blit"

external string_blit : string -> int -> bytes -> int -> int -> unit
  = "sluice_string_blit"

external get16 : bytes -> int -> int = "%caml_bytes_get16u"
external get32 : bytes -> int -> int32 = "%caml_bytes_get32u"
external get64 : bytes -> int -> int64 = "%caml_bytes_get64u"
external set16 : bytes -> int -> int -> unit = "%caml_bytes_set16u"
external set32 : bytes -> int -> int32 -> unit = "%caml_bytes_set32u"
external set64 : bytes -> int -> int64 -> unit = "%caml_bytes_set64u"

(* Numbers *)

external format_int64 : string -> int64 -> string = "sluice_format_int64"
external format_float : string -> float -> string = "sluice_format_float"
external int64_of_int : int -> int64 = "%int64_of_int"
external int64_to_int : int64 -> int = "%int64_to_int"
external int64_lsr : int64 -> int -> int64 = "%int64_lsr"
external bits_of_float : float -> int64 = "%int64_bits_of_float"
external float_of_bits : int64 -> float = "%int64_float_of_bits"
external trunc : float -> float = "trunc"

(* Channels *)

external write : out_channel -> string -> int -> int -> unit = "sluice_output"
external read : in_channel -> bytes -> int -> int -> int = "sluice_input"
external read_byte : in_channel -> int = "sluice_input_byte"

(* Ranges *)

external below : 'a -> 'a -> bool = "%lessthan"
external minus : int -> int -> int = "%subint"
external either : bool -> bool -> bool = "%sequor"

(* Whether [length] items from [offset] do not all lie within [size] items. *)
let outside size offset length =
  either (below offset 0)
    (either (below length 0) (below (minus size length) offset))

(* Sharing *)

(* Physical equality, only for choosing between a value and an equal copy. *)
external unchanged : 'a -> 'a -> bool = "%unchanged"
