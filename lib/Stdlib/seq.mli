(** Sequences, computed on demand and again at each traversal. *)

(** A sequence is a function that gives its first cell. *)
type 'a t = unit -> 'a node
and +'a node = Nil | Cons of 'a * 'a t

(** {1 Making sequences} *)

(** No item, one item, and an item in front of others. *)
val empty : 'a t
val return : 'a -> 'a t
val singleton : 'a -> 'a t [@@newer]
val cons : 'a -> 'a t -> 'a t

(** The items that a step function gives from a state, until it gives [None]. *)
val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t

(** [f 0] to [f (n - 1)]. A negative count is an [Invalid_argument]. *)
val init : int -> (int -> 'a) -> 'a t [@@newer]

(** Without end: one item; the results of calls; [x], [f x] and so on; and the
    integers from one upwards. *)
val repeat : 'a -> 'a t [@@newer]
val forever : (unit -> 'a) -> 'a t [@@newer]
val iterate : ('a -> 'a) -> 'a -> 'a t [@@newer]
val ints : int -> int t [@@newer]

(** {1 Consuming sequences} *)

(** Look at the first cell, or count them all. *)
val is_empty : 'a t -> bool [@@newer]
val uncons : 'a t -> ('a * 'a t) option [@@newer]
val length : 'a t -> int [@@newer]

(** Visit every item in order; the [i] forms also pass its index. *)
val iter : ('a -> unit) -> 'a t -> unit
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a
val fold_lefti : ('a -> int -> 'b -> 'a) -> 'a -> 'b t -> 'a [@@newer]
val iteri : (int -> 'a -> unit) -> 'a t -> unit [@@newer]

(** Search, stopping as soon as the answer is known. *)
val for_all : ('a -> bool) -> 'a t -> bool [@@newer]
val exists : ('a -> bool) -> 'a t -> bool [@@newer]
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option [@@newer]
val find_map : ('a -> 'b option) -> 'a t -> 'b option [@@newer]
val find : ('a -> bool) -> 'a t -> 'a option [@@newer]
val find_index : ('a -> bool) -> 'a t -> int option [@@newer]

(** {1 Transforming sequences} *)

(** Transform or select items as they are demanded. *)
val map : ('a -> 'b) -> 'a t -> 'b t
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t [@@newer]
val filter : ('a -> bool) -> 'a t -> 'a t
val filter_map : ('a -> 'b option) -> 'a t -> 'b t

(** The initial value and each result of a left fold. *)
val scan : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a t [@@newer]

(** Keep or skip a prefix. A negative count is an [Invalid_argument]. *)
val take : int -> 'a t -> 'a t [@@newer]
val drop : int -> 'a t -> 'a t [@@newer]
val take_while : ('a -> bool) -> 'a t -> 'a t [@@newer]
val drop_while : ('a -> bool) -> 'a t -> 'a t [@@newer]

(** The runs of adjacent items that are equal to their first. *)
val group : ('a -> 'a -> bool) -> 'a t -> 'a t t [@@newer]

(** Computes each cell at most once. *)
val memoize : 'a t -> 'a t [@@newer]

(** Raised when a cell of [once] is demanded again. *)
exception Forced_twice

(** Lets each cell be demanded only once. *)
val once : 'a t -> 'a t [@@newer]

(** {1 Several sequences} *)

(** One sequence after another. *)
val append : 'a t -> 'a t -> 'a t
val flat_map : ('a -> 'b t) -> 'a t -> 'b t
val concat_map : ('a -> 'b t) -> 'a t -> 'b t
val concat : 'a t t -> 'a t

(** Repeats a sequence without end, unless it is empty. *)
val cycle : 'a t -> 'a t [@@newer]

(** Take items in step, as far as the shorter sequence goes. *)
val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t [@@newer]
val zip : 'a t -> 'b t -> ('a * 'b) t [@@newer]
val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit [@@newer]
val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b t -> 'c t -> 'a [@@newer]
val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@newer]
val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@newer]

(** Compare item by item; a proper prefix is less. *)
val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int [@@newer]
val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool [@@newer]

(** Takes items from each in turn. *)
val interleave : 'a t -> 'a t -> 'a t [@@newer]

(** Merges two sorted sequences, preferring the first. *)
val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t [@@newer]

(** The columns of a sequence of rows. *)
val transpose : 'a t t -> 'a t t [@@newer]

(** Every pair, by diagonals, so that either sequence may be endless. *)
val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t [@@newer]
val product : 'a t -> 'b t -> ('a * 'b) t [@@newer]

(** Split into two sequences, each of which traverses the original. *)
val unzip : ('a * 'b) t -> 'a t * 'b t [@@newer]
val split : ('a * 'b) t -> 'a t * 'b t [@@newer]
val partition : ('a -> bool) -> 'a t -> 'a t * 'a t [@@newer]
val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t [@@newer]

(** To and from a function that gives the next item at each call. *)
val of_dispenser : (unit -> 'a option) -> 'a t [@@newer]
val to_dispenser : 'a t -> unit -> 'a option [@@newer]
