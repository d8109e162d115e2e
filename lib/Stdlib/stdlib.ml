(* The names that every program starts with. *)

open CamlinternalPrim

(* Exceptions *)

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"

let invalid_arg message = raise (Invalid_argument message)
let failwith message = raise (Failure message)

exception Exit

exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error
exception End_of_file = End_of_file
exception Division_by_zero = Division_by_zero
exception Sys_blocked_io = Sys_blocked_io
exception Undefined_recursive_module = Undefined_recursive_module

(* Comparison *)

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"

external compare : 'a -> 'a -> int = "%compare"

let min a b = if a <= b then a else b
let max a b = if a >= b then a else b

external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"

(* Booleans *)

external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( & ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external ( or ) : bool -> bool -> bool = "%sequor"

(* Places in the source *)

external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"

external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(* Application *)

external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"

external ignore : 'a -> unit = "%ignore"

(* Integers *)

external ( ~- ) : int -> int = "%negint"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
let abs n = if n >= 0 then n else -n
let max_int = 0x3FFF_FFFF_FFFF_FFFF
let min_int = -0x4000_0000_0000_0000

external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"

external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"
let lnot n = n lxor -1

(* Floats *)

external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external abs_float : float -> float = "%absfloat"
external sqrt : float -> float = "%sqrtfloat"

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

external float : int -> float = "%floatofint"
external float_of_int : int -> float = "%floatofint"
external truncate : float -> int = "%intoffloat"
external int_of_float : float -> int = "%intoffloat"

let infinity = float_of_bits 0x7FF0_0000_0000_0000L
let neg_infinity = float_of_bits 0xFFF0_0000_0000_0000L
let nan = float_of_bits 0x7FF0_0000_0000_0001L
let max_float = 0x1.FFFF_FFFF_FFFF_Fp1023
let min_float = 0x1p-1022
let epsilon_float = 0x1p-52

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float x =
  let size = abs_float x in
  if size > max_float then FP_infinite
  else if size >= min_float then FP_normal
  else if size > 0. then FP_subnormal
  else if size = 0. then FP_zero
  else FP_nan

let frexp x =
  let exponent x = (int64_to_int (int64_lsr (bits_of_float x) 52) land 0x7FF) - 1022 in
  let e =
    match classify_float x with
    | FP_normal -> exponent x
    | FP_subnormal -> exponent (x *. 0x1p64) - 64
    | FP_zero | FP_infinite | FP_nan -> 0
  in
  (ldexp x (-e), e)

let modf x =
  let whole = trunc x in
  (copysign (if whole = x then 0. else x -. whole) x, whole)

(* Strings and characters *)

external ( ^ ) : string -> string -> string = "sluice_string_append"

external int_of_char : char -> int = "%identity"

let char_of_int n =
  if n < 0 || n > 255 then invalid_arg "char_of_int" else unsafe_chr n

let string_of_bool b = if b then "true" else "false"

let bool_of_string_opt = function
  | "true" -> Some true
  | "false" -> Some false
  | _ -> None

let bool_of_string text =
  match bool_of_string_opt text with
  | Some b -> b
  | None -> invalid_arg "bool_of_string"

external string_of_int : int -> string = "sluice_string_of_int"
external int_of_string : string -> int = "sluice_int_of_string"

let int_of_string_opt text =
  try Some (int_of_string text) with Failure _ -> None

let valid_float_lexem text =
  let rec integral i =
    i = string_length text
    ||
    match string_get text i with
    | '0' .. '9' | '-' -> integral (i + 1)
    | _ -> false
  in
  if integral 0 then text ^ "." else text

let string_of_float x = valid_float_lexem (format_float "%.12g" x)
external float_of_string : string -> float = "sluice_float_of_string"

let float_of_string_opt text =
  try Some (float_of_string text) with Failure _ -> None

(* Pairs, lists, references and results *)

external fst : 'a * 'b -> 'a = "%field0"
external snd : 'a * 'b -> 'b = "%field1"

let rec ( @ ) front back =
  match front with [] -> back | x :: rest -> x :: (rest @ back)

type 'a ref = { mutable contents : 'a }

external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"

type ('a, 'b) result = Ok of 'a | Error of 'b

(* Channels *)

type nonrec in_channel = in_channel
type nonrec out_channel = out_channel

external standard_input : unit -> in_channel = "sluice_stdin"
external standard_output : unit -> out_channel = "sluice_stdout"
external standard_error : unit -> out_channel = "sluice_stderr"

let stdin = standard_input ()
let stdout = standard_output ()
let stderr = standard_error ()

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

external open_reader : string -> int -> int -> in_channel = "sluice_open_in"
external open_writer : string -> int -> int -> out_channel = "sluice_open_out"

let flag_bit = function
  | Open_rdonly -> 1
  | Open_wronly -> 2
  | Open_append -> 4
  | Open_creat -> 8
  | Open_trunc -> 16
  | Open_excl -> 32
  | Open_nonblock -> 64
  | Open_binary | Open_text -> 0

let rec flag_bits = function
  | [] -> 0
  | flag :: rest -> flag_bit flag lor flag_bits rest

(* Output *)

let open_out_gen flags permissions path =
  open_writer path (flag_bits flags) permissions

let open_out path = open_out_gen [ Open_wronly; Open_creat; Open_trunc ] 0o666 path
let open_out_bin = open_out

