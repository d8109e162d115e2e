(** Values without their types, as far as generated parsers need them. Nothing here
    is checked, and flows through it are outside the promise. *)

(** Any value. *)
type t

(** Casts. *)
external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"

(** Whether a value is immediate, and its tag, which is then [int_tag]. *)
external is_int : t -> bool = "%obj_is_int"
val is_block : t -> bool
external tag : t -> int = "sluice_obj_tag"

(** The fields of a block. *)
val size : t -> int
val field : t -> int -> t
val set_field : t -> int -> t -> unit

(** Tags. *)
val first_non_constant_constructor_tag : int
val last_non_constant_constructor_tag : int
val lazy_tag : int
val closure_tag : int
val object_tag : int
val infix_tag : int
val forward_tag : int
val no_scan_tag : int
val abstract_tag : int
val string_tag : int
val double_tag : int
val double_array_tag : int
val custom_tag : int
val int_tag : int
