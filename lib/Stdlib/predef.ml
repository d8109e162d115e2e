(* The types and exceptions that the language itself refers to. Every file
   starts with these in scope. *)

type int
type char
type string
type bytes
type float
type int32
type int64
type nativeint
type bool = false | true
type unit = ()
type exn = ..
type 'a array
type 'a list = [] | ( :: ) of 'a * 'a list
type 'a option = None | Some of 'a
type +'a lazy_t
type in_channel
type out_channel

(* An array of floats is always flat, so this needs no operations of its own. *)
type floatarray = Floatarray of float array [@@unboxed]

exception Out_of_memory
exception Sys_error of string
exception Failure of string
exception Invalid_argument of string
exception End_of_file
exception Division_by_zero
exception Not_found
exception Match_failure of (string * int * int)
exception Stack_overflow
exception Sys_blocked_io
exception Assert_failure of (string * int * int)
exception Undefined_recursive_module of (string * int * int)

(* Lazy.Undefined. It prints as CamlinternalLazy.Undefined. *)
exception Undefined_lazy
