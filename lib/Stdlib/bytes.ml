(* Mutable sequences of bytes. *)

open CamlinternalPrim

type t = bytes

external length : bytes -> int = "%bytes_length"
external get : bytes -> int -> char = "%bytes_safe_get"
external set : bytes -> int -> char -> unit = "%bytes_safe_set"

external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_fill : bytes -> int -> int -> char -> unit = "sluice_bytes_fill"
external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "sluice_bytes_blit"
external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "sluice_string_blit"

external unsafe_to_string : bytes -> string = "%bytes_to_string"
external unsafe_of_string : string -> bytes = "%bytes_of_string"

(* Making and copying *)

let tabulate n f =
  let b = bytes_create n in
  for i = 0 to n - 1 do
    unsafe_set b i (f i)
  done;
  b

let checked_size n =
  if n < 0 || n > max_string_length then invalid_arg "Bytes.create" else (expect_room (n lsr 3); n)

let create n = bytes_create (checked_size n)

let make n c =
  let b = create n in
  unsafe_fill b 0 n c;
  b

let init n f = tabulate (checked_size n) f
let empty = bytes_create 0

let slice b offset n =
  let part = bytes_create n in
  unsafe_blit b offset part 0 n;
  part

let copy b = slice b 0 (length b)
let of_string s = copy (as_bytes s)
let to_string b = as_string (copy b)

let sub b offset n =
  if outside (length b) offset n then invalid_arg "String.sub / Bytes.sub"
  else slice b offset n

let sub_string b offset n = as_string (sub b offset n)

let extend b left right =
  let add x y =
    let sum = x + y in
    if x < 0 = (y < 0) && x < 0 <> (sum < 0) then invalid_arg "Bytes.extend" else sum
  in
  let result = create (add (add (length b) left) right) in
  let skipped = if left < 0 then -left else 0 and at = if left > 0 then left else 0 in
  let n = min (length b - skipped) (length result - at) in
  if skipped >= 0 && n > 0 then unsafe_blit b skipped result at n;
  result

let fill b offset n c =
  if outside (length b) offset n then invalid_arg "String.fill / Bytes.fill"
  else unsafe_fill b offset n c

let blit source i target j n =
  if outside (length source) i n || outside (length target) j n then
    invalid_arg "Bytes.blit"
  else unsafe_blit source i target j n

let blit_string source i target j n =
  if outside (string_length source) i n || outside (length target) j n then
    invalid_arg "String.blit / Bytes.blit_string"
  else unsafe_blit_string source i target j n

let cat a b =
  let result = bytes_create (length a + length b) in
  unsafe_blit a 0 result 0 (length a);
  unsafe_blit b 0 result (length a) (length b);
  result

let concat separator parts = CamlinternalText.join separator (fun b -> b) parts

(* Traversal *)

let iter f b = for i = 0 to length b - 1 do f (unsafe_get b i) done
let iteri f b = for i = 0 to length b - 1 do f i (unsafe_get b i) done
let map f b = tabulate (length b) (fun i -> f (unsafe_get b i))
let mapi f b = tabulate (length b) (fun i -> f i (unsafe_get b i))

let fold_left f first b =
  let rec from i acc =
    if i = length b then acc else from (i + 1) (f acc (unsafe_get b i))
  in
  from 0 first

let fold_right f b last =
  let rec from i acc = if i < 0 then acc else from (i - 1) (f (unsafe_get b i) acc) in
  from (length b - 1) last

let exists p b =
  let rec from i = i < length b && (p (unsafe_get b i) || from (i + 1)) in
  from 0

let for_all p b = not (exists (fun c -> not (p c)) b)

(* Searching *)

(* These give -1 if there is no such character. *)
let rec forward b i c =
  if i >= length b then -1 else if unsafe_get b i = c then i else forward b (i + 1) c

let rec backward b i c = if i < 0 || unsafe_get b i = c then i else backward b (i - 1) c

let forward_from name b i c =
  if i < 0 || i > length b then invalid_arg name else forward b i c

let backward_from name b i c =
  if i < -1 || i >= length b then invalid_arg name else backward b i c

let found i = if i < 0 then raise Not_found else i
let found_opt i = if i < 0 then None else Some i

let index b c = found (forward b 0 c)
let index_opt b c = found_opt (forward b 0 c)
let rindex b c = found (backward b (length b - 1) c)
let rindex_opt b c = found_opt (backward b (length b - 1) c)

