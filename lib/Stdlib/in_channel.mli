(** Input channels. The end of the input is [None], not an exception. *)

(** The types of [Stdlib]. *)
type t = in_channel
type nonrec open_flag = open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc
  | Open_excl | Open_binary | Open_text | Open_nonblock

(** As in [Stdlib]. *)
val stdin : t
val open_bin : string -> in_channel
val open_text : string -> in_channel
val open_gen : open_flag list -> int -> string -> in_channel
val close : in_channel -> unit
val close_noerr : in_channel -> unit
val seek : in_channel -> int64 -> unit
val pos : in_channel -> int64
val length : in_channel -> int64
val set_binary_mode : in_channel -> bool -> unit
val input : in_channel -> bytes -> int -> int -> int

(** Open a file for the length of a call. *)
val with_open_bin : string -> (in_channel -> 'a) -> 'a
val with_open_text : string -> (in_channel -> 'a) -> 'a
val with_open_gen : open_flag list -> int -> string -> (in_channel -> 'a) -> 'a

(** Read one item. *)
val input_byte : in_channel -> int option
val input_char : in_channel -> char option
val input_line : in_channel -> string option

(** Read exactly that many bytes. *)
val really_input : in_channel -> bytes -> int -> int -> unit option
val really_input_string : in_channel -> int -> string option

(** Read all that is left. *)
val input_all : in_channel -> string
val input_lines : in_channel -> string list
val fold_lines : ('a -> string -> 'a) -> 'a -> in_channel -> 'a
