(* 64-bit integers. *)

type t = int64

let zero = 0L
let one = 1L
let minus_one = -1L
let max_int = 0x7FFF_FFFF_FFFF_FFFFL
let min_int = -0x8000_0000_0000_0000L

external neg : int64 -> int64 = "%int64_neg"
external add : int64 -> int64 -> int64 = "%int64_add"
external sub : int64 -> int64 -> int64 = "%int64_sub"
external mul : int64 -> int64 -> int64 = "%int64_mul"
let succ n = add n 1L
let pred n = sub n 1L
let abs n = if n >= 0L then n else neg n

external div : int64 -> int64 -> int64 = "%int64_div"
external rem : int64 -> int64 -> int64 = "%int64_mod"

external logand : int64 -> int64 -> int64 = "%int64_and"
external logor : int64 -> int64 -> int64 = "%int64_or"
external logxor : int64 -> int64 -> int64 = "%int64_xor"
let lognot n = logxor n (-1L)
external shift_left : int64 -> int -> int64 = "%int64_lsl"
external shift_right : int64 -> int -> int64 = "%int64_asr"
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"

external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int64_to_int"
external of_float : float -> int64 = "%int64_of_float"
external to_float : int64 -> float = "%int64_to_float"
external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int64_to_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"

external bits_of_float : float -> int64 = "%int64_bits_of_float"
external float_of_bits : int64 -> float = "%int64_float_of_bits"

let to_string n = CamlinternalPrim.format_int64 "%d" n
external of_string : string -> int64 = "sluice_int64_of_string"
let of_string_opt text = try Some (of_string text) with Failure _ -> None

let format spec n =
  CamlinternalText.format_checked "Int64.format" (-1L) spec n

let compare (a : t) b = compare a b
let equal (a : t) b = a = b
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b

let seeded_hash seed (n : t) = CamlinternalPrim.hash_param 10 100 seed n
let hash n = seeded_hash 0 n

let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)

let unsigned_div a b =
  if b < 0L then if unsigned_compare a b < 0 then 0L else 1L
  else
    (* Halving makes the dividend signed, and the quotient at most 1 too small. *)
    let q = shift_left (div (shift_right_logical a 1) b) 1 in
    if unsigned_compare (sub a (mul q b)) b >= 0 then succ q else q

let unsigned_rem a b = sub a (mul (unsigned_div a b) b)
let unsigned_to_int n = if shift_right_logical n 62 = 0L then Some (to_int n) else None
