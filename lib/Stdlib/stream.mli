(** Streams: sequences that are used up as they are read. *)

(** A stream. *)
type !'a t

(** Raised when there is no item to accept, and by parsers for a later mismatch. *)
exception Failure
exception Error of string

(** The results of [f 0], [f 1] and so on, until [None]. *)
val from : (int -> 'a option) -> 'a t

(** Look at the next item, or up to that many, without consuming them. *)
val peek : 'a t -> 'a option
val npeek : int -> 'a t -> 'a list

(** Consume the next item. [next] raises [Failure] if there is none. *)
val junk : 'a t -> unit
val next : 'a t -> 'a

(** Raises [Failure] unless the stream is at its end. *)
val empty : 'a t -> unit

(** The number of items consumed. *)
val count : 'a t -> int

(** Consumes every item. *)
val iter : ('a -> unit) -> 'a t -> unit

(** Streams of the items of other things. *)
val of_list : 'a list -> 'a t
val of_bytes : bytes -> char t
val of_string : string -> char t
val of_channel : in_channel -> char t

(** Constructors for stream syntax: immediate, and lazy. Each uses up its parts. *)
val sempty : 'a t
val slazy : (unit -> 'a t) -> 'a t
val iapp : 'a t -> 'a t -> 'a t
val lsing : (unit -> 'a) -> 'a t
val ising : 'a -> 'a t
val icons : 'a -> 'a t -> 'a t
val lapp : (unit -> 'a t) -> 'a t -> 'a t
val lcons : (unit -> 'a) -> 'a t -> 'a t

(** Prints the count and the items that have been looked at. *)
val dump : ('a -> unit) -> 'a t -> unit
