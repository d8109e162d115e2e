(** What the parsers that ocamlyacc generates run on. *)

(** A parse under way. *)
type parser_env

(** In an action, where the [n]th symbol of the rule, from 1, starts and ends. *)
val rhs_start_pos : int -> Lexing.position
val rhs_end_pos : int -> Lexing.position
val rhs_start : int -> int
val rhs_end : int -> int

(** The same for the whole rule, leaving out empty symbols at its start. *)
val symbol_end_pos : unit -> Lexing.position
val symbol_start_pos : unit -> Lexing.position
val symbol_start : unit -> int
val symbol_end : unit -> int

(** Does nothing: a parse keeps no value once it has ended. *)
val clear_parser : unit -> unit

(** Raised for a syntax error; and by an action, to start recovery. *)
exception Parse_error

(** A switch that is only remembered. Gives its old setting. *)
val set_trace : bool -> bool

(** {1 For generated code} *)

(** An LALR automaton, as arrays of 16-bit numbers. *)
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

(** Ends a parse with its result. *)
exception YYexit of Obj.t

(** Parses from the entry point of that number. *)
val yyparse : parse_tables -> int -> (Lexing.lexbuf -> 'a) -> Lexing.lexbuf -> 'b

(** The value of the symbol at that depth from the rule's end. *)
val peek_val : parser_env -> int -> 'a

(** Whether the last parse failed on a token of this kind. *)
val is_current_lookahead : 'a -> bool

(** The default report of an error, which is silent. *)
val parse_error : string -> unit
