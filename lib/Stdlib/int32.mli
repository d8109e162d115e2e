(** 32-bit integers. Arithmetic wraps. *)

(** The predefined type. *)
type t = int32

(** Constants. *)
val zero : int32
val one : int32
val minus_one : int32
val max_int : int32
val min_int : int32

(** Arithmetic. *)
external neg : int32 -> int32 = "%int32_neg"
external add : int32 -> int32 -> int32 = "%int32_add"
external sub : int32 -> int32 -> int32 = "%int32_sub"
external mul : int32 -> int32 -> int32 = "%int32_mul"
val succ : int32 -> int32
val pred : int32 -> int32
val abs : int32 -> int32

(** Division truncates towards zero, and raises [Division_by_zero]. *)
external div : int32 -> int32 -> int32 = "%int32_div"
external rem : int32 -> int32 -> int32 = "%int32_mod"

(** Bitwise operations. A shift's count should be from 0 to 31. *)
external logand : int32 -> int32 -> int32 = "%int32_and"
external logor : int32 -> int32 -> int32 = "%int32_or"
external logxor : int32 -> int32 -> int32 = "%int32_xor"
val lognot : int32 -> int32
external shift_left : int32 -> int -> int32 = "%int32_lsl"
external shift_right : int32 -> int -> int32 = "%int32_asr"
external shift_right_logical : int32 -> int -> int32 = "%int32_lsr"

(** Conversions, which keep the low bits or truncate towards zero. *)
external of_int : int -> int32 = "%int32_of_int"
external to_int : int32 -> int = "%int32_to_int"
external of_float : float -> int32 = "%int32_of_float"
external to_float : int32 -> float = "%int32_to_float"

(** The bits of a single-precision float. *)
external bits_of_float : float -> int32 = "%int32_bits_of_float"
external float_of_bits : int32 -> float = "%int32_float_of_bits"

(** To and from an integer literal with no suffix. Other text is a [Failure]. *)
val to_string : int32 -> string
external of_string : string -> int32 = "sluice_int32_of_string"
val of_string_opt : string -> int32 option

(** Formats by one conversion such as ["%08x"]. *)
val format : string -> int32 -> string

(** Signed comparisons. *)
val compare : t -> t -> int
val equal : t -> t -> bool
val min : t -> t -> t
val max : t -> t -> t

(** As in [Hashtbl]. *)
val seeded_hash : int -> t -> int [@@newer]
val hash : t -> int [@@newer]

(** These read their operands as unsigned. *)
val unsigned_compare : t -> t -> int
val unsigned_div : int32 -> int32 -> int32
val unsigned_rem : int32 -> int32 -> int32
val unsigned_to_int : int32 -> int option
