(* IEEE 754 double-precision numbers. *)

type t = float

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 0x1.921F_B544_42D1_8p1
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let max_float = max_float
let min_float = min_float
let epsilon = epsilon_float

external neg : float -> float = "%negfloat"
external abs : float -> float = "%absfloat"
external add : float -> float -> float = "%addfloat"
external sub : float -> float -> float = "%subfloat"
external mul : float -> float -> float = "%mulfloat"
external div : float -> float -> float = "%divfloat"
external rem : float -> float -> float = "fmod"
external fma : float -> float -> float -> float = "fma"
external sqrt : float -> float = "%sqrtfloat"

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
let frexp = frexp
let modf = modf

let succ x = next_after x infinity
let pred x = next_after x neg_infinity

type nonrec fpclass = fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float = classify_float
let is_finite x = abs x <= max_float
let is_infinite x = abs x > max_float
let is_nan (x : t) = x <> x
let is_integer x = is_finite x && x = trunc x
let sign_bit x = CamlinternalPrim.bits_of_float x < 0L

external of_int : int -> float = "%floatofint"
external to_int : float -> int = "%intoffloat"
external of_string : string -> float = "sluice_float_of_string"
let of_string_opt = float_of_string_opt
let to_string = string_of_float

let compare (a : t) b = compare a b
let equal a b = compare a b = 0

(* Like [<], but also puts -0 before 0. *)
let before a b = a < b || (a = b && sign_bit a && not (sign_bit b))

let min a b = if is_nan a || before a b then a else b
let max a b = if is_nan b || before a b then b else a
let min_max a b = (min a b, max a b)

let min_num a b = if is_nan b || before a b then a else b
let max_num a b = if is_nan a || before a b then b else a
let min_max_num a b = (min_num a b, max_num a b)

let seeded_hash seed (x : t) = CamlinternalPrim.hash_param 10 100 seed x
let hash x = seeded_hash 0 x

module Array = CamlinternalFloatarray.Plain
module ArrayLabels = CamlinternalFloatarray.Labelled
