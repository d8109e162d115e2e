(* The text of exceptions, for Printexc and Fun. A program that uses either
   reports an uncaught exception with this text rather than the runtime's. *)

open Stdlib

external plain_text : exn -> string = "sluice_exn_text"
external set_uncaught_hook : (exn -> unit) -> unit = "sluice_set_uncaught_hook"

exception Finally_raised of exn

let printers = ref []

let use_printers e =
  let rec first = function
    | [] -> None
    | printer :: rest ->
        ( match try printer e with _ -> None with None -> first rest | text -> text)
  in
  first !printers

let located (file, line, column) width what =
  "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters " ^ string_of_int column
  ^ "-" ^ string_of_int (column + width) ^ ": " ^ what

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | Undefined_recursive_module place -> located place 6 "Undefined recursive module"
  | e -> plain_text e

let rec to_string e =
  match (use_printers e, e) with
  | Some text, _ -> text
  | None, Finally_raised inner -> "Fun.Finally_raised: " ^ to_string inner
  | None, _ -> to_string_default e

let report e = prerr_endline ("Fatal error: exception " ^ to_string e)
let install () = set_uncaught_hook report
