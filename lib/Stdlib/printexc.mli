(** Exceptions as text. No backtrace is recorded, so each is empty. *)

(** The predefined type. *)
type t = exn = ..

(** An exception's text: from the registered printers or else the default, from
    the printers alone, and the default alone. *)
val to_string : exn -> string
val use_printers : exn -> string option
val to_string_default : exn -> string

(** Adds a printer, which is tried before the earlier ones. *)
val register_printer : (exn -> string option) -> unit

(** Apply a function and report its exception on [stderr]. [print] then raises it
    again, and [catch] exits with 2. *)
val print : ('a -> 'b) -> 'a -> 'b
val catch : ('a -> 'b) -> 'a -> 'b

(** The number and the name of an exception's constructor. *)
external exn_slot_id : exn -> int = "sluice_exn_id"
external exn_slot_name : exn -> string = "sluice_exn_name"

(** {1 Backtraces} *)

(** A backtrace and its frames. *)
type raw_backtrace
type raw_backtrace_entry = private int
type raw_backtrace_slot
type backtrace_slot

(** Where a frame is. *)
type location = { filename : string; line_number : int; start_char : int; end_char : int }

(** A switch that is only remembered. *)
val record_backtrace : bool -> unit
val backtrace_status : unit -> bool

(** Get and print a backtrace. *)
val get_raw_backtrace : unit -> raw_backtrace
val get_callstack : int -> raw_backtrace
val get_backtrace : unit -> string
val raw_backtrace_to_string : raw_backtrace -> string
val print_backtrace : out_channel -> unit
val print_raw_backtrace : out_channel -> raw_backtrace -> unit

(** Raises the exception. *)
val raise_with_backtrace : exn -> raw_backtrace -> 'a

(** The frames of a backtrace. *)
val raw_backtrace_length : raw_backtrace -> int
val raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array
val backtrace_slots : raw_backtrace -> backtrace_slot array option
val backtrace_slots_of_raw_entry : raw_backtrace_entry -> backtrace_slot array option
val get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot
val get_raw_backtrace_next_slot : raw_backtrace_slot -> raw_backtrace_slot option
val convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot

(** What is known of a frame. *)
module Slot : sig
  type t = backtrace_slot
  val is_raise : t -> bool
  val is_inline : t -> bool
  val location : t -> location option
  val name : t -> string option
  val format : int -> t -> string option
end

(** What is done with an uncaught exception, after [at_exit]'s handlers and
    before the program ends with 2. *)
val default_uncaught_exception_handler : exn -> raw_backtrace -> unit
val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit
