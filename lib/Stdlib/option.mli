(** Values that may be missing. *)

(** The predefined type. *)
type 'a t = 'a option = None | Some of 'a

(** The constructors, as values. *)
val none : 'a option
val some : 'a -> 'a option

(** The value, or else the default; [get] raises [Invalid_argument]. *)
val value : 'a option -> default:'a -> 'a
val get : 'a option -> 'a

(** Go on with the value if there is one. *)
val bind : 'a option -> ('a -> 'b option) -> 'b option
val join : 'a option option -> 'a option
val map : ('a -> 'b) -> 'a option -> 'b option
val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a
val iter : ('a -> unit) -> 'a option -> unit

(** Tests and comparisons. [None] is least. *)
val is_none : 'a option -> bool
val is_some : 'a option -> bool
val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int

(** Conversions. *)
val to_result : none:'e -> 'a option -> ('a, 'e) result
val to_list : 'a option -> 'a list
val to_seq : 'a option -> 'a Seq.t
