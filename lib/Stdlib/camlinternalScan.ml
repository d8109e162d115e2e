(* Reading tokens from an input, as directed by a format's text. *)

open Stdlib
open CamlinternalPrim
module Directive = CamlinternalDirective

(* Scanf turns this into Scan_failure, with the place in the input. *)
exception Mismatch of string

(* Characters are their codes, so that these two can be told from them. *)
let at_end = -1
let not_read = -2

type input = {
  name : string;
  close : unit -> unit;
  window : bytes;
  refill : bytes -> int;  (* Gives the number of bytes, or 0 at the end. *)
  mutable position : int;
  mutable limit : int;
  mutable ahead : int;  (* The character that has been looked at but not used. *)
  mutable ended : bool;
  mutable chars : int;  (* These two include [ahead]. *)
  mutable lines : int;
  mutable tokens : int;
  mutable room : int;  (* What is left of the conversion's width. *)
  token : Buffer.t;
}

let make name close window limit refill =
  { name; close; window; refill; position = 0; limit; ahead = not_read; ended = false;
    chars = 0; lines = 0; tokens = 0; room = 0; token = Buffer.create 32 }

let fetch input =
  if input.position = input.limit then (
    let count = input.refill input.window in
    input.position <- 0;
    input.limit <- count);
  if input.position = input.limit then (
    input.ended <- true;
    at_end)
  else
    let c = code (bytes_get input.window input.position) in
    input.position <- input.position + 1;
    input.ahead <- c;
    input.chars <- input.chars + 1;
    if c = code '\n' then input.lines <- input.lines + 1;
    c

let peek input = if input.ahead <> not_read then input.ahead else fetch input
let consumed input = if input.ahead = not_read then input.chars else input.chars - 1
let advance input = input.ahead <- not_read

let peek_char input =
  let c = peek input in
  if c = at_end then raise End_of_file else unsafe_chr c

let quoted = CamlinternalConversion.quote_char
let mismatch reason = raise (Mismatch reason)
let not_a c what = mismatch ("character " ^ quoted c ^ " is not " ^ what)

let expect input wanted =
  let c = peek_char input in
  if c = wanted then advance input
  else mismatch ("looking for " ^ quoted wanted ^ ", found " ^ quoted c)

let is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let match_literal input = function
  | ' ' -> while peek input <> at_end && is_blank (unsafe_chr input.ahead) do advance input done
  | '\n' ->
      if peek_char input = '\r' then advance input;
      expect input '\n'
  | c -> expect input c

(* Within a token *)

let drop input =
  advance input;
  input.room <- input.room - 1

let keep input c =
  drop input;
  Buffer.add_char input.token c

(* Whether the token may go on with a character that satisfies [p]. *)
let sees input p = input.room > 0 && peek input <> at_end && p (unsafe_chr input.ahead)
let accept input p = sees input p && (keep input (unsafe_chr input.ahead); true)
let accept_all input p = while accept input p do () done
let one_of chars c = String.contains chars c

let too_short what =
  mismatch ("scanning of " ^ what ^ " failed: the specified length was too short for token")

(* The next character of a token that cannot end here. *)
let needed input what =
  if input.room <= 0 then too_short what
  else if peek input = at_end then
    mismatch ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token")
  else unsafe_chr input.ahead

let is_decimal c = c >= '0' && c <= '9'
let is_octal c = c >= '0' && c <= '7'
let is_binary c = c = '0' || c = '1'
let is_hexadecimal = function '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> true | _ -> false
let is_sign c = c = '+' || c = '-'

let rec more_digits input is_digit =
  if accept input is_digit then more_digits input is_digit
  else if sees input (fun c -> c = '_') then (
    drop input;
    more_digits input is_digit)

let digits input is_digit base =
  if input.room <= 0 then too_short (if base = "decimal" then "decimal digits" else "digits");
  let c = peek_char input in
  if not (is_digit c) then
    not_a c (if base = "decimal" then "a decimal digit" else "a valid " ^ base ^ " digit");
  more_digits input is_digit

let sign input = if is_sign (peek_char input) then keep input (unsafe_chr input.ahead)

(* The token is an OCaml literal, with the prefix of its base. *)
let integer input letter =
  let prefixed prefix is_digit base =
    Buffer.add_string input.token prefix;
    digits input is_digit base
  in
  match letter with
  | 'd' -> sign input; digits input is_decimal "decimal"
  | 'u' -> prefixed "0u" is_decimal "decimal"
  | 'o' -> prefixed "0o" is_octal "octal"
  | 'x' | 'X' -> prefixed "0x" is_hexadecimal "hexadecimal"
  | _ ->
      sign input;
      if not (accept input (fun c -> c = '0')) then digits input is_decimal "decimal"
      else if accept input (one_of "xX") then digits input is_hexadecimal "hexadecimal"
      else if accept input (one_of "o") then digits input is_octal "octal"
      else if accept input (one_of "b") then digits input is_binary "binary"
      else more_digits input is_decimal

(* What follows a float's integer part; false if nothing does. *)
let fraction_and_exponent input precision is_digit marks =
  let has_point = accept input (fun c -> c = '.') in
  if has_point && sees input is_digit then (
    let reserved = if precision < 0 then 0 else Int.max 0 (input.room - precision) in
    input.room <- input.room - reserved;
    more_digits input is_digit;
    input.room <- input.room + reserved);
  let has_exponent = accept input (one_of marks) in
  if has_exponent then integer input 'd';
  has_point || has_exponent

let decimal_float input precision =
  sign input;
  more_digits input is_decimal;
  ignore (fraction_and_exponent input precision is_decimal "eE")

let not_hexadecimal () = mismatch "not a valid float in hexadecimal notation"

let hexadecimal_part input precision =
  if not (sees input (one_of ".pP")) then digits input is_hexadecimal "hexadecimal";
  fraction_and_exponent input precision is_hexadecimal "pP"

let hexadecimal_float input precision =
  let word letters =
    let letter l = accept input (fun c -> Char.lowercase_ascii c = l) in
    if not (String.for_all letter letters) then not_hexadecimal ()
  in
  ignore (accept input is_sign);
  if sees input (one_of "nN") then word "nan"
  else if sees input (one_of "iI") then word "infinity"
  else (
    word "0x";
    ignore (hexadecimal_part input precision))

let ocaml_float input precision =
  let not_float () = mismatch "no dot or exponent part found in float token" in
  ignore (accept input is_sign);
  if not (sees input is_decimal) then not_float ();
  let is_float =
    if accept input (fun c -> c = '0') && accept input (one_of "xX") then
      hexadecimal_part input precision
    else (
      more_digits input is_decimal;
      fraction_and_exponent input precision is_decimal "eE")
  in
  if not is_float then not_float ()

let bool input =
  let c = peek_char input in
  if c <> 't' && c <> 'f' then mismatch ("the character " ^ quoted c ^ " cannot start a boolean");
  input.room <- (if c = 't' then 4 else 5);
  accept_all input (fun c -> not (is_blank c));
  match Buffer.contents input.token with
  | "true" | "false" -> ()
  | text -> mismatch ("invalid boolean '" ^ text ^ "'")

(* What follows a backslash. *)
let escape input =
  let illegal c = mismatch ("illegal escape character " ^ quoted c) in
  let numbered prefix count is_digit =
    let digit () =
      let c = peek_char input in
      if not (is_digit c) then illegal c;
      drop input;
      CamlinternalConversion.of_char c
    in
    let rec more text = if string_length text = count then text else more (text ^ digit ()) in
    let text = more "" in
    match int_of_string_opt (prefix ^ text) with
    | Some n when n < 256 -> Buffer.add_char input.token (unsafe_chr n)
    | _ -> mismatch ("bad character decimal encoding \\" ^ text)
  in
  match needed input "a Char" with
  | ('\\' | '\'' | '"') as c -> keep input c
  | 'n' -> keep input '\n'
  | 't' -> keep input '\t'
  | 'b' -> keep input '\b'
  | 'r' -> keep input '\r'
  | '0' .. '9' -> numbered "" 3 is_decimal
  | 'x' -> drop input; numbered "0x" 2 is_hexadecimal
  | c -> illegal c

let delimiter input c =
  expect input c;
  input.room <- input.room - 1

let quoted_char input =
  delimiter input '\'';
  (match needed input "a Char" with '\\' -> drop input; escape input | c -> keep input c);
  ignore (needed input "a Char");
  delimiter input '\''

let quoted_string input =
  let next () = needed input "a String" in
  let rec text () =
    match next () with
    | '"' -> drop input
    | '\\' -> drop input; escaped (); text ()
    | c -> keep input c; text ()
  and escaped () =
    match next () with
    | '\r' -> drop input; if next () = '\n' then escaped () else Buffer.add_char input.token '\r'
    | '\n' -> drop input; while next () = ' ' do drop input done
    | _ -> escape input
  in
  delimiter input '"';
  text ()

(* Whether [c] is in the set written between the brackets of [%[...]]. *)
let in_set set c =
  let n = string_length set in
  let rec from i =
    i < n
    &&
    let low = string_get set i in
    if i + 2 < n && string_get set (i + 1) = '-' then
      (low <= c && c <= string_get set (i + 2)) || from (i + 3)
    else if low = '%' && Directive.char_at set (i + 1) = '@' then from (i + 1)
    else low = c || from (i + 1)
  in
  if string_get set 0 = '^' then not (from 1) else from 0

(* Conversions *)

(* [stopper] is the character after an [@] that follows the conversion, if any. *)
let text input letter set stopper =
  let goes_on c =
    code c <> stopper && if letter = '[' then in_set set c else stopper >= 0 || not (is_blank c)
  in
  accept_all input goes_on;
  if stopper >= 0 && input.room > 0 && peek input <> at_end then expect input (unsafe_chr stopper)

let check_type text model =
  let wanted = Directive.type_digest model in
  if Directive.type_digest text <> wanted then
    mismatch
      ("bad input: format type mismatch between " ^ CamlinternalConversion.quote_string text
     ^ " and " ^ CamlinternalConversion.quote_string wanted)

(* Not an [Invalid_argument], which every scan would then seem able to raise. *)
let refuse what = mismatch ("bad conversion \"" ^ what ^ "\"")

let token input d stopper =
  let { Directive.letter; width; precision; flags; inside; _ } = d in
  if width = Directive.star || precision = Directive.star then refuse "%*";
  if width >= 0 && flags <> "" && String.contains flags '-' then refuse "%-";
  Buffer.clear input.token;
  input.room <- (if width < 0 then max_int else width);
  match letter with
  | 'l' -> string_of_int input.lines
  | 'n' -> string_of_int (consumed input)
  | 'N' | 'L' -> string_of_int input.tokens
  | 'c' when width = 0 -> CamlinternalConversion.of_char (peek_char input)
  | 'r' -> ""
  | _ ->
      (match letter with
      | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> integer input letter
      | 'f' | 'e' | 'E' | 'g' | 'G' -> decimal_float input precision
      | 'h' | 'H' -> hexadecimal_float input precision
      | 'F' -> ocaml_float input precision
      | 's' | '[' -> text input letter inside stopper
      | 'c' -> keep input (peek_char input)
      | 'C' -> quoted_char input
      | 'S' -> quoted_string input
      | 'b' | 'B' -> bool input
      | '{' | '(' -> quoted_string input; check_type (Buffer.contents input.token) inside
      | _ -> refuse ("%" ^ CamlinternalConversion.of_char letter));
      input.tokens <- input.tokens + 1;
      Buffer.contents input.token

(* What is left of a format's text. *)
type cursor = { mutable text : string; mutable index : int }

(* Matches the input against the text as far as the next conversion that has a
   result, and gives its token; or to the end. *)

let rec next input cursor =
  let { text; index } = cursor in
  if index >= string_length text then ""
  else if string_get text index <> '%' then (
    cursor.index <- index + 1;
    match_literal input (string_get text index);
    next input cursor)
  else
    let d = Directive.parse text index in
    let after = d.Directive.next in
    cursor.index <- after;
    match d.Directive.letter with
    | ',' -> next input cursor
    | ('%' | '@') as c -> expect input c; next input cursor
    | '!' -> if peek input = at_end then next input cursor else mismatch "end of input not found"
    | letter ->
        let stopper = stopper_at cursor letter in
        let result = token input d stopper in
        if letter = '(' then (
          cursor.text <- result ^ "%," ^ Directive.between text after (string_length text);
          cursor.index <- 0);
        if d.Directive.skip && letter <> 'r' then next input cursor else result

and stopper_at cursor letter =
  let at offset = Directive.char_at cursor.text (cursor.index + offset) in
  let size = if at 1 <> '%' then 2 else if at 2 = '%' then 3 else max_int in
  let left = string_length cursor.text - cursor.index in
  if (letter = 's' || letter = '[') && at 0 = '@' && size <= left then (
    let c = at 1 in
    cursor.index <- cursor.index + size;
    code c)
  else at_end