let index_from b i c = found (forward_from "String.index_from / Bytes.index_from" b i c)

let index_from_opt b i c =
  found_opt (forward_from "String.index_from_opt / Bytes.index_from_opt" b i c)

let rindex_from b i c = found (backward_from "String.rindex_from / Bytes.rindex_from" b i c)

let rindex_from_opt b i c =
  found_opt (backward_from "String.rindex_from_opt / Bytes.rindex_from_opt" b i c)

let contains b c = forward b 0 c >= 0
let contains_from b i c = forward_from "String.contains_from / Bytes.contains_from" b i c >= 0

let rcontains_from b i c =
  if i < 0 || i >= length b then invalid_arg "String.rcontains_from / Bytes.rcontains_from"
  else backward b i c >= 0

let occurs_at part b at =
  let rec from i =
    i = length part || (unsafe_get part i = unsafe_get b (at + i) && from (i + 1))
  in
  length part <= length b && from 0

let starts_with ~prefix b = occurs_at prefix b 0
let ends_with ~suffix b = occurs_at suffix b (length b - length suffix)

let split_on_char separator b =
  let rec before stop parts =
    let i = backward b (stop - 1) separator in
    let parts = slice b (i + 1) (stop - i - 1) :: parts in
    if i < 0 then parts else before i parts
  in
  before (length b) []

(* Text *)

let trim b =
  let blank i =
    match unsafe_get b i with ' ' | '\t' | '\n' | '\r' | '\012' -> true | _ -> false
  in
  let rec first i = if i < length b && blank i then first (i + 1) else i in
  let start = first 0 in
  let rec last i = if i > start && blank (i - 1) then last (i - 1) else i in
  slice b start (last (length b) - start)

let escaped b =
  let plain c = c >= ' ' && c <= '~' && c <> '"' && c <> '\\' in
  let escape c = if c = '"' then "\\\"" else Char.escaped c in
  let size n c = n + if plain c then 1 else string_length (escape c) in
  let result = bytes_create (fold_left size 0 b) in
  let put at c =
    if plain c then unsafe_set result at c
    else string_blit (escape c) 0 result at (size 0 c);
    size at c
  in
  ignore (fold_left put 0 b);
  result

let map_first f b = mapi (fun i c -> if i = 0 then f c else c) b

let uppercase_ascii b = map Char.uppercase_ascii b
let lowercase_ascii b = map Char.lowercase_ascii b
let capitalize_ascii b = map_first Char.uppercase_ascii b
let uncapitalize_ascii b = map_first Char.lowercase_ascii b

let uppercase b = map Char.uppercase b
let lowercase b = map Char.lowercase b
let capitalize b = map_first Char.uppercase b
let uncapitalize b = map_first Char.lowercase b

let compare (a : t) b = compare a b
let equal (a : t) b = a = b

let to_seq b =
  let rec from i () =
    if i < length b then Seq.Cons (unsafe_get b i, from (i + 1)) else Seq.Nil
  in
  from 0

let to_seqi b = Seq.mapi (fun i c -> (i, c)) (to_seq b)

let of_seq s =
  let chars = List.of_seq s in
  let b = bytes_create (List.length chars) in
  List.iteri (fun i c -> unsafe_set b i c) chars;
  b

(* Binary integers *)

let within b i size = if outside (length b) i size then invalid_arg "index out of bounds" else i
let signed bits n = (n lsl (63 - bits)) asr (63 - bits)
let swap16 n = ((n land 0xFF) lsl 8) lor ((n lsr 8) land 0xFF)

let swap32 n =
  let n = Int32.to_int n in
  Int32.of_int ((swap16 n lsl 16) lor swap16 (n lsr 16))

let swap64 n =
  let half n = Int64.logand (Int64.of_int32 (swap32 (Int64.to_int32 n))) 0xFFFF_FFFFL in
  Int64.logor (Int64.shift_left (half n) 32) (half (Int64.shift_right n 32))

