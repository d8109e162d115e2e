(** First in, first out. *)

(** A mutable queue. *)
type !'a t

(** Raised by [take], [pop], [drop], [peek] and [top]. *)
exception Empty

(** Make and empty a queue. *)
val create : unit -> 'a t
val clear : 'a t -> unit

(** Put an item at the back. *)
val add : 'a -> 'a t -> unit
val push : 'a -> 'a t -> unit

(** Moves all of the first queue to the back of the second, in constant time. *)
val transfer : 'a t -> 'a t -> unit

(** Remove the front item. *)
val take : 'a t -> 'a
val take_opt : 'a t -> 'a option
val pop : 'a t -> 'a
val drop : 'a t -> unit [@@newer]

(** Look at the front item. *)
val peek : 'a t -> 'a
val peek_opt : 'a t -> 'a option
val top : 'a t -> 'a

(** The size, in constant time. *)
val length : 'a t -> int
val is_empty : 'a t -> bool

(** Visit the items from the front. *)
val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
val iter : ('a -> unit) -> 'a t -> unit
val to_seq : 'a t -> 'a Seq.t

(** Add each item in turn. *)
val add_seq : 'a t -> 'a Seq.t -> unit
val of_seq : 'a Seq.t -> 'a t

(** A separate queue of the same items. *)
val copy : 'a t -> 'a t
