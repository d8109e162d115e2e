(* The combinators that format literals expand to. The compiler turns
   ["x=%5d\n"] into

   {[ make "x=%5d\n" (literal "x=" (decimal "" (pad "" 5 "\n" stop))) ]}

   whose inferred type is the literal's, with no cast. A step's [after] is the
   literal text that follows it. Scanning follows the format's own text, so only
   the steps that give a value take part in it. *)

open Stdlib
open CamlinternalFormatBasics
module Convert = CamlinternalConversion

let make text steps = { text; print = steps.print; scan = steps.scan }

let stop =
  { text = ""; print = (fun k pieces -> k pieces); scan = (fun k -> k (fun _ result -> result)) }

let add_text pieces s = if CamlinternalPrim.string_length s = 0 then pieces else Text (pieces, s)

(* Steps that take no argument *)

let edit change after rest =
  {
    text = "";
    print = (fun k pieces -> rest.print k (add_text (change pieces) after));
    scan = rest.scan;
  }

let literal s rest =
  { text = ""; print = (fun k pieces -> rest.print k (Text (pieces, s))); scan = rest.scan }

let flush after rest = edit (fun pieces -> Flush pieces) after rest
let at_sign after rest = edit (fun pieces -> Data (pieces, "@")) after rest

(* Steps that take one *)

let scan_one read rest k =
  rest.scan (fun run ->
      k (fun scanner ->
          let x = read scanner in
          let pass = run scanner in
          fun receiver -> pass (receiver x)))

(* [add] puts an argument among the pieces, and [parse] makes one of a token. *)
let argument add parse after rest =
  {
    text = "";
    print = (fun k pieces x -> rest.print k (add_text (add pieces x) after));
    scan = (fun k -> scan_one (fun (_, next) -> parse (next ())) rest k);
  }

let decimal after rest =
  argument (fun pieces n -> Data (pieces, string_of_int n)) int_of_string after rest

let string after rest = argument (fun pieces s -> Data (pieces, s)) (fun s -> s) after rest

(* The token of a character is never empty. *)
let first_char token = CamlinternalPrim.string_get token 0

let char after rest =
  argument (fun pieces c -> Data (pieces, Convert.of_char c)) first_char after rest

let bool after rest =
  argument (fun pieces b -> Data (pieces, string_of_bool b)) (fun s -> s = "true") after rest

let rec replaying = function
  | Start -> false
  | Replay -> true
  | Text (before, _) | Data (before, _) | Call (before, _) | Flush before | Star (before, _) ->
      replaying before

(* A conversion whose text may not tell what the argument was. *)
let lossy render exact parse after rest =
  let add pieces x = Data (pieces, if replaying pieces then exact x else render x) in
  argument add parse after rest

let quoted_string after rest = lossy Convert.quote_string (fun s -> s) (fun s -> s) after rest
let quoted_char after rest = lossy Convert.quote_char Convert.of_char first_char after rest

