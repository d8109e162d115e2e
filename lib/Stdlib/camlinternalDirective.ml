(* Reads a format's text at run time, for Scanf and for formats that are
   themselves input. *)

open Stdlib
open CamlinternalPrim
open CamlinternalFormatBasics

(* One conversion. *)
type t = {
  skip : bool;  (* It has the flag [_]. *)
  flags : string;
  width : int;  (* Or [absent] or [star]. *)
  precision : int;
  size : char;  (* ['l'], ['n'] or ['L'] for a boxed integer, or else a space. *)
  letter : char;  (* A null character if the text ends too soon. *)
  inside : string;  (* What the brackets of [%[...]], [%(...%)] or [%{...%}] hold. *)
  next : int;  (* The index after it. *)
}

let absent = -1
let star = -2
let char_at text i = if i < string_length text then string_get text i else '\000'
let between text i j = string_sub text i (j - i)

let is_integer = function 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> true | _ -> false

let rec digits text i n =
  match char_at text i with
  | '0' .. '9' as c -> digits text (i + 1) (((10 * n) + code c - code '0') land max_int)
  | _ -> (n, i)

let number text i default =
  match char_at text i with
  | '*' -> (star, i + 1)
  | '0' .. '9' -> digits text i 0
  | _ -> (default, i)

(* The conversion whose [%] is at [start]. *)
let rec parse text start =
  let skip = char_at text (start + 1) = '_' in
  let first_flag = if skip then start + 2 else start + 1 in
  let rec after_flags i =
    match char_at text i with '0' | '-' | '+' | ' ' | '#' -> after_flags (i + 1) | _ -> i
  in
  let i = after_flags first_flag in
  let flags = between text first_flag i in
  let width, i = number text i (if String.contains flags '0' then 0 else absent) in
  let precision, i = if char_at text i = '.' then number text (i + 1) 0 else (absent, i) in
  let size, i =
    match char_at text i with
    | ('l' | 'n' | 'L') as size when is_integer (char_at text (i + 1)) -> (size, i + 1)
    | _ -> (' ', i)
  in
  let letter = char_at text i in
  let plain = { skip; flags; width; precision; size; letter; inside = ""; next = i + 1 } in
  let rec close_with is_closer j =
    if j >= string_length text then { plain with letter = '\000'; next = j }
    else if letter = '[' then
      if string_get text j = ']' then { plain with inside = between text (i + 1) j; next = j + 1 }
      else close_with is_closer (j + 1)
    else if string_get text j <> '%' then close_with is_closer (j + 1)
    else
      let inner = parse text j in
      if is_closer inner.letter then
        { plain with inside = between text (i + 1) j; next = inner.next }
      else close_with is_closer inner.next
  in
  let closer c = c = if letter = '(' then ')' else '}' in
  match letter with
  | '(' | '{' -> close_with closer (i + 1)
  | '[' -> close_with closer (if char_at text (i + 1) = '^' then i + 3 else i + 2)
  | _ -> plain

(* Folds over the stretches of literal text and the conversions. *)
let fold literal conversion first text =
  let rec from start i acc =
    if i < string_length text && string_get text i <> '%' then from start (i + 1) acc
    else
      let acc = if i > start then literal acc (between text start i) else acc in
      if i >= string_length text then acc
      else
        let d = parse text i in
        from d.next d.next (conversion acc d)
  in
  from 0 0 first

(* A text that is the same for all formats of one type, and has a [?] for each
   mistake. *)

