(* Values without their types, as far as generated parsers need them. *)

type t

external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"

external is_int : t -> bool = "%obj_is_int"
let is_block v = not (is_int v)
external tag : t -> int = "sluice_obj_tag"

let size v = CamlinternalPrim.array_length (obj v : t array)
let field v i = CamlinternalPrim.array_get (obj v : t array) i
let set_field v i x = CamlinternalPrim.array_set (obj v : t array) i x

let first_non_constant_constructor_tag = 0
let last_non_constant_constructor_tag = 245
let lazy_tag = 246
let closure_tag = 247
let object_tag = 248
let infix_tag = 249
let forward_tag = 250
let no_scan_tag = 251
let abstract_tag = 251
let string_tag = 252
let double_tag = 253
let double_array_tag = 254
let custom_tag = 255
let int_tag = 1000
