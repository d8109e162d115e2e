(** Pseudo-random numbers, in OCaml 4.13's sequence. A bound is excluded, and one
    that is not positive is an [Invalid_argument]. *)

(** Generators of a program's own. The functions are those below. *)
module State : sig
  type t

  val make : int array -> t
  val make_self_init : unit -> t
  val copy : t -> t
  val bits : t -> int
  val int : t -> int -> int
  val full_int : t -> int -> int
  val int32 : t -> Int32.t -> Int32.t
  val int64 : t -> Int64.t -> Int64.t
  val nativeint : t -> Nativeint.t -> Nativeint.t
  val float : t -> float -> float
  val bool : t -> bool
  val bits32 : t -> int32 [@@newer]
  val bits64 : t -> int64 [@@newer]
  val nativebits : t -> nativeint [@@newer]
  val int_in_range : t -> min:int -> max:int -> int [@@newer]
end

(** Seed the shared generator: from a number, from several, or unpredictably. *)
val init : int -> unit
val full_init : int array -> unit
val self_init : unit -> unit

(** Uniform bits: 30 of them, or the whole width of the type. *)
val bits : unit -> int
val bits32 : unit -> int32 [@@newer]
val bits64 : unit -> int64 [@@newer]
val nativebits : unit -> nativeint [@@newer]
val bool : unit -> bool

(** From zero to a bound, which for [int] must be below 2{^30}. *)
val int : int -> int
val full_int : int -> int
val int32 : Int32.t -> Int32.t
val int64 : Int64.t -> Int64.t
val nativeint : Nativeint.t -> Nativeint.t
val float : float -> float

(** Between two ends, both included. *)
val int_in_range : min:int -> max:int -> int [@@newer]

(** Save and restore the shared generator. *)
val get_state : unit -> State.t
val set_state : State.t -> unit
