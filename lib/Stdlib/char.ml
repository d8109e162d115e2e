(* Bytes as characters. *)

open CamlinternalPrim

type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else unsafe_chr n

let escaped = function
  | '\'' -> "\\'"
  | '\\' -> "\\\\"
  | '\n' -> "\\n"
  | '\t' -> "\\t"
  | '\r' -> "\\r"
  | '\b' -> "\\b"
  | ' ' .. '~' as c ->
      let b = bytes_create 1 in
      bytes_set b 0 c;
      as_string b
  | c -> "\\" ^ string_sub (string_of_int (1000 + code c)) 1 3

let lowercase_ascii = function 'A' .. 'Z' as c -> unsafe_chr (code c + 32) | c -> c
let uppercase_ascii = function 'a' .. 'z' as c -> unsafe_chr (code c - 32) | c -> c

let lowercase = function
  | ('A' .. 'Z' | '\192' .. '\214' | '\216' .. '\222') as c -> unsafe_chr (code c + 32)
  | c -> c

let uppercase = function
  | ('a' .. 'z' | '\224' .. '\246' | '\248' .. '\254') as c -> unsafe_chr (code c - 32)
  | c -> c

let compare a b = code a - code b
let equal (a : char) b = a = b

let seeded_hash seed (c : char) = hash_param 10 100 seed c
let hash c = seeded_hash 0 c
