(** Command lines. An option's argument is the next word, or follows an [=]. *)

(** What an option takes and does. *)
type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

(** An option's name and help, the first line of the help, and what is called
    with each word that is not an option. *)
type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

(** Carry the text for [-help] and for a mistake. An action may raise [Bad]. *)
exception Help of string
exception Bad of string

(** The index of the word being read. *)
val current : int ref

(** {1 Help} *)

(** The help, which leaves out options with no [doc]; [usage] prints it on [stderr]. *)
val usage_string : (key * spec * doc) list -> usage_msg -> string
val usage : (key * spec * doc) list -> usage_msg -> unit

(** Lines up the descriptions, in a column no further than [limit]. Each follows
    the first tab of its [doc], or else the first space. *)
val align : ?limit:int -> (key * spec * doc) list -> (key * spec * doc) list

(** {1 Parsing} *)

(** Read the words after [!current], raising [Help] or [Bad]. Actions may change
    a [dynamic] list of options; only the last of these allows [Expand]. *)
val parse_argv_dynamic :
  ?current:int ref -> string array -> (key * spec * doc) list ref -> anon_fun -> string ->
  unit
val parse_argv :
  ?current:int ref -> string array -> (key * spec * doc) list -> anon_fun -> usage_msg ->
  unit
val parse_and_expand_argv_dynamic :
  int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit

(** Read the program's own command line, and print the text and exit for [-help]
    or a mistake. *)
val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit
val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit

(** Files of words, each ended by a newline, or with [0] by a null character. *)
val read_arg : string -> string array
val read_arg0 : string -> string array
val write_arg : string -> string array -> unit
val write_arg0 : string -> string array -> unit
