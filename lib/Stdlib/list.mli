(** Lists. Functions are applied from the first item to the last, except by the
    right folds. *)

(** The predefined type. *)
type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

(** {1 Size and parts} *)

(** The number of items, and whether there are none. *)
val length : 'a list -> int
val is_empty : 'a t -> bool [@@newer]

(** Compare lengths, walking no further than the shorter. *)
val compare_lengths : 'a list -> 'b list -> int
val compare_length_with : 'a list -> int -> int

(** The first item and the others. Both raise [Failure] on an empty list. *)
val hd : 'a list -> 'a
val tl : 'a list -> 'a list

(** The item at an index from 0. Past the end, [nth] raises [Failure]; a
    negative index is an [Invalid_argument]. *)
val nth : 'a list -> int -> 'a
val nth_opt : 'a list -> int -> 'a option

(** Keep or skip a prefix. *)
val take : int -> 'a t -> 'a t [@@newer]
val drop : int -> 'a t -> 'a t [@@newer]
val take_while : ('a -> bool) -> 'a t -> 'a t [@@newer]
val drop_while : ('a -> bool) -> 'a t -> 'a t [@@newer]

(** {1 Making lists} *)

(** An item in front of others, and one alone. *)
val cons : 'a -> 'a list -> 'a list
val singleton : 'a -> 'a t [@@newer]

(** [f 0] to [f (n - 1)]. A negative count is an [Invalid_argument]. *)
val init : int -> (int -> 'a) -> 'a list

(** Reverse and join. [rev_append a b] is [rev a @ b]. *)
val rev_append : 'a list -> 'a list -> 'a list
val rev : 'a list -> 'a list
val append : 'a list -> 'a list -> 'a list
val concat : 'a list list -> 'a list
val flatten : 'a list list -> 'a list

(** {1 Traversal} *)

(** Visit every item; [iteri] also passes its index. *)
val iter : ('a -> unit) -> 'a list -> unit
val iteri : (int -> 'a -> unit) -> 'a list -> unit

(** The list of results; [rev_map] gives it backwards. *)
val map : ('a -> 'b) -> 'a list -> 'b list
val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
val rev_map : ('a -> 'b) -> 'a list -> 'b list

(** The results that are [Some], and the results joined. *)
val filter_map : ('a -> 'b option) -> 'a list -> 'b list
val concat_map : ('a -> 'b list) -> 'a list -> 'b list

(** [f (f acc x1) x2] and [f x1 (f x2 acc)], for any number of items. *)
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
val fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b

(** A left fold that also gives a result for each item. *)
val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b list -> 'a * 'c list

(** {1 Two lists} *)

(** Take items in step, and raise [Invalid_argument] on finding that the lengths
    differ. *)
val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
val fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val combine : 'a list -> 'b list -> ('a * 'b) list

(** The first parts and the second parts. *)
val split : ('a * 'b) list -> 'a list * 'b list

(** {1 Searching} *)

(** Tests that stop as soon as the answer is known. [mem] uses [compare], and
    [memq] physical equality. *)
val for_all : ('a -> bool) -> 'a list -> bool
val exists : ('a -> bool) -> 'a list -> bool
val mem : 'a -> 'a list -> bool
val memq : 'a -> 'a list -> bool

(** The first match. [find] raises [Not_found]. *)
val find : ('a -> bool) -> 'a list -> 'a
val find_opt : ('a -> bool) -> 'a list -> 'a option
val find_map : ('a -> 'b option) -> 'a list -> 'b option
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option [@@newer]
val find_index : ('a -> bool) -> 'a t -> int option [@@newer]

(** Every match, in order. *)
val filter : ('a -> bool) -> 'a list -> 'a list
val find_all : ('a -> bool) -> 'a list -> 'a list
val filteri : (int -> 'a -> bool) -> 'a list -> 'a list

(** The matches and the others; or the left results and the right. *)
val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list

(** {1 Association lists} *)

(** The first pair with a key that [compare] finds equal. [assoc] raises
    [Not_found]. *)
val assoc : 'a -> ('a * 'b) list -> 'b
val assoc_opt : 'a -> ('a * 'b) list -> 'b option
val mem_assoc : 'a -> ('a * 'b) list -> bool
val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list

(** The same by physical equality. *)
val assq : 'a -> ('a * 'b) list -> 'b
val assq_opt : 'a -> ('a * 'b) list -> 'b option
val mem_assq : 'a -> ('a * 'b) list -> bool
val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list

(** {1 Sorting} *)

(** Merges two sorted lists, preferring the first. *)
val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list

(** A stable merge sort, into ascending order. *)
val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
val sort : ('a -> 'a -> int) -> 'a list -> 'a list
val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list

(** Sorts, and keeps one of each group of equal items. *)
val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list

(** {1 Comparison and sequences} *)

(** Compare item by item; a proper prefix is less. *)
val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int

(** The same items, in the same order. *)
val to_seq : 'a list -> 'a Seq.t
val of_seq : 'a Seq.t -> 'a list
