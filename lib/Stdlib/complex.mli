(** Complex numbers. *)

(** Cartesian coordinates. *)
type t = { re : float; im : float }

(** Constants. *)
val zero : t
val one : t
val i : t

(** Arithmetic. Division scales its operands to avoid overflow. *)
val neg : t -> t
val conj : t -> t
val add : t -> t -> t
val sub : t -> t -> t
val mul : t -> t -> t
val div : t -> t -> t
val inv : t -> t

(** The squared modulus, the modulus, the angle, and a number from the last two. *)
val norm2 : t -> float
val norm : t -> float
val arg : t -> float
val polar : float -> float -> t

(** Principal values. *)
val sqrt : t -> t
val exp : t -> t
val log : t -> t
val pow : t -> t -> t