let rec type_digest text =
  let add digest d =
    let stars = (if d.width = star then "%i" else "") ^ if d.precision = star then "%i" else "" in
    let own =
      match d.letter with
      | '%' | '@' | '!' | ',' -> ""
      | 'r' -> if d.skip then "%_r" else "%r"
      | '(' when d.skip -> type_digest d.inside
      | '(' -> "%(" ^ type_digest d.inside ^ "%)"
      | '{' -> "%{" ^ type_digest d.inside ^ "%}"
      | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' | 'l' | 'n' | 'L' | 'N' ->
          if d.size = ' ' then "%i" else "%" ^ CamlinternalConversion.of_char d.size ^ "i"
      | 'f' | 'e' | 'E' | 'g' | 'G' | 'F' | 'h' | 'H' -> "%f"
      | 's' | 'S' | '[' -> "%s"
      | 'c' | 'C' -> "%c"
      | 'b' | 'B' -> "%B"
      | 'a' -> "%a"
      | 't' -> "%t"
      | _ -> "?"
    in
    if d.skip && own <> "?" && d.letter <> 'r' && d.letter <> '(' then digest
    else digest ^ stars ^ own
  in
  fold (fun digest _ -> digest) add "" text

(* Converts an argument that was given as its exact text. *)
let render d width precision exact =
  let open CamlinternalConversion in
  let has flag = String.contains d.flags flag in
  let sign = if has '+' then "+" else if has ' ' then " " else "" in
  let integer letter =
    let mask = match d.size with ' ' -> Int64.max_int | 'l' -> 0xFFFF_FFFFL | _ -> -1L in
    let decimal = letter = 'd' || letter = 'i' || letter = 'u' in
    let spec = "%" ^ sign ^ (if has '#' && not decimal then "#" else "") ^ of_char letter in
    let n = Option.value (Int64.of_string_opt exact) ~default:0L in
    let s = CamlinternalText.format_masked mask spec n in
    at_least_digits (max precision 0) (if has '#' && decimal then group_digits s else s)
  in
  let zeros, text =
    match d.letter with
    | 'S' -> (false, quote_string exact)
    | 'C' -> (false, quote_char (char_at exact 0))
    | 'l' | 'n' | 'L' | 'N' -> (false, integer 'u')
    | letter when is_integer letter -> (precision < 0, integer letter)
    | 'f' | 'e' | 'E' | 'g' | 'G' | 'F' | 'h' | 'H' ->
        let letter = if d.letter = 'F' && has '#' then "#" else of_char d.letter in
        let x = Option.value (float_of_string_opt exact) ~default:nan in
        (true, any_float sign letter precision x)
    | _ -> (false, exact)
  in
  pad (if has '-' then "-" else if zeros && has '0' then "0" else "") width text

(* Adds to [pieces] what [text] makes of the arguments in [replayed]. *)
let replay text replayed pieces =
  let rec in_order later = function
    | Start | Replay -> later
    | Text (before, _) | Flush before -> in_order later before
    | (Data (before, _) | Call (before, _) | Star (before, _)) as argument ->
        in_order (argument :: later) before
  in
  let given n arguments default =
    match arguments with
    | Star (_, n') :: rest when n = star -> (n', rest)
    | Data (_, s) :: rest when n = star -> (Option.value (int_of_string_opt s) ~default:0, rest)
    | _ -> ((if n = absent then default else n), arguments)
  in
  let convert (pieces, arguments) d =
    let width, arguments = given d.width arguments 0 in
    let precision, arguments = given d.precision arguments absent in
    match (d.letter, arguments) with
    | '!', _ -> (Flush pieces, arguments)
    | '%', _ -> (Text (pieces, "%"), arguments)
    | '@', _ -> (Data (pieces, "@"), arguments)
    | ',', _ | _, [] -> (pieces, arguments)
    | _, Call (_, printer) :: rest -> (Call (pieces, printer), rest)
    | _, Data (_, exact) :: rest -> (Data (pieces, render d width precision exact), rest)
    | _, Star (_, n) :: rest -> (Data (pieces, render d width precision (string_of_int n)), rest)
    | _, _ :: rest -> (pieces, rest)
  in
  let literal (pieces, arguments) s = (Text (pieces, s), arguments) in
  fst (fold literal convert (pieces, in_order [] replayed) text)

(* The format whose text is [text], which has the same type as [model]. The
   model takes the arguments, and scanning follows the text anyway. *)

let with_text model text =
  let print k pieces = model.print (fun replayed -> k (replay text replayed pieces)) Replay in
  { text; print; scan = model.scan }
