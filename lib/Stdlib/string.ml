(* Immutable sequences of bytes. *)

open CamlinternalPrim

type t = string

external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_safe_get"
external unsafe_get : string -> int -> char = "%string_unsafe_get"

(* Making strings *)

let make n c = as_string (Bytes.make n c)
let init n f = as_string (Bytes.init n f)
let empty = ""

let of_bytes b = Bytes.to_string b
let to_bytes s = Bytes.of_string s
let copy s = string_sub s 0 (length s)

let sub s offset n =
  if outside (length s) offset n then invalid_arg "String.sub / Bytes.sub"
  else string_sub s offset n

external cat : string -> string -> string = "sluice_string_append"

let concat separator parts =
  as_string (CamlinternalText.join (as_bytes separator) (fun s -> as_bytes s) parts)

let split_on_char separator s =
  let rec scan i stop parts =
    if i >= 0 && unsafe_get s i <> separator then scan (i - 1) stop parts
    else
      let parts = string_sub s (i + 1) (stop - i - 1) :: parts in
      if i < 0 then parts else scan (i - 1) i parts
  in
  scan (length s - 1) (length s) []

(* Traversal *)

let iter f s = Bytes.iter f (as_bytes s)
let iteri f s = Bytes.iteri f (as_bytes s)
let map f s = as_string (Bytes.map f (as_bytes s))
let mapi f s = as_string (Bytes.mapi f (as_bytes s))

let fold_left f first s = Bytes.fold_left f first (as_bytes s)
let fold_right f s last = Bytes.fold_right f (as_bytes s) last

let for_all p s = Bytes.for_all p (as_bytes s)
let exists p s = Bytes.exists p (as_bytes s)

(* Searching *)

let index s c = Bytes.index (as_bytes s) c
let index_opt s c = Bytes.index_opt (as_bytes s) c
let rindex s c = Bytes.rindex (as_bytes s) c
let rindex_opt s c = Bytes.rindex_opt (as_bytes s) c

let index_from s i c = Bytes.index_from (as_bytes s) i c
let index_from_opt s i c = Bytes.index_from_opt (as_bytes s) i c
let rindex_from s i c = Bytes.rindex_from (as_bytes s) i c
let rindex_from_opt s i c = Bytes.rindex_from_opt (as_bytes s) i c

let contains s c = Bytes.contains (as_bytes s) c
let contains_from s i c = Bytes.contains_from (as_bytes s) i c
let rcontains_from s i c = Bytes.rcontains_from (as_bytes s) i c

let starts_with ~prefix s = Bytes.starts_with ~prefix:(as_bytes prefix) (as_bytes s)
let ends_with ~suffix s = Bytes.ends_with ~suffix:(as_bytes suffix) (as_bytes s)

(* Text *)

(* A string that needs no change is returned itself. *)
let unless_same s b = if bytes_length b = length s then s else as_string b

let trim s = unless_same s (Bytes.trim (as_bytes s))

let escaped s = unless_same s (Bytes.escaped (as_bytes s))

let uppercase_ascii s = as_string (Bytes.uppercase_ascii (as_bytes s))
let lowercase_ascii s = as_string (Bytes.lowercase_ascii (as_bytes s))
let capitalize_ascii s = as_string (Bytes.capitalize_ascii (as_bytes s))
let uncapitalize_ascii s = as_string (Bytes.uncapitalize_ascii (as_bytes s))

let uppercase s = as_string (Bytes.uppercase (as_bytes s))
let lowercase s = as_string (Bytes.lowercase (as_bytes s))
let capitalize s = as_string (Bytes.capitalize (as_bytes s))
let uncapitalize s = as_string (Bytes.uncapitalize (as_bytes s))

let equal (a : t) b = a = b
let compare (a : t) b = compare a b

let seeded_hash seed (s : t) = hash_param 10 100 seed s
let hash s = seeded_hash 0 s

let to_seq s = Bytes.to_seq (as_bytes s)
let to_seqi s = Bytes.to_seqi (as_bytes s)
let of_seq s = as_string (Bytes.of_seq s)

(* Decoding *)

let get_uint8 s i = Bytes.get_uint8 (as_bytes s) i
let get_int8 s i = Bytes.get_int8 (as_bytes s) i
let get_uint16_le s i = Bytes.get_uint16_le (as_bytes s) i
let get_uint16_be s i = Bytes.get_uint16_be (as_bytes s) i
let get_uint16_ne s i = Bytes.get_uint16_ne (as_bytes s) i
let get_int16_le s i = Bytes.get_int16_le (as_bytes s) i
let get_int16_be s i = Bytes.get_int16_be (as_bytes s) i
let get_int16_ne s i = Bytes.get_int16_ne (as_bytes s) i
let get_int32_le s i = Bytes.get_int32_le (as_bytes s) i
let get_int32_be s i = Bytes.get_int32_be (as_bytes s) i
let get_int32_ne s i = Bytes.get_int32_ne (as_bytes s) i
let get_int64_le s i = Bytes.get_int64_le (as_bytes s) i
let get_int64_be s i = Bytes.get_int64_be (as_bytes s) i
let get_int64_ne s i = Bytes.get_int64_ne (as_bytes s) i

let get_utf_8_uchar s i = Bytes.get_utf_8_uchar (as_bytes s) i
let get_utf_16le_uchar s i = Bytes.get_utf_16le_uchar (as_bytes s) i
let get_utf_16be_uchar s i = Bytes.get_utf_16be_uchar (as_bytes s) i
let is_valid_utf_8 s = Bytes.is_valid_utf_8 (as_bytes s)
let is_valid_utf_16le s = Bytes.is_valid_utf_16le (as_bytes s)
let is_valid_utf_16be s = Bytes.is_valid_utf_16be (as_bytes s)

(* Old names for operations on bytes *)

let create n = Bytes.create n
external set : bytes -> int -> char -> unit = "%bytes_safe_set"
let fill b offset n c = Bytes.fill b offset n c
let blit source i target j n = Bytes.blit_string source i target j n
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_fill : bytes -> int -> int -> char -> unit = "sluice_bytes_fill"
external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "sluice_string_blit"
