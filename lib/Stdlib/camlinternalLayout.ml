(* Carries out the [@] directives in the literal text of Format's formats. *)

open Stdlib
open CamlinternalFormatBasics
module Pretty = CamlinternalPretty

type item =
  | Literal of string * int  (* The text from that index on. *)
  | Argument of string
  | Printer of (Pretty.t -> unit)

let flush f =
  Pretty.finish f ~newline:false;
  f.Pretty.out_flush ()

(* The pieces in order, with [call] applied to each printer from first to last. *)
let items call pieces =
  let rec latest_first = function
    | Start | Replay | Star _ -> []
    | Text (before, s) -> Literal (s, 0) :: latest_first before
    | Data (before, s) -> Argument s :: latest_first before
    | Flush before -> Printer flush :: latest_first before
    | Call (before, printer) -> let earlier = latest_first before in call printer :: earlier
  in
  List.rev (latest_first pieces)

let char_at = CamlinternalDirective.char_at
let between = CamlinternalDirective.between
let rec skip_spaces s i = if char_at s i = ' ' then skip_spaces s (i + 1) else i

(* The integer at [i] after any spaces, or 0; and the index after any more. *)
let integer s i =
  let i = skip_spaces s i in
  let negative = char_at s i = '-' in
  let n, next = CamlinternalDirective.digits s (if negative then i + 1 else i) 0 in
  ((if negative then -n else n), skip_spaces s next)

(* One or two integers in angle brackets at [i], and the index after them, which
   is [i] if they are not there. *)

let bracketed_integers s i =
  if char_at s i <> '<' then (0, 0, i)
  else
    let first, middle = integer s (i + 1) in
    let second, last = integer s middle in
    if middle > skip_spaces s (i + 1) && char_at s last = '>' then (first, second, last + 1)
    else (0, 0, i)

let rec find s i c =
  if i >= String.length s || String.unsafe_get s i = c then i else find s (i + 1) c

(* The items between a [<] at [i] and its [>], and those that follow. *)
let bracketed s i rest =
  let rec until_closer inside = function
    | [] -> ([], Literal (s, i) :: rest)
    | Literal (text, start) :: items ->
        let stop = find text start '>' in
        let inside = Argument (between text start stop) :: inside in
        if stop = String.length text then until_closer inside items
        else (List.rev inside, Literal (text, stop + 1) :: items)
    | item :: items -> until_closer (item :: inside) items
  in
  if char_at s i = '<' then until_closer [] (Literal (s, i + 1) :: rest)
  else ([], Literal (s, i) :: rest)

(* An unknown kind opens the default box. Failing instead would make an exception
   depend on whatever a format prints. *)

let open_box f description =
  let start = skip_spaces description 0 in
  let rec word_end i = match char_at description i with 'a' .. 'z' -> word_end (i + 1) | _ -> i in
  let stop = word_end start in
  Pretty.open_box f
    (fst (integer description stop))
    (match between description start stop with
    | "h" -> Pretty.Horizontal
    | "v" -> Pretty.Vertical
    | "hv" -> Pretty.All_or_none
    | "hov" -> Pretty.Packing
    | _ -> Pretty.Structural)

let print f s = Pretty.add_text f (String.length s) s

let break f spaces offset =
  Pretty.add_break f spaces (Pretty.Break (("", spaces, ""), ("", offset, "")))

(* [make_tag] makes a tag of a name, and [text_of] gives what a printer prints. *)
let run make_tag text_of f items =
  let describe inside =
    let text = function Argument s | Literal (s, _) -> s | Printer printer -> text_of printer in
    List.fold_left (fun so_far item -> so_far ^ text item) "" inside
  in
  let rec each = function
    | [] -> ()
    | Argument s :: rest -> print f s; each rest
    | Printer printer :: rest -> printer f; each rest
    | Literal (s, i) :: rest -> literal s i rest
  and literal s i rest =
    let at = find s i '@' in
    if at > i then print f (between s i at);
    if at + 1 < String.length s then directive s (at + 2) rest
    else (
      if at < String.length s then print f "@";
      each rest)
  (* [i] is just past the directive's letter. *)
  and directive s i rest =
    match String.unsafe_get s (i - 1) with
    | ('[' | '{') as opener ->
        let inside, rest = bracketed s i rest in
        if opener = '[' then open_box f (describe inside)
        else Pretty.open_tag f (make_tag (describe inside));
        each rest
    | ';' ->
        let spaces, offset, next = bracketed_integers s i in
        break f (if next = i then 1 else spaces) offset;
        literal s next rest
    | '<' ->
        let size, _, next = bracketed_integers s (i - 1) in
        if next < i then (print f "@"; print f "<"; literal s i rest) else sized size s next rest
    | letter ->
        (match letter with
        | ']' -> Pretty.close_box f
        | '}' -> Pretty.close_tag f
        | ' ' -> break f 1 0
        | ',' -> break f 0 0
        | '\n' -> Pretty.add f Pretty.Newline
        | '?' -> flush f
        | '.' -> Pretty.finish f ~newline:true; f.Pretty.out_flush ()
        | '@' | '%' -> print f (between s (i - 1) i)
        | _ -> print f "@"; print f (between s (i - 1) i));
        literal s i rest
  and sized size s i rest =
    let at = find s i '@' in
    match rest with
    | _ when at > i -> Pretty.add_text f size (between s i at); literal s at rest
    | Argument text :: rest when i = String.length s -> Pretty.add_text f size text; each rest
    | _ -> literal s i rest
  in
  each items
