(** What the lexers that ocamllex generates run on. *)

(** A place in a file: its name, the line from 1, and the offsets of the line's
    start and of the place. *)
type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

(** No place. *)
val dummy_pos : position

(** A window on the input, and the lexer's state in it. *)
type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

(** Sources of input. A function fills its bytes with at most so many characters,
    and gives their number, or 0 at the end. *)
val from_function : ?with_positions:bool -> (bytes -> int -> int) -> lexbuf
val from_channel : ?with_positions:bool -> in_channel -> lexbuf
val from_string : ?with_positions:bool -> string -> lexbuf

(** Whether positions are kept. *)
val with_positions : lexbuf -> bool

(** Say where the input now is, apart from its file; its file; and that a line
    has begun. *)
val set_position : lexbuf -> position -> unit
val set_filename : lexbuf -> string -> unit
val new_line : lexbuf -> unit

(** Discards what has been read ahead, and counts from the start again. *)
val flush_input : lexbuf -> unit

(** The text just matched, one of its characters, and its ends. *)
val lexeme : lexbuf -> string
val lexeme_char : lexbuf -> int -> char
val lexeme_start : lexbuf -> int
val lexeme_end : lexbuf -> int
val lexeme_start_p : lexbuf -> position
val lexeme_end_p : lexbuf -> position

(** {1 For generated code} *)

(** What an [as] bound, by indices in the window; a negative one is no match. *)
val sub_lexeme : lexbuf -> int -> int -> string
val sub_lexeme_opt : lexbuf -> int -> int -> string option
val sub_lexeme_char : lexbuf -> int -> char
val sub_lexeme_char_opt : lexbuf -> int -> char option

(** An automaton, as arrays of 16-bit numbers, and the code that tracks [as]. *)
type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}

(** Match one token, and give its action's number; or a negative state to call
    again with after a refill. [new_engine] tracks [as]. *)
val engine : lex_tables -> int -> lexbuf -> int
val new_engine : lex_tables -> int -> lexbuf -> int
