(** Last in, first out. *)

(** A mutable stack. *)
type !'a t

(** Raised by [pop], [drop] and [top]. *)
exception Empty

(** Make, copy and empty a stack. *)
val create : unit -> 'a t
val copy : 'a t -> 'a t
val clear : 'a t -> unit

(** Puts an item on top. *)
val push : 'a -> 'a t -> unit

(** Remove the top item. *)
val pop : 'a t -> 'a
val pop_opt : 'a t -> 'a option
val drop : 'a t -> unit [@@newer]

(** Look at the top item. *)
val top : 'a t -> 'a
val top_opt : 'a t -> 'a option

(** The size, in constant time. *)
val length : 'a t -> int
val is_empty : 'a t -> bool

(** Visit the items from the top down. *)
val iter : ('a -> unit) -> 'a t -> unit
val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
val to_seq : 'a t -> 'a Seq.t

(** Push each item in turn. *)
val add_seq : 'a t -> 'a Seq.t -> unit
val of_seq : 'a Seq.t -> 'a t
