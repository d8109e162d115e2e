(* The operating system. *)

external command_line : unit -> string array = "sluice_sys_argv"
external executable_path : unit -> string = "sluice_sys_executable_name"

let argv = command_line ()
let executable_name = executable_path ()

external getenv : string -> string = "sluice_sys_getenv"
let getenv_opt name = try Some (getenv name) with Not_found -> None

external command : string -> int = "sluice_sys_command"

external time : unit -> float = "sluice_sys_time"

(* Files *)

external file_exists : string -> bool = "sluice_sys_file_exists"
external is_directory : string -> bool = "sluice_sys_is_directory"

external remove : string -> unit = "sluice_sys_remove"
external rename : string -> string -> unit = "sluice_sys_rename"

external chdir : string -> unit = "sluice_sys_chdir"
external mkdir : string -> int -> unit = "sluice_sys_mkdir"
external rmdir : string -> unit = "sluice_sys_rmdir"
external getcwd : unit -> string = "sluice_sys_getcwd"
external readdir : string -> string array = "sluice_sys_readdir"

(* The platform *)

type backend_type = Native | Bytecode | Other of string

let backend_type = Native
let interactive = ref false
let os_type = "Unix"
let unix = true
let win32 = false
let cygwin = false
let word_size = 64
let int_size = 63
let big_endian = false
let ocaml_version = "4.13.1"
let development_version = false
let runtime_variant () = ""
let runtime_parameters () = ""

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string

type ocaml_release_info = {
  major : int;
  minor : int;
  patchlevel : int;
  extra : extra_info option;
}

let ocaml_release = { major = 4; minor = 13; patchlevel = 1; extra = None }

let max_string_length = CamlinternalPrim.max_string_length
let max_array_length = CamlinternalPrim.max_array_length
let max_floatarray_length = CamlinternalPrim.max_array_length

let warnings = ref false

let enable_runtime_warnings on = warnings := on
let runtime_warnings_enabled () = !warnings

external opaque_identity : 'a -> 'a = "%opaque"

module Immediate64 = struct
  module type Non_immediate = sig type t end
  module type Immediate = sig type t [@@immediate] end

  module Make (Immediate : Immediate) (_ : Non_immediate) = struct
    type t = Immediate.t
  end
end

(* Signals *)

type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28

external ignore_signal : int -> bool -> unit = "sluice_sys_ignore_signal"

(* Linux's numbers for the signals above, in order. *)
let system_number signal =
  let numbers =
    [| 6; 14; 8; 1; 4; 2; 9; 13; 3; 11; 15; 10; 12; 17;
       18; 19; 20; 21; 22; 26; 27; 7; 29; 31; 5; 23; 24; 25 |]
  in
  if signal < 0 && signal >= sigxfsz then CamlinternalPrim.array_get numbers (-signal - 1)
  else signal

let behaviors = ref []

let signal signal behavior =
  let number = system_number signal in
  if number < 1 || number > 64 then invalid_arg "Sys.signal: unavailable signal";
  let before = Option.value (List.assoc_opt number !behaviors) ~default:Signal_default in
  behaviors := (number, behavior) :: List.remove_assoc number !behaviors;
  ignore_signal number (match behavior with Signal_ignore -> true | _ -> false);
  before

let set_signal number behavior = ignore (signal number behavior)

exception Break

let catch_break on =
  set_signal sigint (if on then Signal_handle (fun _ -> raise Break) else Signal_default)
