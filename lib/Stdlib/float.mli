(** IEEE 754 double-precision numbers. *)

(** The predefined type. *)
type t = float

(** Constants. [epsilon] is the gap above 1. *)
val zero : float
val one : float
val minus_one : float
val pi : float
val infinity : float
val neg_infinity : float
val nan : float
val max_float : float
val min_float : float
val epsilon : float

(** Arithmetic. [fma x y z] is [x * y + z], rounded once. *)
external neg : float -> float = "%negfloat"
external abs : float -> float = "%absfloat"
external add : float -> float -> float = "%addfloat"
external sub : float -> float -> float = "%subfloat"
external mul : float -> float -> float = "%mulfloat"
external div : float -> float -> float = "%divfloat"
external rem : float -> float -> float = "fmod"
external fma : float -> float -> float -> float = "fma"
external sqrt : float -> float = "%sqrtfloat"

(** The C library's functions. [round] takes a tie away from zero. *)
external cbrt : float -> float = "cbrt"
external exp : float -> float = "exp"
external exp2 : float -> float = "exp2"
external expm1 : float -> float = "expm1"
external log : float -> float = "log"
external log2 : float -> float = "log2"
external log10 : float -> float = "log10"
external log1p : float -> float = "log1p"
external cos : float -> float = "cos"
external sin : float -> float = "sin"
external tan : float -> float = "tan"
external acos : float -> float = "acos"
external asin : float -> float = "asin"
external atan : float -> float = "atan"
external cosh : float -> float = "cosh"
external sinh : float -> float = "sinh"
external tanh : float -> float = "tanh"
external acosh : float -> float = "acosh"
external asinh : float -> float = "asinh"
external atanh : float -> float = "atanh"
external erf : float -> float = "erf"
external erfc : float -> float = "erfc"
external trunc : float -> float = "trunc"
external round : float -> float = "round"
external ceil : float -> float = "ceil"
external floor : float -> float = "floor"
external pow : float -> float -> float = "pow"
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external copy_sign : float -> float -> float = "copysign"
external next_after : float -> float -> float = "nextafter"
external ldexp : float -> int -> float = "scalbln"
val frexp : float -> float * int
val modf : float -> float * float

(** The next float up, and down. *)
val succ : float -> float
val pred : float -> float

(** The kinds of float. *)
type nonrec fpclass = fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

(** Tests. *)
val classify_float : float -> fpclass
val is_finite : float -> bool
val is_infinite : float -> bool
val is_nan : float -> bool
val is_integer : float -> bool
val sign_bit : float -> bool

(** As in [Stdlib]. *)
external of_int : int -> float = "%floatofint"
external to_int : float -> int = "%intoffloat"
external of_string : string -> float = "sluice_float_of_string"
val of_string_opt : string -> float option
val to_string : float -> string

(** A total order, in which NaN is least and equals itself. *)
val compare : t -> t -> int
val equal : t -> t -> bool

(** NaN if either is. -0 is less than 0. *)
val min : t -> t -> t
val max : float -> float -> float
val min_max : float -> float -> float * float

(** The same, but NaN only if both are. *)
val min_num : t -> t -> t
val max_num : t -> t -> t
val min_max_num : float -> float -> float * float

(** As in [Hashtbl]. *)
val seeded_hash : int -> t -> int [@@newer]
val hash : t -> int

(** Arrays of floats, with the operations of [Array]. *)
module Array = CamlinternalFloatarray.Plain
module ArrayLabels = CamlinternalFloatarray.Labelled