external flush : out_channel -> unit = "sluice_flush"
external flush_all : unit -> unit = "sluice_flush_all"

external output_char : out_channel -> char -> unit = "sluice_output_char"
let output_string channel s = write channel s 0 (string_length s)
let output_bytes channel b = output_string channel (as_string b)

let output channel b offset length =
  if outside (bytes_length b) offset length then invalid_arg "output"
  else write channel (as_string b) offset length

let output_substring channel s offset length =
  if outside (string_length s) offset length then invalid_arg "output_substring"
  else write channel s offset length

let output_byte channel n = output_char channel (unsafe_chr (n land 255))

let output_binary_int channel n =
  for i = 3 downto 0 do
    output_byte channel (n asr (8 * i))
  done

external seek_out : out_channel -> int -> unit = "sluice_seek"
external pos_out : out_channel -> int = "sluice_position"
external out_channel_length : out_channel -> int = "sluice_channel_length"

external close_out : out_channel -> unit = "sluice_close"
let close_out_noerr channel = try close_out channel with Sys_error _ -> ()

(* Input *)

let open_in_gen flags permissions path =
  open_reader path (flag_bits flags) permissions

let open_in path = open_in_gen [ Open_rdonly ] 0 path
let open_in_bin = open_in

let input_byte channel =
  let byte = read_byte channel in
  if byte < 0 then raise End_of_file else byte

let input_char channel = unsafe_chr (input_byte channel)
external input_line : in_channel -> string = "sluice_input_line"

let input_binary_int channel =
  let n = ref 0 in
  for _ = 1 to 4 do
    n := (!n lsl 8) lor input_byte channel
  done;
  (!n lsl 31) asr 31

let input channel b offset length =
  if outside (bytes_length b) offset length then invalid_arg "input"
  else read channel b offset length

let rec unsafe_really_input channel b offset length =
  if length > 0 then
    let count = read channel b offset length in
    if count = 0 then raise End_of_file
    else unsafe_really_input channel b (offset + count) (length - count)

let really_input channel b offset length =
  if outside (bytes_length b) offset length then invalid_arg "really_input"
  else unsafe_really_input channel b offset length

let really_input_string channel length =
  if outside max_string_length 0 length then invalid_arg "Bytes.create";
  let b = bytes_create length in
  unsafe_really_input channel b 0 length;
  as_string b

external seek_in : in_channel -> int -> unit = "sluice_seek"
external pos_in : in_channel -> int = "sluice_position"
external in_channel_length : in_channel -> int = "sluice_channel_length"

external close_in : in_channel -> unit = "sluice_close"
let close_in_noerr channel = try close_in channel with Sys_error _ -> ()

let set_binary_mode_out _ _ = ()
let set_binary_mode_in _ _ = ()

external output_value : out_channel -> 'a -> unit = "%unsupported"
external input_value : in_channel -> 'a = "%unsupported"

module LargeFile = struct
  let seek_out channel position = seek_out channel (int64_to_int position)
  let pos_out channel = int64_of_int (pos_out channel)
  let out_channel_length channel = int64_of_int (out_channel_length channel)
  let seek_in channel position = seek_in channel (int64_to_int position)
  let pos_in channel = int64_of_int (pos_in channel)
  let in_channel_length channel = int64_of_int (in_channel_length channel)
end

(* The standard streams *)

let print_char c = output_char stdout c
let print_string s = output_string stdout s
let print_bytes b = output_bytes stdout b
let print_int n = output_string stdout (string_of_int n)
let print_float x = output_string stdout (string_of_float x)
let print_newline () = output_char stdout '\n'; flush stdout
let print_endline s = output_string stdout s; print_newline ()

let prerr_char c = output_char stderr c
let prerr_string s = output_string stderr s
let prerr_bytes b = output_bytes stderr b
let prerr_int n = output_string stderr (string_of_int n)
let prerr_float x = output_string stderr (string_of_float x)
let prerr_newline () = output_char stderr '\n'; flush stderr
let prerr_endline s = output_string stderr s; prerr_newline ()

let read_line () = flush stdout; input_line stdin
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())

(* Formats *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 =
  ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6

type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

let string_of_format format = format.CamlinternalFormatBasics.text
let format_of_string (format : (_, _, _, _, _, _) format6) = format

let ( ^^ ) first second =
  let open CamlinternalFormatBasics in
  let both run_first run_second scanner =
    let pass_first = run_first scanner in
    let pass_second = run_second scanner in
    fun receiver -> pass_second (pass_first receiver)
  in
  {
    text = first.text ^ "%," ^ second.text;
    print = (fun k -> first.print (fun pieces -> second.print k pieces));
    scan = (fun k -> first.scan (fun a -> second.scan (fun b -> k (both a b))));
  }

(* Ending the program *)

external set_exit_hook : (unit -> unit) -> unit = "sluice_set_exit_hook"
external end_process : int -> 'a = "sluice_exit"

let exit_handlers = ref (fun () -> ())

let do_at_exit () = !exit_handlers ()

let at_exit handler =
  let pending = ref true and earlier = !exit_handlers in
  (exit_handlers :=
     fun () ->
       if !pending then (
         pending := false;
         handler ());
       earlier ());
  set_exit_hook do_at_exit

let exit status = do_at_exit (); end_process status
