(* Ways of making text that several modules share. *)

open Stdlib
open CamlinternalPrim

(* The parts, each seen as bytes through [view], with a separator between. *)
let join separator view = function
  | [] -> bytes_create 0
  | first :: rest ->
      let rec total size = function
        | [] -> size
        | part :: rest -> total (size + bytes_length separator + bytes_length (view part)) rest
      in
      let result = bytes_create (total (bytes_length (view first)) rest) in
      let put at b =
        if bytes_length b > 0 then bytes_blit b 0 result at (bytes_length b);
        at + bytes_length b
      in
      let rec fill at = function
        | [] -> result
        | part :: rest -> fill (put (put at separator) (view part)) rest
      in
      fill (put 0 (view first)) rest

let repeat n c =
  let b = bytes_create n in
  bytes_fill b 0 n c;
  as_string b

external int64_and : int64 -> int64 -> int64 = "%int64_and"

(* One C conversion of a signed integer. An unsigned conversion sees only the
   bits of [mask]. *)

let[@inline never] format_masked mask spec n =
  match string_get spec (string_length spec - 1) with
  | 'd' | 'i' -> format_int64 spec n
  | _ -> format_int64 spec (int64_and n mask)

let format_int spec n = format_masked 0x7FFF_FFFF_FFFF_FFFFL spec (int64_of_int n)

(* The same for a conversion that a program supplied, which C must not see
   unless it is well formed. *)

let format_checked name mask spec n =
  let length = string_length spec in
  let rec percent i = if i = length || string_get spec i = '%' then i else percent (i + 1) in
  let rec conversion_end i =
    match if i < length then string_get spec i else '%' with
    | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> i + 1
    | '0' .. '9' | '-' | '+' | ' ' | '#' | '.' -> conversion_end (i + 1)
    | _ -> invalid_arg name
  in
  let first = percent 0 in
  let last = conversion_end (first + 1) in
  if percent last < length then invalid_arg name;
  string_sub spec 0 first
  ^ format_masked mask (string_sub spec first (last - first)) n
  ^ string_sub spec last (length - last)

(* The encodings of a Unicode scalar value. *)

let utf_8 u =
  let size = if u < 0x80 then 1 else if u < 0x800 then 2 else if u < 0x10000 then 3 else 4 in
  let b = bytes_create size in
  for i = 0 to size - 1 do
    let bits = u lsr (6 * (size - 1 - i)) in
    let byte =
      if i > 0 then 0x80 lor (bits land 0x3F)
      else if size = 1 then bits
      else ((0xF00 lsr size) land 0xFF) lor bits
    in
    bytes_set b i (unsafe_chr byte)
  done;
  as_string b

let rec utf_16 big_endian u =
  if u >= 0x10000 then
    utf_16 big_endian (0xD800 lor ((u - 0x10000) lsr 10))
    ^ utf_16 big_endian (0xDC00 lor (u land 0x3FF))
  else
    let b = bytes_create 2 in
    set16 b 0 (if big_endian then (u lsr 8) lor (u lsl 8) else u);
    as_string b