let get_uint8 b i = code (get b i)
let get_int8 b i = signed 8 (get_uint8 b i)
let get_uint16_le b i = get16 b (within b i 2)
let get_uint16_be b i = swap16 (get_uint16_le b i)
let get_uint16_ne = get_uint16_le
let get_int16_le b i = signed 16 (get_uint16_le b i)
let get_int16_be b i = signed 16 (get_uint16_be b i)
let get_int16_ne = get_int16_le
let get_int32_le b i = get32 b (within b i 4)
let get_int32_be b i = swap32 (get_int32_le b i)
let get_int32_ne = get_int32_le
let get_int64_le b i = get64 b (within b i 8)
let get_int64_be b i = swap64 (get_int64_le b i)
let get_int64_ne = get_int64_le

let set_uint8 b i n = set b i (unsafe_chr (n land 0xFF))
let set_int8 = set_uint8
let set_uint16_le b i n = set16 b (within b i 2) n
let set_uint16_be b i n = set_uint16_le b i (swap16 n)
let set_uint16_ne = set_uint16_le
let set_int16_le = set_uint16_le
let set_int16_be = set_uint16_be
let set_int16_ne = set_uint16_le
let set_int32_le b i n = set32 b (within b i 4) n
let set_int32_be b i n = set_int32_le b i (swap32 n)
let set_int32_ne = set_int32_le
let set_int64_le b i n = set64 b (within b i 8) n
let set_int64_be b i n = set_int64_le b i (swap64 n)
let set_int64_ne = set_int64_le

(* Unicode *)

let decode_utf_8 b i =
  let lead = code (unsafe_get b i) in
  (* The range of the second byte rules out surrogates and overlong forms. *)
  let rec continue size k u low high =
    if k = size then Uchar.utf_decode size (Uchar.unsafe_of_int u)
    else
      let byte = if i + k < length b then code (unsafe_get b (i + k)) else 0 in
      if byte < low || byte > high then Uchar.utf_decode_invalid k
      else continue size (k + 1) ((u lsl 6) lor (byte land 0x3F)) 0x80 0xBF
  in
  let low = match lead with 0xE0 -> 0xA0 | 0xF0 -> 0x90 | _ -> 0x80 in
  let high = match lead with 0xED -> 0x9F | 0xF4 -> 0x8F | _ -> 0xBF in
  if lead < 0x80 then continue 1 1 lead low high
  else if lead < 0xC2 || lead > 0xF4 then Uchar.utf_decode_invalid 1
  else
    let size = if lead < 0xE0 then 2 else if lead < 0xF0 then 3 else 4 in
    continue size 1 (lead land (0x7F lsr size)) low high

let decode_utf_16 order b i =
  let left = length b - i in
  if left < 2 then Uchar.utf_decode_invalid 1
  else
    let high = order (get16 b i) in
    if high < 0xD800 || high > 0xDFFF then Uchar.utf_decode 2 (Uchar.unsafe_of_int high)
    else if high > 0xDBFF then Uchar.utf_decode_invalid 2
    else if left < 4 then Uchar.utf_decode_invalid left
    else
      let low = order (get16 b (i + 2)) in
      if low < 0xDC00 || low > 0xDFFF then Uchar.utf_decode_invalid 2
      else
        let u = 0x10000 + (((high land 0x3FF) lsl 10) lor (low land 0x3FF)) in
        Uchar.utf_decode 4 (Uchar.unsafe_of_int u)

let unswapped (n : int) = n

let get_utf_8_uchar b i = decode_utf_8 b (within b i 1)
let get_utf_16le_uchar b i = decode_utf_16 unswapped b (within b i 1)
let get_utf_16be_uchar b i = decode_utf_16 swap16 b (within b i 1)

let rec valid_from decode b i =
  i >= length b
  ||
  let d = decode b i in
  Uchar.utf_decode_is_valid d && valid_from decode b (i + Uchar.utf_decode_length d)

let is_valid_utf_8 b = valid_from decode_utf_8 b 0
let is_valid_utf_16le b = valid_from (decode_utf_16 unswapped) b 0
let is_valid_utf_16be b = valid_from (decode_utf_16 swap16) b 0

let put_encoded b i text =
  let n = string_length text in
  if within b i 1 > length b - n then 0 else (string_blit text 0 b i n; n)

let set_utf_8_uchar b i u = put_encoded b i (CamlinternalText.utf_8 (Uchar.to_int u))
let set_utf_16le_uchar b i u = put_encoded b i (CamlinternalText.utf_16 false (Uchar.to_int u))
let set_utf_16be_uchar b i u = put_encoded b i (CamlinternalText.utf_16 true (Uchar.to_int u))
