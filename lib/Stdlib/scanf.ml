(* Formatted input. *)

open CamlinternalFormatBasics
module Scan = CamlinternalScan

module Scanning = struct
  type in_channel = Scan.input

  type scanbuf = in_channel
  type file_name = string

  let reading name channel =
    let refill window = CamlinternalPrim.read channel window 0 (Bytes.length window) in
    Scan.make name (fun () -> close_in channel) (CamlinternalPrim.bytes_create 1024) 0 refill

  let stdin = reading "-" stdin
  let stdib = stdin

  let from_channel channel = reading "unnamed Stdlib input channel" channel
  let open_in = function "-" -> stdin | path -> reading path (open_in path)
  let open_in_bin = open_in
  let from_file = open_in
  let from_file_bin = open_in
  let close_in input = input.Scan.close ()

  let from_string s =
    let window = Bytes.unsafe_of_string s in
    Scan.make "unnamed character string" ignore window (String.length s) (fun _ -> 0)

  let from_function next =
    let refill window = try Bytes.unsafe_set window 0 (next ()); 1 with End_of_file -> 0 in
    Scan.make "unnamed function" ignore (CamlinternalPrim.bytes_create 1) 0 refill

  let end_of_input input = Scan.peek input = Scan.at_end
  let beginning_of_input input = input.Scan.chars = 0
  let name_of_input input = input.Scan.name
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

type ('a, 'b, 'c, 'd) scanner_opt =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

exception Scan_failure of string

(* The receiver is called only when the whole format has matched. *)
let scan input succeed fail format =
  format.scan (fun run receiver ->
      let cursor = { Scan.text = format.text; index = 0 } in
      let next () = Scan.next input cursor in
      match
        let pass = run (input, next) in
        ignore (next ());
        pass
      with
      | pass -> succeed (pass receiver)
      | exception Scan.Mismatch reason -> fail input (Scan_failure reason)
      | exception Scan_failure reason -> fail input (Scan_failure reason)
      | exception Failure reason -> fail input (Failure reason)
      | exception End_of_file -> fail input End_of_file)

let report input = function
  | Scan_failure reason | Failure reason ->
      let place = string_of_int (Scan.consumed input) in
      raise (Scan_failure ("scanf: bad input at char number " ^ place ^ ": " ^ reason))
  | _ -> raise End_of_file

let kscanf input fail format = scan input (fun result -> result) fail format
let ksscanf s fail format = kscanf (Scanning.from_string s) fail format

let bscanf input format = kscanf input report format
let sscanf s format = bscanf (Scanning.from_string s) format
let scanf format = bscanf Scanning.stdin format

let bscanf_opt input format = scan input Option.some (fun _ _ -> None) format
let sscanf_opt s format = bscanf_opt (Scanning.from_string s) format
let scanf_opt format = bscanf_opt Scanning.stdin format

(* A channel keeps its input, and so what was read ahead, from call to call. *)
let inputs = ref []

let input_of channel =
  match List.assq_opt channel !inputs with
  | Some input -> input
  | None ->
      let input = Scanning.from_channel channel in
      inputs := (channel, input) :: !inputs;
      input

let kfscanf channel fail format = kscanf (input_of channel) fail format
let fscanf channel format = bscanf (input_of channel) format

let read_literal input =
  try Scan.next input { Scan.text = "%S"; index = 0 }
  with Scan.Mismatch reason -> raise (Scan_failure reason)

let format_from_string text model =
  (try Scan.check_type text model.text with Scan.Mismatch reason -> raise (Scan_failure reason));
  CamlinternalDirective.with_text model text

let bscanf_format input model f = f (format_from_string (read_literal input) model)
let sscanf_format s model f = bscanf_format (Scanning.from_string s) model f

let unescaped s =
  let input = Scanning.from_string ("\"" ^ s ^ "\"") in
  let cursor = { Scan.text = "%S%!"; index = 0 } in
  try
    let text = Scan.next input cursor in
    text ^ Scan.next input cursor
  with Scan.Mismatch reason -> report input (Scan_failure reason)
