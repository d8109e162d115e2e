(* Input channels. *)

open CamlinternalPrim

type t = in_channel

type nonrec open_flag = open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc
  | Open_excl | Open_binary | Open_text | Open_nonblock

let stdin : t = stdin
let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close channel = close_in channel
let close_noerr = close_in_noerr
let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in
let input = input

let closing channel f =
  let result = try f channel with e -> close_noerr channel; raise e in
  close_noerr channel;
  result

let with_open_bin path f = closing (open_bin path) f
let with_open_text path f = closing (open_text path) f
let with_open_gen flags permissions path f = closing (open_gen flags permissions path) f

let input_byte channel = match read_byte channel with -1 -> None | byte -> Some byte
let input_char channel = match read_byte channel with -1 -> None | byte -> Some (unsafe_chr byte)
let input_line channel = try Some (input_line channel) with End_of_file -> None

let really_input channel b offset n =
  try Some (really_input channel b offset n) with End_of_file -> None

let really_input_string channel n =
  try Some (really_input_string channel n) with End_of_file -> None

let input_all channel =
  let rec fill b used =
    if used = bytes_length b then fill (Bytes.cat b b) used
    else
      match read channel b used (bytes_length b - used) with
      | 0 -> string_sub (as_string b) 0 used
      | count -> fill b (used + count)
  in
  fill (bytes_create 4096) 0

let rec input_lines channel =
  match input_line channel with None -> [] | Some line -> line :: input_lines channel

let rec fold_lines f acc channel =
  match input_line channel with None -> acc | Some line -> fold_lines f (f acc line) channel
