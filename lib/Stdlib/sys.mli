(** The operating system. What it refuses is a [Sys_error]. *)

(** The command line, with the program's name first, and the executable's path. *)
val argv : string array
val executable_name : string

(** A variable of the environment. [getenv] raises [Not_found]. *)
external getenv : string -> string = "sluice_sys_getenv"
val getenv_opt : string -> string option

(** Runs a shell command and gives its exit status. *)
external command : string -> int = "sluice_sys_command"

(** The processor time used so far, in seconds. *)
external time : unit -> float = "sluice_sys_time"

(** {1 Files} *)

(** Tests of a path; only [file_exists] accepts one that names nothing. *)
external file_exists : string -> bool = "sluice_sys_file_exists"
external is_directory : string -> bool = "sluice_sys_is_directory"

(** Delete or move a file. *)
external remove : string -> unit = "sluice_sys_remove"
external rename : string -> string -> unit = "sluice_sys_rename"

(** Directories. [readdir] gives bare names in no set order. *)
external chdir : string -> unit = "sluice_sys_chdir"
external mkdir : string -> int -> unit = "sluice_sys_mkdir"
external rmdir : string -> unit = "sluice_sys_rmdir"
external getcwd : unit -> string = "sluice_sys_getcwd"
external readdir : string -> string array = "sluice_sys_readdir"

(** {1 The platform} *)

(** How a program is run. *)
type backend_type = Native | Bytecode | Other of string

(** Native code on 64-bit little-endian Unix, as by OCaml 4.13.1. *)
val backend_type : backend_type
val interactive : bool ref
val os_type : string
val unix : bool
val win32 : bool
val cygwin : bool
val word_size : int
val int_size : int
val big_endian : bool
val ocaml_version : string
val development_version : bool [@@newer]
val runtime_variant : unit -> string
val runtime_parameters : unit -> string

(** The parts of a version. *)
type extra_prefix = Plus | Tilde [@@newer]
type extra_info = extra_prefix * string [@@newer]
type ocaml_release_info = {
  major : int;
  minor : int;
  patchlevel : int;
  extra : extra_info option;
} [@@newer]

(** [ocaml_version] in parts. *)
val ocaml_release : ocaml_release_info [@@newer]

(** The greatest sizes. *)
val max_string_length : int
val max_array_length : int
val max_floatarray_length : int

(** A switch that is only remembered: the runtime has no warnings. *)
val enable_runtime_warnings : bool -> unit
val runtime_warnings_enabled : unit -> bool

(** The identity, hidden from the optimiser. *)
external opaque_identity : 'a -> 'a = "%opaque"

(** Chooses the immediate one of two types, as befits 64 bits. *)
module Immediate64 : sig
  module type Non_immediate = sig type t end
  module type Immediate = sig type t [@@immediate] end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) : sig
    type t = Immediate.t
  end
end

(** {1 Signals} *)

(** What a signal does. A handler is remembered but never called: its signal
    keeps the default action. *)
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)

(** Portable signal numbers. *)
val sigabrt : int
val sigalrm : int
val sigfpe : int
val sighup : int
val sigill : int
val sigint : int
val sigkill : int
val sigpipe : int
val sigquit : int
val sigsegv : int
val sigterm : int
val sigusr1 : int
val sigusr2 : int
val sigchld : int
val sigcont : int
val sigstop : int
val sigtstp : int
val sigttin : int
val sigttou : int
val sigvtalrm : int
val sigprof : int
val sigbus : int
val sigpoll : int
val sigsys : int
val sigtrap : int
val sigurg : int
val sigxcpu : int
val sigxfsz : int

(** Set what a signal does; [signal] gives what it did before. *)
val signal : int -> signal_behavior -> signal_behavior
val set_signal : int -> signal_behavior -> unit

(** Never raised, since handlers are not called. *)
exception Break

(** Sets the handler of [sigint]. *)
val catch_break : bool -> unit
