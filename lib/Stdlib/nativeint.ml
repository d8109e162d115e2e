(* Integers of the machine's width, 64 bits. *)

type t = nativeint

let zero = 0n
let one = 1n
let minus_one = -1n
let max_int = 0x7FFF_FFFF_FFFF_FFFFn
let min_int = -0x8000_0000_0000_0000n
let size = 64

external neg : nativeint -> nativeint = "%nativeint_neg"
external add : nativeint -> nativeint -> nativeint = "%nativeint_add"
external sub : nativeint -> nativeint -> nativeint = "%nativeint_sub"
external mul : nativeint -> nativeint -> nativeint = "%nativeint_mul"
let succ n = add n 1n
let pred n = sub n 1n
let abs n = if n >= 0n then n else neg n

external div : nativeint -> nativeint -> nativeint = "%nativeint_div"
external rem : nativeint -> nativeint -> nativeint = "%nativeint_mod"

external logand : nativeint -> nativeint -> nativeint = "%nativeint_and"
external logor : nativeint -> nativeint -> nativeint = "%nativeint_or"
external logxor : nativeint -> nativeint -> nativeint = "%nativeint_xor"
let lognot n = logxor n (-1n)
external shift_left : nativeint -> int -> nativeint = "%nativeint_lsl"
external shift_right : nativeint -> int -> nativeint = "%nativeint_asr"
external shift_right_logical : nativeint -> int -> nativeint = "%nativeint_lsr"

external of_int : int -> nativeint = "%nativeint_of_int"
external to_int : nativeint -> int = "%nativeint_to_int"
external of_float : float -> nativeint = "%nativeint_of_float"
external to_float : nativeint -> float = "%nativeint_to_float"
let of_int32 n = Int64.to_nativeint (Int64.of_int32 n)
let to_int32 n = Int64.to_int32 (Int64.of_nativeint n)

let to_string n = CamlinternalPrim.format_int64 "%d" (Int64.of_nativeint n)
external of_string : string -> nativeint = "sluice_nativeint_of_string"
let of_string_opt text = try Some (of_string text) with Failure _ -> None

let format spec n =
  CamlinternalText.format_checked "Nativeint.format" (-1L) spec (Int64.of_nativeint n)

let compare (a : t) b = compare a b
let equal (a : t) b = a = b
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b

let seeded_hash seed (n : t) = CamlinternalPrim.hash_param 10 100 seed n
let hash n = seeded_hash 0 n

let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)

let unsigned_div a b =
  Int64.to_nativeint (Int64.unsigned_div (Int64.of_nativeint a) (Int64.of_nativeint b))

let unsigned_rem a b = sub a (mul (unsigned_div a b) b)
let unsigned_to_int n = Int64.unsigned_to_int (Int64.of_nativeint n)
