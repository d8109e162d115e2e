(* Output channels. *)

type t = out_channel

type nonrec open_flag = open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc
  | Open_excl | Open_binary | Open_text | Open_nonblock

let stdout : t = stdout
let stderr : t = stderr
let open_bin = open_out_bin
let open_text = open_out
let open_gen = open_out_gen
let close channel = close_out channel
let close_noerr = close_out_noerr
let seek = LargeFile.seek_out
let pos = LargeFile.pos_out
let length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out
let flush channel = flush channel
let flush_all () = flush_all ()
let output_char channel c = output_char channel c
let output_byte = output_byte
let output_string = output_string
let output_bytes = output_bytes
let output = output
let output_substring = output_substring

let closing channel f =
  let result = try f channel with e -> close_noerr channel; raise e in
  close channel;
  result

let with_open_bin path f = closing (open_bin path) f
let with_open_text path f = closing (open_text path) f
let with_open_gen flags permissions path f = closing (open_gen flags permissions path) f
