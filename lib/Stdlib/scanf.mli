(** Formatted input.

    The conversions are those of [Printf], with [%[set]], [%r] for a reader, the
    counters [%n %l %N], and [%!] for the end. A width bounds the token and [_]
    discards it. [@c] after [%s] or [%[set]] ends the token at [c]. A space matches
    any blanks. *)

(** Sources of input. *)
module Scanning : sig
  (** An input, with one character of lookahead. *)
  type in_channel

  (** Other names. *)
  type scanbuf = in_channel
  type file_name = string

  (** The standard input. *)
  val stdin : in_channel
  val stdib : in_channel

  (** A channel or a file, which is read ahead of what is scanned. *)
  val from_channel : Stdlib.in_channel -> in_channel
  val open_in : file_name -> in_channel
  val open_in_bin : file_name -> in_channel
  val from_file : file_name -> in_channel
  val from_file_bin : string -> in_channel
  val close_in : in_channel -> unit

  (** A string, or the results of a function until it raises [End_of_file]. *)
  val from_string : string -> in_channel
  val from_function : (unit -> char) -> in_channel

  (** Where the input is, and what it is called. *)
  val end_of_input : in_channel -> bool
  val beginning_of_input : in_channel -> bool
  val name_of_input : in_channel -> string
end

(** Takes a format, the readers of any [%r], and a function for the values. *)
type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c [@@newer]

(** Raised when the input does not match. Running out of it is [End_of_file]. *)
exception Scan_failure of string

(** Scan an input or a string, and call a function with any failure. *)
val kscanf :
  Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
val ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner

(** Scan an input, a string, or the standard input. *)
val bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner
val sscanf : string -> ('a, 'b, 'c, 'd) scanner
val scanf : ('a, 'b, 'c, 'd) scanner

(** The same, with [None] for a failure. *)
val bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt [@@newer]
val sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt [@@newer]
val scanf_opt : ('a, 'b, 'c, 'd) scanner_opt [@@newer]

(** Scan a channel. *)
val kfscanf : in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
val fscanf : in_channel -> ('a, 'b, 'c, 'd) scanner

(** A format that has the type of a model: from its text, or from a string literal
    in the input. Another type is a [Scan_failure]. *)
val format_from_string :
  string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
val bscanf_format :
  Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 ->
  (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
val sscanf_format :
  string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 ->
  (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g

(** Undoes [String.escaped]. *)
val unescaped : string -> string
