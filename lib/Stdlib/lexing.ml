(* What the lexers that ocamllex generates run on. *)

type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }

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

let make with_positions refill_buff lex_buffer lex_buffer_len lex_eof_reached =
  let start = if with_positions then { dummy_pos with pos_lnum = 1; pos_cnum = 0 } else dummy_pos in
  { refill_buff; lex_buffer; lex_buffer_len; lex_eof_reached; lex_abs_pos = 0; lex_start_pos = 0;
    lex_curr_pos = 0; lex_last_pos = 0; lex_last_action = 0; lex_mem = [||];
    lex_start_p = start; lex_curr_p = start }

(* Drops what precedes the current token, and grows the window if need be. *)
let make_room b needed =
  let dropped = b.lex_start_pos and size = Bytes.length b.lex_buffer in
  let kept = b.lex_buffer_len - dropped in
  let window = if kept + needed <= size then b.lex_buffer else Bytes.create (2 * (size + needed)) in
  Bytes.blit b.lex_buffer dropped window 0 kept;
  b.lex_buffer <- window;
  b.lex_buffer_len <- kept;
  b.lex_abs_pos <- b.lex_abs_pos + dropped;
  b.lex_start_pos <- 0;
  b.lex_curr_pos <- b.lex_curr_pos - dropped;
  b.lex_last_pos <- b.lex_last_pos - dropped;
  Array.map_inplace (fun i -> if i >= 0 then i - dropped else i) b.lex_mem

let refill read chunk b =
  let n = read chunk (Bytes.length chunk) in
  if n <= 0 then b.lex_eof_reached <- true
  else (
    if b.lex_buffer_len + n > Bytes.length b.lex_buffer then make_room b n;
    Bytes.blit chunk 0 b.lex_buffer b.lex_buffer_len n;
    b.lex_buffer_len <- b.lex_buffer_len + n)

let from_function ?(with_positions = true) read =
  make with_positions (refill read (Bytes.create 512)) (Bytes.create 1024) 0 false

let from_channel ?with_positions channel =
  from_function ?with_positions (fun chunk n -> input channel chunk 0 n)

let from_string ?(with_positions = true) s =
  let refill b = b.lex_eof_reached <- true in
  make with_positions refill (Bytes.of_string s) (String.length s) true

let with_positions b = b.lex_curr_p != dummy_pos

let set_position b position =
  b.lex_curr_p <- { position with pos_fname = b.lex_curr_p.pos_fname };
  b.lex_abs_pos <- position.pos_cnum

let set_filename b pos_fname = b.lex_curr_p <- { b.lex_curr_p with pos_fname }

let new_line b =
  let p = b.lex_curr_p in
  if with_positions b then
    b.lex_curr_p <- { p with pos_lnum = p.pos_lnum + 1; pos_bol = p.pos_cnum }

let flush_input b =
  b.lex_curr_pos <- 0;
  b.lex_abs_pos <- 0;
  b.lex_buffer_len <- 0;
  if with_positions b then
    b.lex_curr_p <- { b.lex_curr_p with pos_lnum = 1; pos_bol = 0; pos_cnum = 0 }

let lexeme b = Bytes.sub_string b.lex_buffer b.lex_start_pos (b.lex_curr_pos - b.lex_start_pos)
let lexeme_char b i = Bytes.get b.lex_buffer (b.lex_start_pos + i)
let lexeme_start b = b.lex_start_p.pos_cnum
let lexeme_end b = b.lex_curr_p.pos_cnum
let lexeme_start_p b = b.lex_start_p
let lexeme_end_p b = b.lex_curr_p

(* For generated code *)

let sub_lexeme b i j = Bytes.sub_string b.lex_buffer i (j - i)
let sub_lexeme_opt b i j = if i >= 0 then Some (sub_lexeme b i j) else None
let sub_lexeme_char b i = Bytes.get b.lex_buffer i
let sub_lexeme_char_opt b i = if i >= 0 then Some (sub_lexeme_char b i) else None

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

let entry table i = String.get_int16_le table (2 * i)

(* Runs the moves between memory cells from [pc]: pairs of a target and a source,
   where 255 as a target ends them, and as a source means [special]. *)

let rec move_cells t b pc special =
  let target = String.get_uint8 t.lex_code pc in
  if target <> 255 then (
    let source = String.get_uint8 t.lex_code (pc + 1) in
    b.lex_mem.(target) <- (if source = 255 then special else b.lex_mem.(source));
    move_cells t b (pc + 2) special)

let track_transition t b state c next =
  let slot = entry t.lex_base_code state + c in
  let pc =
    if entry t.lex_check_code slot = state then entry t.lex_trans_code slot
    else entry t.lex_default_code state
  in
  if pc > 0 then move_cells t b pc next

let end_of_input = 256

(* Runs from [state] at index [i]. Gives the action, or [-state - 1] if it needs
   more input to go on. *)

let rec run tracking t b state i =
  let base = entry t.lex_base state in
  if base < 0 then (
    if tracking then move_cells t b (entry t.lex_base_code state) (-1);
    b.lex_curr_pos <- i;
    -base - 1)
  else
    let action = entry t.lex_backtrk state in
    if action >= 0 then (
      if tracking then move_cells t b (entry t.lex_backtrk_code state) (-1);
      b.lex_last_pos <- i;
      b.lex_last_action <- action);
    let available = i < b.lex_buffer_len in
    if not (available || b.lex_eof_reached) then (
      b.lex_curr_pos <- i;
      -state - 1)
    else
      let c = if available then Bytes.get_uint8 b.lex_buffer i else end_of_input in
      let target =
        if entry t.lex_check (base + c) = state then entry t.lex_trans (base + c)
        else entry t.lex_default state
      in
      if target < 0 then (
        b.lex_curr_pos <- b.lex_last_pos;
        if b.lex_last_action < 0 then failwith "lexing: empty token" else b.lex_last_action)
      else
        let next = if available then i + 1 else i in
        if tracking then track_transition t b state c next;
        (* Once the end has been matched, an interactive source may have more. *)
        if not available then b.lex_eof_reached <- false;
        run tracking t b target next

let resume tracking t state b =
  if state >= 0 then (
    b.lex_start_pos <- b.lex_curr_pos;
    b.lex_last_pos <- b.lex_curr_pos;
    b.lex_last_action <- -1);
  let result = run tracking t b (if state >= 0 then state else -state - 1) b.lex_curr_pos in
  if result >= 0 && with_positions b then (
    b.lex_start_p <- b.lex_curr_p;
    b.lex_curr_p <- { b.lex_curr_p with pos_cnum = b.lex_abs_pos + b.lex_curr_pos });
  result

let engine t state b = resume false t state b
let new_engine t state b = resume true t state b