(* [spec] is a conversion of C's, with no width. *)

let int spec after rest =
  lossy (fun n -> CamlinternalText.format_int spec n) string_of_int int_of_string after rest

let int32 spec after rest =
  let render n = CamlinternalText.format_masked 0xFFFF_FFFFL spec (Int64.of_int32 n) in
  lossy render Int32.to_string Int32.of_string after rest

let int64 spec after rest =
  lossy (fun n -> CamlinternalPrim.format_int64 spec n) Int64.to_string Int64.of_string after rest

let nativeint spec after rest =
  let render n = CamlinternalPrim.format_int64 spec (Int64.of_nativeint n) in
  lossy render Nativeint.to_string Nativeint.of_string after rest

let exact_float x = CamlinternalPrim.format_float "%.17g" x

let float spec after rest =
  lossy (fun x -> CamlinternalPrim.format_float spec x) exact_float float_of_string after rest

(* The floats that C cannot print, and those with a [*] for precision, which is
   then -2. *)

let any_float sign letter precision after rest =
  let add pieces x =
    match pieces with
    | _ when replaying pieces -> Data (pieces, exact_float x)
    | Star (before, n) when precision = -2 ->
        let n = match letter with "h" | "H" | "#" -> n | _ -> abs n in
        Data (before, Convert.any_float sign letter n x)
    | _ -> Data (pieces, Convert.any_float sign letter precision x)
  in
  argument add float_of_string after rest

let star rest = argument (fun pieces n -> Star (pieces, n)) int_of_string "" rest

(* Steps that adjust the conversion before them *)

(* [change] gets [n], or if that is negative the conversion's last [*]. *)
let adjust change n after rest =
  let change_last pieces =
    match pieces with
    | _ when replaying pieces -> pieces
    | Data (Star (before, given), s) when n < 0 -> Data (before, change given s)
    | Data (before, s) -> Data (before, change n s)
    | _ -> pieces
  in
  edit change_last after rest

let pad flag width after rest = adjust (fun width s -> Convert.pad flag width s) width after rest
let digits count after rest = adjust Convert.at_least_digits count after rest
let group after rest = adjust (fun _ s -> Convert.group_digits s) 0 after rest

(* Printers and readers *)

(* Scanf refuses [%a] and [%t] before it would give their token. *)
let unscannable _ = CamlinternalPrim.unreachable ()

let thunk after rest = argument (fun pieces f -> Call (pieces, f)) unscannable after rest

let printer after rest =
  {
    text = "";
    print =
      (fun k pieces f x ->
        rest.print k (add_text (Call (pieces, fun target -> f target x)) after));
    scan = (fun k -> rest.scan (fun _ -> k (fun (_, next) -> unscannable (next ()))));
  }

let read_with read (input, next) =
  ignore (next ());
  read input

let reader rest =
  {
    text = "";
    print = (fun k pieces _ -> rest.print k pieces);
    scan = (fun k read -> scan_one (read_with read) rest k);
  }

let skipped_reader rest =
  let scan k read =
    rest.scan (fun run ->
        k (fun scanner ->
            ignore (read_with read scanner);
            run scanner))
  in
  { text = ""; print = rest.print; scan }

(* Formats as arguments. Between [%(] or [%{] and its closer, the steps build two
   models of the argument's type, beside the rest of the outer format. The first
   stands for the argument, and the second scans in its place; they are apart so
   that the argument's type does not mention the outer format's receiver. *)

let end_model rest = (stop, stop, rest)
let model_int (a, b, rest) = (decimal "" a, decimal "" b, rest)
let model_int32 (a, b, rest) = (int32 "%d" "" a, int32 "%d" "" b, rest)
let model_int64 (a, b, rest) = (int64 "%d" "" a, int64 "%d" "" b, rest)
let model_nativeint (a, b, rest) = (nativeint "%d" "" a, nativeint "%d" "" b, rest)
let model_float (a, b, rest) = (float "%f" "" a, float "%f" "" b, rest)
let model_string (a, b, rest) = (string "" a, string "" b, rest)
let model_char (a, b, rest) = (char "" a, char "" b, rest)
let model_bool (a, b, rest) = (bool "" a, bool "" b, rest)
let model_thunk (a, b, rest) = (thunk "" a, thunk "" b, rest)
let model_printer (a, b, rest) = (printer "" a, printer "" b, rest)
let model_reader (a, b, rest) = (reader a, reader b, rest)
let model_skipped_reader (a, b, rest) = (skipped_reader a, skipped_reader b, rest)

(* [%{...%}], which prints only a digest of the type. *)
let format_type digest (model, _, rest) =
  let add pieces _ = Data (pieces, digest) in
  argument add (CamlinternalDirective.with_text model) "" rest

(* [%(...%)], which takes a format and then that format's arguments. *)
let substitute (model, stand_in, rest) =
  let given (_, next) = CamlinternalDirective.with_text model (next ()) in
  {
    text = "";
    print = (fun k pieces format -> format.print (fun pieces -> rest.print k pieces) pieces);
    scan = (fun k -> scan_one given (stand_in ^^ rest) k);
  }

let model_format_type digest (inner, _, (a, b, rest)) =
  (format_type digest (inner, (), a), format_type digest (inner, (), b), rest)

let model_substitute (inner, stand_in, (a, b, rest)) =
  (substitute (inner, stand_in, a), substitute (inner, stand_in, b), rest)
