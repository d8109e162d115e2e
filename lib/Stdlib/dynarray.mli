(** Arrays that grow and shrink at their end. A bad size or index is an
    [Invalid_argument], as is changing the length during a traversal. *)

(** A resizable array. *)
type !'a t

(** {1 Making and converting} *)

(** None; one value repeated; and [f 0] to [f (n - 1)]. *)
val create : unit -> 'a t
val make : int -> 'a -> 'a t
val init : int -> (int -> 'a) -> 'a t

(** The same items, in the same order. *)
val to_array : 'a t -> 'a array
val of_array : 'a array -> 'a t
val to_list : 'a t -> 'a list
val of_list : 'a list -> 'a t
val of_seq : 'a Seq.t -> 'a t
val copy : 'a t -> 'a t

(** {1 Access} *)

(** The number of elements. *)
val length : 'a t -> int
val is_empty : 'a t -> bool

(** By an index from 0. *)
val get : 'a t -> int -> 'a
val set : 'a t -> int -> 'a -> unit

(** The last element. *)
val get_last : 'a t -> 'a
val find_last : 'a t -> 'a option

(** {1 Growing and shrinking} *)

(** Add at the end, in amortised constant time for each item. *)
val add_last : 'a t -> 'a -> unit
val append_iter : 'a t -> (('a -> unit) -> 'b -> unit) -> 'b -> unit
val append_array : 'a t -> 'a array -> unit
val append_list : 'a t -> 'a list -> unit
val append_seq : 'a t -> 'a Seq.t -> unit
val append : 'a t -> 'a t -> unit

(** Remove every element; [reset] is the same. *)
val clear : 'a t -> unit
val reset : 'a t -> unit

(** Remove from the end. [pop_last] raises [Not_found] if there is nothing. *)
val remove_last : 'a t -> unit
val pop_last_opt : 'a t -> 'a option
val pop_last : 'a t -> 'a
val truncate : 'a t -> int -> unit

(** The room there is, and hints about it, which an empty array ignores. *)
val capacity : 'a t -> int
val ensure_capacity : 'a t -> int -> unit
val ensure_extra_capacity : 'a t -> int -> unit
val fit_capacity : 'a t -> unit

(** {1 Traversal} *)

(** The elements, read as they are demanded, forwards or backwards. *)
val to_seq : 'a t -> 'a Seq.t
val to_seq_rev : 'a t -> 'a Seq.t

(** As in [Array]. *)
val iteri : (int -> 'a -> unit) -> 'a t -> unit
val iter : ('a -> unit) -> 'a t -> unit
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
val map : ('a -> 'b) -> 'a t -> 'b t
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a
val fold_right : ('a -> 'b -> 'b) -> 'a t -> 'b -> 'b
val exists : ('a -> bool) -> 'a t -> bool
val for_all : ('a -> bool) -> 'a t -> bool
val mem : 'a -> 'a t -> bool
val memq : 'a -> 'a t -> bool
val find_opt : ('a -> bool) -> 'a t -> 'a option
val find_index : ('a -> bool) -> 'a t -> int option
val find_map : ('a -> 'b option) -> 'a t -> 'b option
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
val filter : ('a -> bool) -> 'a t -> 'a t
val filter_map : ('a -> 'b option) -> 'a t -> 'b t
val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool
val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int
