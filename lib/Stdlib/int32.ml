(* 32-bit integers. *)

type t = int32

let zero = 0l
let one = 1l
let minus_one = -1l
let max_int = 0x7FFF_FFFFl
let min_int = -0x8000_0000l

external neg : int32 -> int32 = "%int32_neg"
external add : int32 -> int32 -> int32 = "%int32_add"
external sub : int32 -> int32 -> int32 = "%int32_sub"
external mul : int32 -> int32 -> int32 = "%int32_mul"
let succ n = add n 1l
let pred n = sub n 1l
let abs n = if n >= 0l then n else neg n

external div : int32 -> int32 -> int32 = "%int32_div"
external rem : int32 -> int32 -> int32 = "%int32_mod"

external logand : int32 -> int32 -> int32 = "%int32_and"
external logor : int32 -> int32 -> int32 = "%int32_or"
external logxor : int32 -> int32 -> int32 = "%int32_xor"
let lognot n = logxor n (-1l)
external shift_left : int32 -> int -> int32 = "%int32_lsl"
external shift_right : int32 -> int -> int32 = "%int32_asr"
external shift_right_logical : int32 -> int -> int32 = "%int32_lsr"

external of_int : int -> int32 = "%int32_of_int"
external to_int : int32 -> int = "%int32_to_int"
external of_float : float -> int32 = "%int32_of_float"
external to_float : int32 -> float = "%int32_to_float"

external bits_of_float : float -> int32 = "%int32_bits_of_float"
external float_of_bits : int32 -> float = "%int32_float_of_bits"

let to_string n = CamlinternalPrim.format_int64 "%d" (Int64.of_int32 n)
external of_string : string -> int32 = "sluice_int32_of_string"
let of_string_opt text = try Some (of_string text) with Failure _ -> None

let format spec n =
  CamlinternalText.format_checked "Int32.format" 0xFFFF_FFFFL spec (Int64.of_int32 n)

let compare (a : t) b = compare a b
let equal (a : t) b = a = b
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b

let seeded_hash seed (n : t) = CamlinternalPrim.hash_param 10 100 seed n
let hash n = seeded_hash 0 n

let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)
let unsigned_div a b = of_int ((to_int a land 0xFFFF_FFFF) / (to_int b land 0xFFFF_FFFF))
let unsigned_rem a b = sub a (mul (unsigned_div a b) b)
let unsigned_to_int n = Some (to_int n land 0xFFFF_FFFF)
