(** Integers of the machine's width, 64 bits. Arithmetic wraps. *)

(** The predefined type. *)
type t = nativeint

(** Constants. *)
val zero : nativeint
val one : nativeint
val minus_one : nativeint
val max_int : nativeint
val min_int : nativeint
val size : int

(** Arithmetic. *)
external neg : nativeint -> nativeint = "%nativeint_neg"
external add : nativeint -> nativeint -> nativeint = "%nativeint_add"
external sub : nativeint -> nativeint -> nativeint = "%nativeint_sub"
external mul : nativeint -> nativeint -> nativeint = "%nativeint_mul"
val succ : nativeint -> nativeint
val pred : nativeint -> nativeint
val abs : nativeint -> nativeint

(** Division truncates towards zero, and raises [Division_by_zero]. *)
external div : nativeint -> nativeint -> nativeint = "%nativeint_div"
external rem : nativeint -> nativeint -> nativeint = "%nativeint_mod"

(** Bitwise operations. A shift's count should be from 0 to 63. *)
external logand : nativeint -> nativeint -> nativeint = "%nativeint_and"
external logor : nativeint -> nativeint -> nativeint = "%nativeint_or"
external logxor : nativeint -> nativeint -> nativeint = "%nativeint_xor"
val lognot : nativeint -> nativeint
external shift_left : nativeint -> int -> nativeint = "%nativeint_lsl"
external shift_right : nativeint -> int -> nativeint = "%nativeint_asr"
external shift_right_logical : nativeint -> int -> nativeint = "%nativeint_lsr"

(** Conversions, which keep the low bits or truncate towards zero. *)
external of_int : int -> nativeint = "%nativeint_of_int"
external to_int : nativeint -> int = "%nativeint_to_int"
external of_float : float -> nativeint = "%nativeint_of_float"
external to_float : nativeint -> float = "%nativeint_to_float"
val of_int32 : int32 -> nativeint
val to_int32 : nativeint -> int32

(** To and from an integer literal with no suffix. Other text is a [Failure]. *)
val to_string : nativeint -> string
external of_string : string -> nativeint = "sluice_nativeint_of_string"
val of_string_opt : string -> nativeint option

(** Formats by one conversion such as ["%08x"]. *)
val format : string -> nativeint -> string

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
val unsigned_div : nativeint -> nativeint -> nativeint
val unsigned_rem : nativeint -> nativeint -> nativeint
val unsigned_to_int : nativeint -> int option
