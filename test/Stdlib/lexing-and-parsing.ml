(* The engines of generated lexers and parsers, on small tables built here.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

let table entries =
  let b = Buffer.create 16 in
  List.iter (Buffer.add_int16_le b) entries;
  Buffer.contents b

type token = Number of int | Plus | End

(* State 0 starts a token, and state 1 is within a number. States 2 and 3 have
   matched a plus and the end. *)
let lexer_tables =
  let is_digit c = c >= Char.code '0' && c <= Char.code '9' in
  let target slot =
    if is_digit (slot mod 257) then 1 else if slot = Char.code '+' then 2 else if slot = 256 then 3 else -1
  in
  { Lexing.lex_base = table [ 0; 257; -2; -3 ]; lex_backtrk = table [ -1; 0; -1; -1 ];
    lex_default = table [ -1; -1; -1; -1 ]; lex_trans = table (List.init 514 target);
    lex_check = table (List.init 514 (fun slot -> slot / 257));
    lex_base_code = ""; lex_backtrk_code = ""; lex_default_code = ""; lex_trans_code = "";
    lex_check_code = ""; lex_code = "" }

let rec lex state lexbuf =
  match Lexing.engine lexer_tables state lexbuf with
  | 0 -> Number (int_of_string (Lexing.lexeme lexbuf))
  | 1 -> Plus
  | 2 -> End
  | state -> lexbuf.Lexing.refill_buff lexbuf; lex state lexbuf

(* The rules are 1: sum -> Number, 2: sum -> sum Plus Number, and
   3: entry -> Start sum End. End is token 0, Start 1, Number 2 and Plus 3. *)
let parser_tables =
  let value env depth : int = Parsing.peek_val env depth in
  let add env =
    Printf.printf "%d-%d " (Parsing.symbol_start ()) (Parsing.symbol_end ());
    Obj.repr (value env 2 + value env 0)
  in
  { Parsing.actions =
      [| (fun _ -> assert false); (fun env -> Obj.repr (value env 0)); add;
         (fun env -> raise (Parsing.YYexit (Parsing.peek_val env 1))) |];
    transl_const = [| 3; 0 |]; transl_block = [| 2 |];
    lhs = table [ -1; 1; 1; 0 ]; len = table [ 0; 1; 3; 3 ];
    defred = table [ 0; 0; 1; 0; 0; 2; 3 ]; dgoto = table [ 0; 3 ];
    sindex = table [ -1; 2; 0; 3; 5; 0; 0 ]; rindex = table [ 0; 0; 0; 0; 0; 0; 0 ];
    gindex = table [ 0; 0 ]; tablesize = 7;
    table = table [ 1; 0; 0; 6; 2; 0; 4; 5 ]; check = table [ 1; -1; -1; 0; 2; -1; 3; 2 ];
    error_function = print_string; names_const = ""; names_block = "" }

let parse lexbuf =
  try Printf.printf "= %d\n" (Parsing.yyparse parser_tables 1 (lex 0) lexbuf) with
  | Parsing.Parse_error -> Printf.printf " at %d\n" (Lexing.lexeme_start lexbuf)
  | Failure reason -> print_endline reason

(* From a string.
     CHECK:0-4 0-8 = 321
CHECK-NEXT:syntax error at 2
CHECK-NEXT:lexing: empty token
*)
let () = List.iter (fun s -> parse (Lexing.from_string s)) [ "1+20+300"; "1++2"; "?" ]

(* From a source that gives a character at a time, and outgrows the window.
CHECK-NEXT:0-3004 = 42
*)
let () =
  let text = String.make 3000 '0' ^ "7+35" and next = ref 0 in
  let read chunk _ =
    if !next = String.length text then 0 else (Bytes.set chunk 0 text.[!next]; incr next; 1)
  in
  parse (Lexing.from_function read)
