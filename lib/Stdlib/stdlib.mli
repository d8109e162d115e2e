(** The names that every program starts with. *)

(** {1 Exceptions} *)

(** Raise an exception. No backtrace is recorded by either. *)
external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"

(** Raise [Invalid_argument] and [Failure]. *)
val invalid_arg : string -> 'a
val failwith : string -> 'a

(** For programs to leave a loop with. The library never raises it. *)
exception Exit

(** The predefined exceptions. *)
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_error of string
exception End_of_file
exception Division_by_zero
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)

(** {1 Comparison} *)

(** Structural comparisons, under which NaN is unordered. They raise
    [Invalid_argument] on meeting a function. *)
external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"

(** A total order, with NaN least: -1, 0 or 1. *)
external compare : 'a -> 'a -> int = "%compare"

(** The first argument if the two are equal. *)
val min : 'a -> 'a -> 'a
val max : 'a -> 'a -> 'a

(** Physical equality and its negation. *)
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"

(** {1 Booleans} *)

(** The right operand is evaluated only if it is needed. *)
external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( & ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external ( or ) : bool -> bool -> bool = "%sequor"

(** {1 Places in the source} *)

(** Where the name itself is written. *)
external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"

(** Where the argument is written, and its value. *)
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(** {1 Application} *)

(** [x |> f] and [f @@ x] are [f x]. *)
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"

(** Discards a result. *)
external ignore : 'a -> unit = "%ignore"

(** {1 Integers} *)

(** Arithmetic wraps at 63 bits. *)
external ( ~- ) : int -> int = "%negint"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
val abs : int -> int
val max_int : int
val min_int : int

(** Division truncates towards zero, and raises [Division_by_zero]. *)
external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"

(** Bitwise operations. A shift's count should be from 0 to 63. *)
external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"
val lnot : int -> int

(** {1 Floats} *)

(** IEEE 754 double arithmetic. *)
external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external abs_float : float -> float = "%absfloat"
external sqrt : float -> float = "%sqrtfloat"

(** The C library's functions. Angles are in radians. *)
external ( ** ) : float -> float -> float = "pow"
external exp : float -> float = "exp"
external log : float -> float = "log"
external log10 : float -> float = "log10"
external expm1 : float -> float = "expm1"
external log1p : float -> float = "log1p"
external cos : float -> float = "cos"
external sin : float -> float = "sin"
external tan : float -> float = "tan"
external acos : float -> float = "acos"
external asin : float -> float = "asin"
external atan : float -> float = "atan"
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external cosh : float -> float = "cosh"
external sinh : float -> float = "sinh"
external tanh : float -> float = "tanh"
external acosh : float -> float = "acosh"
external asinh : float -> float = "asinh"
external atanh : float -> float = "atanh"
external ceil : float -> float = "ceil"
external floor : float -> float = "floor"
external copysign : float -> float -> float = "copysign"
external mod_float : float -> float -> float = "fmod"
external ldexp : float -> int -> float = "scalbln"

(** Conversions. To an int they truncate, and NaN gives 0. *)
external float : int -> float = "%floatofint"
external float_of_int : int -> float = "%floatofint"
external truncate : float -> int = "%intoffloat"
external int_of_float : float -> int = "%intoffloat"

(** Special values. [min_float] is the least positive normal number. *)
val infinity : float
val neg_infinity : float
val nan : float
val max_float : float
val min_float : float
val epsilon_float : float

(** The five kinds of float. *)
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

(** Which kind a float is. *)
val classify_float : float -> fpclass

(** [(m, e)] such that [x = m * 2^e], with [m] from 0.5 to below 1 in size. *)
val frexp : float -> float * int

(** The fractional and the integral part. *)
val modf : float -> float * float

(** {1 Strings and characters} *)

(** Concatenation. *)
external ( ^ ) : string -> string -> string = "sluice_string_append"

(** A character's code and back. [char_of_int] raises [Invalid_argument]. *)
external int_of_char : char -> int = "%identity"
val char_of_int : int -> char

(** To and from ["true"] and ["false"]. Other text is an [Invalid_argument]. *)
val string_of_bool : bool -> string
val bool_of_string_opt : string -> bool option
val bool_of_string : string -> bool

(** To and from an integer literal. Other text is a [Failure]. *)
external string_of_int : int -> string = "sluice_string_of_int"
external int_of_string : string -> int = "sluice_int_of_string"
val int_of_string_opt : string -> int option

(** Adds a point to text that would otherwise read as an integer. *)
val valid_float_lexem : string -> string

(** To twelve significant digits, and from a float literal or a [Failure]. *)
val string_of_float : float -> string
external float_of_string : string -> float = "sluice_float_of_string"
val float_of_string_opt : string -> float option

(** {1 Pairs, lists, references and results} *)

(** The parts of a pair. *)
external fst : 'a * 'b -> 'a = "%field0"
external snd : 'a * 'b -> 'b = "%field1"

(** Concatenation, which copies the first list. *)
val ( @ ) : 'a list -> 'a list -> 'a list

(** A mutable cell. *)
type 'a ref = { mutable contents : 'a }

(** Make, read, write, add one and subtract one. *)
external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"

(** The outcome of something that can fail. *)
type ('a, 'b) result = Ok of 'a | Error of 'b

(** {1 Channels} *)

(** Buffered files. Any operation on one can raise [Sys_error]. *)
type nonrec in_channel = in_channel
type nonrec out_channel = out_channel

(** The standard streams. *)
val stdin : in_channel
val stdout : out_channel
val stderr : out_channel

(** How to open a file. Text and binary modes are the same. *)
type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

(** {2 Output} *)

(** Open a file with these flags and permissions, or else create or empty it. *)
val open_out_gen : open_flag list -> int -> string -> out_channel
val open_out : string -> out_channel
val open_out_bin : string -> out_channel

(** Write out the buffer of one channel, or of all. *)
external flush : out_channel -> unit = "sluice_flush"
external flush_all : unit -> unit = "sluice_flush_all"

(** Write a whole value. *)
external output_char : out_channel -> char -> unit = "sluice_output_char"
val output_string : out_channel -> string -> unit
val output_bytes : out_channel -> bytes -> unit

(** Write the part at an offset and a length, or raise [Invalid_argument]. *)
val output : out_channel -> bytes -> int -> int -> unit
val output_substring : out_channel -> string -> int -> int -> unit

(** Write the low byte, or the low four with the most significant first. *)
val output_byte : out_channel -> int -> unit
val output_binary_int : out_channel -> int -> unit

(** Positions and sizes, in bytes. *)
external seek_out : out_channel -> int -> unit = "sluice_seek"
external pos_out : out_channel -> int = "sluice_position"
external out_channel_length : out_channel -> int = "sluice_channel_length"

(** Flush and close; the second ignores errors. *)
external close_out : out_channel -> unit = "sluice_close"
val close_out_noerr : out_channel -> unit

(** {2 Input} *)

(** Open a file with these flags and permissions, or else for reading. *)
val open_in_gen : open_flag list -> int -> string -> in_channel
val open_in : string -> in_channel
val open_in_bin : string -> in_channel

(** Read one item, or raise [End_of_file]. A line loses its newline. *)
val input_byte : in_channel -> int
val input_char : in_channel -> char
external input_line : in_channel -> string = "sluice_input_line"
val input_binary_int : in_channel -> int

(** Reads at most a length to an offset. The count is 0 only at the end. *)
val input : in_channel -> bytes -> int -> int -> int

(** Read exactly that many bytes, or raise [End_of_file]. *)
val unsafe_really_input : in_channel -> bytes -> int -> int -> unit
val really_input : in_channel -> bytes -> int -> int -> unit
val really_input_string : in_channel -> int -> string

(** Positions and sizes, in bytes. *)
external seek_in : in_channel -> int -> unit = "sluice_seek"
external pos_in : in_channel -> int = "sluice_position"
external in_channel_length : in_channel -> int = "sluice_channel_length"

(** Close; the second ignores errors. *)
external close_in : in_channel -> unit = "sluice_close"
val close_in_noerr : in_channel -> unit

(** These do nothing. *)
val set_binary_mode_out : out_channel -> bool -> unit
val set_binary_mode_in : in_channel -> bool -> unit

(** Marshalling is not supported: a use is a compile-time error. *)
external output_value : out_channel -> 'a -> unit = "%unsupported"
external input_value : in_channel -> 'a = "%unsupported"

(** Positions and sizes as 64-bit integers. *)
module LargeFile : sig
  val seek_out : out_channel -> int64 -> unit
  val pos_out : out_channel -> int64
  val out_channel_length : out_channel -> int64
  val seek_in : in_channel -> int64 -> unit
  val pos_in : in_channel -> int64
  val in_channel_length : in_channel -> int64
end

(** {2 The standard streams} *)

(** Write to [stdout]. The two that end a line also flush. *)
val print_char : char -> unit
val print_string : string -> unit
val print_bytes : bytes -> unit
val print_int : int -> unit
val print_float : float -> unit
val print_newline : unit -> unit
val print_endline : string -> unit

(** The same for [stderr]. *)
val prerr_char : char -> unit
val prerr_string : string -> unit
val prerr_bytes : bytes -> unit
val prerr_int : int -> unit
val prerr_float : float -> unit
val prerr_newline : unit -> unit
val prerr_endline : string -> unit

(** Flush [stdout], then read a line from [stdin] and convert it. *)
val read_line : unit -> string
val read_int : unit -> int
val read_int_opt : unit -> int option
val read_float : unit -> float
val read_float_opt : unit -> float option

(** {1 Formats} *)

(** The type of a format literal: ['a] takes its arguments and ends in ['f];
    the printers of [%a] and [%t] take ['b] and give ['c]; ['d] takes the readers
    of [%r] and ends in ['e]. *)
type ('a, 'b, 'c, 'd, 'e, 'f) format6 =
  ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

(** A format's text, and a way to have a literal typed as a format. *)
val string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string
val format_of_string :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6

(** One format and then another. *)
val ( ^^ ) :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 ->
  ('a, 'b, 'c, 'd, 'g, 'h) format6

(** {1 Ending the program} *)

(** Runs those handlers of [at_exit] that have not run, the latest first. *)
val do_at_exit : unit -> unit

(** Has a function run once when the program ends, however it ends. *)
val at_exit : (unit -> unit) -> unit

(** Runs the handlers, flushes every channel and ends with this status. *)
val exit : int -> 'a
