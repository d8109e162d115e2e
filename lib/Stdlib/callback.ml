(** Values that C code finds with [caml_named_value]. *)

external register : string -> 'a -> unit = "sluice_register_value"

(** Only the exception's constructor is kept, for [caml_raise_with_arg]. *)
external register_exception : string -> exn -> unit = "sluice_register_exception"
