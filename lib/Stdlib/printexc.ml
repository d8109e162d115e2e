(* Exceptions as text. *)

let () = CamlinternalExn.install ()

type t = exn = ..

let to_string = CamlinternalExn.to_string
let use_printers = CamlinternalExn.use_printers
let to_string_default = CamlinternalExn.to_string_default

let register_printer printer = CamlinternalExn.printers := printer :: !CamlinternalExn.printers

let print f x =
  try f x with e ->
    prerr_endline ("Uncaught exception: " ^ to_string e);
    raise e

let catch f x =
  try f x with e ->
    flush stdout;
    prerr_endline ("Uncaught exception: " ^ to_string e);
    exit 2

external exn_slot_id : exn -> int = "sluice_exn_id"
external exn_slot_name : exn -> string = "sluice_exn_name"

(* Backtraces *)

type raw_backtrace = unit
type raw_backtrace_entry = int
type raw_backtrace_slot = unit
type backtrace_slot = unit

type location = { filename : string; line_number : int; start_char : int; end_char : int }

let recording = ref false

let record_backtrace on = recording := on
let backtrace_status () = !recording

let get_raw_backtrace () = ()
let get_callstack _ = ()
let get_backtrace () = ""
let raw_backtrace_to_string () = ""
let print_backtrace _ = ()
let print_raw_backtrace _ () = ()

let raise_with_backtrace e () = raise e

let raw_backtrace_length () = 0
let raw_backtrace_entries () = [||]
let backtrace_slots () = None
let backtrace_slots_of_raw_entry _ = None
let get_raw_backtrace_slot () _ = invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds"
let get_raw_backtrace_next_slot () = None
let convert_raw_backtrace_slot () = ()

module Slot = struct
  type t = backtrace_slot

  let is_raise () = false
  let is_inline () = false
  let location () = None
  let name () = None
  let format _ () = None
end

let default_uncaught_exception_handler e () = CamlinternalExn.report e

let set_uncaught_exception_handler handler =
  CamlinternalExn.set_uncaught_hook (fun e ->
      try handler e ()
      with second ->
        CamlinternalExn.report e;
        prerr_endline ("Fatal error in uncaught exception handler: exception " ^ to_string second))
