(* How each conversion of a format turns its argument into text. *)

open Stdlib
open CamlinternalPrim

let of_char c = CamlinternalText.repeat 1 c
let quote_char c = "'" ^ Char.escaped c ^ "'"
let quote_string s = "\"" ^ String.escaped s ^ "\""

(* The length of a number's sign or [0x]. *)
let prefix_length s =
  match if string_length s = 0 then '1' else string_get s 0 with
  | '+' | '-' | ' ' -> 1
  | '0' when string_length s > 1 && code (string_get s 1) lor 32 = code 'x' -> 2
  | _ -> 0

(* Inserts [c] at index [at] until the text is as long as [width]. *)
let widen s at c width =
  let n = string_length s in
  if width <= n then s
  else
    let b = bytes_create width in
    string_blit s 0 b 0 at;
    bytes_fill b at (width - n) c;
    string_blit s at b (at + width - n) (n - at);
    as_string b

(* [flag] is ["-"] to align left, ["0"] to fill with zeros, or empty. A negative
   width also aligns left. *)

let[@inline never] pad flag width s =
  if width < 0 || flag = "-" then widen s (string_length s) ' ' (abs width)
  else if flag = "0" then widen s (prefix_length s) '0' width
  else widen s 0 ' ' width

let[@inline never] at_least_digits count s =
  let at = prefix_length s in
  widen s at '0' (at + abs count)

(* Puts an underscore before every third digit from the right. *)
let rec group_digits s =
  let n = string_length s in
  if n - prefix_length s <= 3 then s
  else group_digits (string_sub s 0 (n - 3)) ^ "_" ^ string_sub s (n - 3) 3

(* [sign] is what a positive number starts with, and a negative [precision] asks
   for all the digits that are needed. *)

let hexadecimal sign precision x =
  let bits = bits_of_float x in
  let sign = if bits < 0L then "-" else sign in
  let biased = int64_to_int (int64_lsr bits 52) land 0x7FF in
  let fraction = int64_to_int bits land 0xF_FFFF_FFFF_FFFF in
  if biased = 0x7FF then sign ^ if fraction = 0 then "infinity" else "nan"
  else
    let mantissa = if biased = 0 then fraction else fraction lor (1 lsl 52) in
    let exponent = if biased > 0 then biased - 1023 else if fraction = 0 then 0 else -1022 in
    let rec needed n =
      if (fraction lsl (4 * n)) land 0xF_FFFF_FFFF_FFFF = 0 then n else needed (n + 1)
    in
    let count = if precision < 0 then needed 0 else precision in
    let kept = if count < 13 then count else 13 in
    let dropped = 4 * (13 - kept) in
    let rounded =
      if dropped = 0 then mantissa
      else
        (* To nearest, and a tie to even. *)
        let odd = (mantissa lsr dropped) land 1 in
        (mantissa + (1 lsl (dropped - 1)) - 1 + odd) lsr dropped
    in
    let digits = at_least_digits (kept + 1) (CamlinternalText.format_int "%x" rounded) in
    let point = if count = 0 then "" else "." ^ widen (string_sub digits 1 kept) kept '0' count in
    sign ^ "0x" ^ string_sub digits 0 1 ^ point ^ "p" ^ CamlinternalText.format_int "%+d" exponent

(* Any float conversion. [letter] is ["#"] for [%#F], and [precision] is negative
   if none was given. *)

let any_float sign letter precision x =
  let in_c letter default =
    let digits = if precision < 0 then default else precision in
    format_float ("%" ^ sign ^ "." ^ string_of_int digits ^ letter) x
  in
  match (letter, classify_float x) with
  | "h", _ -> hexadecimal sign precision x
  | "H", _ -> String.uppercase_ascii (hexadecimal sign precision x)
  | ("F" | "#"), FP_nan -> "nan"
  | ("F" | "#"), FP_infinite -> if x < 0. then "neg_infinity" else "infinity"
  | "#", _ -> hexadecimal sign precision x
  | "F", _ ->
      let s = in_c "g" 12 in
      if String.contains s '.' || String.contains s 'e' then s else s ^ "."
  | _ -> in_c letter 6
