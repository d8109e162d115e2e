(* Text that grows at its end. *)

open CamlinternalPrim

type t = { mutable bytes : bytes; mutable used : int; initial_size : int }

let create size =
  let initial_size = if size < 1 then 1 else if size > 0x1000_0000 then 0x1000_0000 else size in
  { bytes = bytes_create initial_size; used = 0; initial_size }

(* Reading *)

let length b = b.used

let nth b i =
  if i < 0 || i >= b.used then invalid_arg "Buffer.nth" else bytes_get b.bytes i

let contents b = string_sub (as_string b.bytes) 0 b.used

let to_bytes b =
  let copy = bytes_create b.used in
  bytes_blit b.bytes 0 copy 0 b.used;
  copy

let sub b offset n =
  if outside b.used offset n then invalid_arg "Buffer.sub"
  else string_sub (as_string b.bytes) offset n

let blit b offset target at n =
  if outside b.used offset n || outside (bytes_length target) at n then
    invalid_arg "Buffer.blit"
  else bytes_blit b.bytes offset target at n

let output_buffer channel b = write channel (as_string b.bytes) 0 b.used

let to_seq b =
  let rec from i () =
    if i < b.used then Seq.Cons (bytes_get b.bytes i, from (i + 1)) else Seq.Nil
  in
  from 0

let to_seqi b = Seq.mapi (fun i c -> (i, c)) (to_seq b)

(* Shortening *)

let clear b = b.used <- 0

let reset b =
  b.used <- 0;
  b.bytes <- bytes_create b.initial_size

let truncate b n =
  if n < 0 || n > b.used then invalid_arg "Buffer.truncate" else b.used <- n

(* Adding *)

let[@inline never] grow b needed =
  let doubled = 2 * bytes_length b.bytes in
  let larger = bytes_create (if needed > doubled then needed else doubled) in
  bytes_blit b.bytes 0 larger 0 b.used;
  b.bytes <- larger

(* Lengthens the contents by [n] bytes, and gives the index of the first. *)
let extend b n =
  let at = b.used in
  if at + n > bytes_length b.bytes then grow b (at + n);
  b.used <- at + n;
  at

let append b source offset n =
  let at = extend b n in
  bytes_blit source offset b.bytes at n

let add_char b c =
  let at = extend b 1 in
  bytes_set b.bytes at c

let add_string b s = append b (as_bytes s) 0 (string_length s)
let add_bytes b source = append b source 0 (bytes_length source)
let add_buffer b other = append b other.bytes 0 other.used
let add_seq b chars = Seq.iter (fun c -> add_char b c) chars

let add_subbytes b source offset n =
  if outside (bytes_length source) offset n then
    invalid_arg "Buffer.add_substring/add_subbytes"
  else append b source offset n

let add_substring b s offset n = add_subbytes b (as_bytes s) offset n

let add_channel b channel n =
  if outside max_string_length 0 n then invalid_arg "Buffer.add_channel";
  let stop = b.used + n in
  if stop > bytes_length b.bytes then grow b stop;
  while b.used < stop do
    let count = read channel b.bytes b.used (stop - b.used) in
    if count = 0 then raise End_of_file;
    b.used <- b.used + count
  done

let add_substitute b lookup s =
  let n = string_length s in
  let rec name_end i =
    match if i < n then string_get s i else ' ' with
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> name_end (i + 1)
    | _ -> i
  in
  let rec matching left right depth i =
    if i = n then raise Not_found
    else
      let c = string_get s i in
      if c = right && depth = 0 then i
      else
        let change = if c = left then 1 else if c = right then -1 else 0 in
        matching left right (depth + change) (i + 1)
  in
  let rec text i =
    if i < n then
      match string_get s i with
      | '\\' when i + 1 < n ->
          let c = string_get s (i + 1) in
          if c <> '$' then add_char b '\\';
          add_char b c;
          text (i + 2)
      | '$' when i + 1 = n -> raise Not_found
      | '$' -> (
          match string_get s (i + 1) with
          | '(' -> variable (i + 2) (matching '(' ')' 0 (i + 2)) 1
          | '{' -> variable (i + 2) (matching '{' '}' 0 (i + 2)) 1
          | _ -> variable (i + 1) (name_end (i + 2)) 0)
      | c -> add_char b c; text (i + 1)
  and variable start stop closer =
    add_string b (lookup (string_sub s start (stop - start)));
    text (stop + closer)
  in
  text 0

let add_utf_8_uchar b u = add_string b (CamlinternalText.utf_8 (Uchar.to_int u))
let add_utf_16le_uchar b u = add_string b (CamlinternalText.utf_16 false (Uchar.to_int u))
let add_utf_16be_uchar b u = add_string b (CamlinternalText.utf_16 true (Uchar.to_int u))

let add_uint8 b n = add_char b (unsafe_chr (n land 0xFF))
let add_int8 = add_uint8
let add_uint16_le b n = add_uint8 b n; add_uint8 b (n lsr 8)
let add_uint16_be b n = add_uint8 b (n lsr 8); add_uint8 b n
let add_uint16_ne = add_uint16_le
let add_int16_le = add_uint16_le
let add_int16_be = add_uint16_be
let add_int16_ne = add_uint16_le

let add_int32_le b n =
  let at = extend b 4 in
  set32 b.bytes at n

let add_int32_be b n =
  add_uint16_be b (Int32.to_int n lsr 16);
  add_uint16_be b (Int32.to_int n)

let add_int32_ne = add_int32_le

let add_int64_le b n =
  let at = extend b 8 in
  set64 b.bytes at n

let add_int64_be b n =
  add_int32_be b (Int64.to_int32 (Int64.shift_right n 32));
  add_int32_be b (Int64.to_int32 n)

let add_int64_ne = add_int64_le

let of_seq chars =
  let b = create 32 in
  add_seq b chars;
  b
