(** Unix paths. *)

(** Special names. *)
val current_dir_name : string
val parent_dir_name : string
val dir_sep : string
val null : string

(** A name within a directory. *)
val concat : string -> string -> string

(** Whether a path does not start at the root; and also not at [.] or [..]. *)
val is_relative : string -> bool
val is_implicit : string -> bool

(** The last name of a path, and what comes before it. *)
val basename : string -> string
val dirname : string -> string

(** Test and remove a suffix. [chop_suffix] looks only at its length, and raises
    [Invalid_argument] if that is too great. *)
val check_suffix : string -> string -> bool
val chop_suffix : string -> string -> string
val chop_suffix_opt : suffix:string -> string -> string option

(** The last name's ending from its last dot, and the path without it.
    [chop_extension] raises [Invalid_argument] if there is none. *)
val extension : string -> string
val remove_extension : string -> string
val chop_extension : string -> string

(** Quote a word, or a whole command with redirections, for the shell. *)
val quote : string -> string
val quote_command :
  string -> ?stdin:string -> ?stdout:string -> ?stderr:string -> string list -> string

(** {1 Temporary files} *)

(** [TMPDIR], or else ["/tmp"]. *)
val temp_dir_name : string

(** Where temporary files go by default. *)
val get_temp_dir_name : unit -> string
val set_temp_dir_name : string -> unit

(** Create a file, or a directory, with a new name of this prefix and suffix. *)
val open_temp_file :
  ?mode:open_flag list -> ?perms:int -> ?temp_dir:string -> string -> string ->
  string * out_channel
val temp_file : ?temp_dir:string -> string -> string -> string
val temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string [@@newer]
