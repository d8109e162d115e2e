(** 64-bit integers. Arithmetic wraps. *)

(** The predefined type. *)
type t = int64

(** Constants. *)
val zero : int64
val one : int64
val minus_one : int64
val max_int : int64
val min_int : int64

(** Arithmetic. *)
external neg : int64 -> int64 = "%int64_neg"
external add : int64 -> int64 -> int64 = "%int64_add"
external sub : int64 -> int64 -> int64 = "%int64_sub"
external mul : int64 -> int64 -> int64 = "%int64_mul"
val succ : int64 -> int64
val pred : int64 -> int64
val abs : int64 -> int64

(** Division truncates towards zero, and raises [Division_by_zero]. *)
external div : int64 -> int64 -> int64 = "%int64_div"
external rem : int64 -> int64 -> int64 = "%int64_mod"

(** Bitwise operations. A shift's count should be from 0 to 63. *)
external logand : int64 -> int64 -> int64 = "%int64_and"
external logor : int64 -> int64 -> int64 = "%int64_or"
external logxor : int64 -> int64 -> int64 = "%int64_xor"
val lognot : int64 -> int64
external shift_left : int64 -> int -> int64 = "%int64_lsl"
external shift_right : int64 -> int -> int64 = "%int64_asr"
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"

(** Conversions, which keep the low bits or truncate towards zero. *)
external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int64_to_int"
external of_float : float -> int64 = "%int64_of_float"
external to_float : int64 -> float = "%int64_to_float"
external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int64_to_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"

(** The bits of a double-precision float. *)
external bits_of_float : float -> int64 = "%int64_bits_of_float"
external float_of_bits : int64 -> float = "%int64_float_of_bits"

(** To and from an integer literal with no suffix. Other text is a [Failure]. *)
val to_string : int64 -> string
external of_string : string -> int64 = "sluice_int64_of_string"
val of_string_opt : string -> int64 option

(** Formats by one conversion such as ["%08x"]. *)
val format : string -> int64 -> string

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
val unsigned_div : int64 -> int64 -> int64
val unsigned_rem : int64 -> int64 -> int64
val unsigned_to_int : int64 -> int option
