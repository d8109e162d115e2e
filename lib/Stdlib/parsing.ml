(* What the parsers that ocamlyacc generates run on. *)

(* A symbol that has been recognised, and the state that it led to. *)
type frame = { state : int; value : Obj.t; start : Lexing.position; stop : Lexing.position }

type parser_env = {
  mutable stack : frame list;  (* The latest symbol first; its last frame is no symbol. *)
  mutable rule_length : int;  (* Of the rule being reduced, whose symbols are on top. *)
  mutable token : int;  (* The lookahead's number, or -1. *)
  mutable lookahead : frame;
  mutable recovering : int;  (* How many tokens to shift before reporting an error again. *)
}

let bottom position = { state = 0; value = Obj.repr (); start = position; stop = position }

let new_env token position =
  let lookahead = bottom position in
  { stack = [ lookahead ]; rule_length = 0; token; lookahead; recovering = 0 }

(* The innermost parse. *)
let current = ref (new_env (-1) Lexing.dummy_pos)

let rec frame_at stack depth =
  match stack with
  | frame :: _ when depth <= 0 -> frame
  | _ :: below -> frame_at below (depth - 1)
  | [] -> bottom Lexing.dummy_pos

let right_hand n = frame_at !current.stack (!current.rule_length - n)

let rhs_start_pos n = (right_hand n).start
let rhs_end_pos n = (right_hand n).stop
let rhs_start n = (rhs_start_pos n).Lexing.pos_cnum
let rhs_end n = (rhs_end_pos n).Lexing.pos_cnum

let symbol_end_pos () = (frame_at !current.stack 0).stop

let symbol_start_pos () =
  let rec from n =
    if n > !current.rule_length then symbol_end_pos ()
    else if rhs_start_pos n <> rhs_end_pos n then rhs_start_pos n
    else from (n + 1)
  in
  from 1

let symbol_start () = (symbol_start_pos ()).Lexing.pos_cnum
let symbol_end () = (symbol_end_pos ()).Lexing.pos_cnum

let clear_parser () = ()

exception Parse_error

let tracing = ref false

let set_trace on =
  let before = !tracing in
  tracing := on;
  before

(* For generated code *)

type parse_tables = {
  actions : (parser_env -> Obj.t) array;
  transl_const : int array;
  transl_block : int array;
  lhs : string;
  len : string;
  defred : string;
  dgoto : string;
  sindex : string;
  rindex : string;
  gindex : string;
  tablesize : int;
  table : string;
  check : string;
  error_function : string -> unit;
  names_const : string;
  names_block : string;
}

exception YYexit of Obj.t

let entry table i = String.get_int16_le table (2 * i)

(* The entry for [key] in one row of the packed table, or -1. *)
let lookup t rows row key =
  let base = entry rows row in
  let slot = base + key in
  if base <> 0 && slot >= 0 && slot <= t.tablesize && entry t.check slot = key then
    entry t.table slot
  else -1

let token_number t token =
  if Obj.is_block token then t.transl_block.(Obj.tag token) else t.transl_const.(Obj.obj token)

let end_token = 0
let error_token = 256

let read_token t env lexer lexbuf =
  let token = Obj.repr (lexer lexbuf) in
  let value = if Obj.is_block token then Obj.field token 0 else Obj.repr () in
  env.token <- token_number t token;
  env.lookahead <-
    { state = 0; value; start = lexbuf.Lexing.lex_start_p; stop = lexbuf.Lexing.lex_curr_p }

let shift env state = env.stack <- { env.lookahead with state } :: env.stack

(* Pops states until one can shift [error]; or, if that has just been done,
   discards the lookahead. *)

let recover t env =
  let rec unwind = function
    | top :: (_ :: _ as below) as stack ->
        let target = lookup t t.sindex top.state error_token in
        if target < 0 then unwind below
        else (
          env.stack <- stack;
          shift env target)
    | _ -> raise Parse_error
  in
  if env.recovering < 3 then (
    env.recovering <- 3;
    unwind env.stack)
  else if env.token = end_token then raise Parse_error
  else env.token <- -1

let reduce t env rule =
  let length = entry t.len rule and symbol = entry t.lhs rule in
  let stop = (frame_at env.stack 0).stop in
  let first = frame_at env.stack (length - 1) in
  let below = List.drop length env.stack in
  env.rule_length <- length;
  match t.actions.(rule) env with
  | value ->
      let target = lookup t t.gindex symbol (frame_at below 0).state in
      let state = if target >= 0 then target else entry t.dgoto symbol in
      let start = if length = 0 then stop else first.start in
      env.stack <- { state; value; start; stop } :: below
  | exception Parse_error ->
      if length > 0 then env.stack <- first :: below;
      recover t env

let step t env lexer lexbuf =
  let state = (frame_at env.stack 0).state in
  let default = entry t.defred state in
  if default <> 0 then reduce t env default
  else (
    if env.token < 0 then read_token t env lexer lexbuf;
    let target = lookup t t.sindex state env.token in
    if target >= 0 then (
      env.token <- -1;
      env.recovering <- Int.max 0 (env.recovering - 1);
      shift env target)
    else
      let rule = lookup t t.rindex state env.token in
      if rule >= 0 then reduce t env rule
      else (
        if env.recovering = 0 then t.error_function "syntax error";
        recover t env))

(* Tests for the lookahead of the last parse that failed. *)
let is_lookahead = ref (fun (_ : Obj.t) -> false)

let yyparse t entry_point lexer lexbuf =
  let outer = !current and env = new_env entry_point lexbuf.Lexing.lex_curr_p in
  let rec run () = step t env lexer lexbuf; run () in
  current := env;
  try run () with
  | YYexit result ->
      current := outer;
      Obj.obj result
  | e ->
      let failed_on = env.token in
      current := outer;
      (is_lookahead := fun token -> token_number t token = failed_on);
      raise e

let peek_val env depth = Obj.obj (frame_at env.stack depth).value

let is_current_lookahead token = !is_lookahead (Obj.repr token)

let parse_error _ = ()
