(* MD5 digests. *)

open CamlinternalPrim

type t = string

let compare = String.compare
let equal = String.equal

let string s = md5 s 0 (string_length s)
let bytes b = string (as_string b)

let substring s offset n =
  if outside (string_length s) offset n then invalid_arg "Digest.substring" else md5 s offset n

let subbytes b offset n = substring (as_string b) offset n

let channel input n =
  string (if n < 0 then In_channel.input_all input else really_input_string input n)

let file path =
  let input = open_in_bin path in
  let digest = try channel input (-1) with e -> close_in input; raise e in
  close_in input;
  digest

let output channel digest = output_string channel digest
let input channel = really_input_string channel 16

let to_hex digest =
  if string_length digest <> 16 then invalid_arg "Digest.to_hex";
  let text = bytes_create 32 in
  for i = 0 to 31 do
    let byte = code (string_get digest (i / 2)) in
    let nibble = if i land 1 = 0 then byte lsr 4 else byte land 15 in
    bytes_set text i (string_get "0123456789abcdef" nibble)
  done;
  as_string text

let from_hex text =
  if string_length text <> 32 then invalid_arg "Digest.from_hex";
  let nibble i =
    match Char.lowercase_ascii (string_get text i) with
    | '0' .. '9' as c -> code c - code '0'
    | 'a' .. 'f' as c -> code c - code 'a' + 10
    | _ -> invalid_arg "Digest.from_hex"
  in
  String.init 16 (fun i -> unsafe_chr ((nibble (2 * i) lsl 4) lor nibble ((2 * i) + 1)))

let of_hex = from_hex
