(** Arrays. A bad size, index or range is an [Invalid_argument], and a range is
    an offset and a length. *)

(** The predefined type. *)
type 'a t = 'a array

(** The number of elements, and access by an index from 0. *)
external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"

(** Access with no check of the index. *)
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"

(** {1 Making arrays} *)

(** The same value in every element. *)
val make : int -> 'a -> 'a array
val create : int -> 'a -> 'a array

(** Floats whose values should not be relied on. *)
val create_float : int -> float array
val make_float : int -> float array

(** [f 0] to [f (n - 1)], computed in that order. *)
val init : int -> (int -> 'a) -> 'a array

(** An array of distinct rows, given their number and then their length. *)
val make_matrix : int -> int -> 'a -> 'a array array
val create_matrix : int -> int -> 'a -> 'a array array
val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array [@@newer]

(** Fresh arrays from others. *)
external append : 'a array -> 'a array -> 'a array = "sluice_array_append"
val copy : 'a array -> 'a array
val sub : 'a array -> int -> int -> 'a array
val concat : 'a array list -> 'a array

(** Sets every element of a range. *)
val fill : 'a array -> int -> int -> 'a -> unit

(** [blit source i target j n] copies [n] elements. The ranges may overlap. *)
val blit : 'a array -> int -> 'a array -> int -> int -> unit

(** {1 Traversal} *)

(** Visit the elements from first to last; the [i] forms also pass the index. *)
val iter : ('a -> unit) -> 'a array -> unit
val iteri : (int -> 'a -> unit) -> 'a array -> unit
val map : ('a -> 'b) -> 'a array -> 'b array
val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit [@@newer]
val map_inplace : ('a -> 'a) -> 'a array -> unit [@@newer]

(** Fold from the first element, or from the last. *)
val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a
val fold_right : ('b -> 'a -> 'a) -> 'b array -> 'a -> 'a

(** A left fold that also gives a result for each element. *)
val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array

(** {1 Searching} *)

(** Tests that stop as soon as the answer is known. [mem] uses [compare], and
    [memq] physical equality. *)
val exists : ('a -> bool) -> 'a array -> bool
val for_all : ('a -> bool) -> 'a array -> bool
val mem : 'a -> 'a array -> bool
val memq : 'a -> 'a array -> bool

(** The first match. *)
val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option [@@newer]
val find_map : ('a -> 'b option) -> 'a array -> 'b option
val find_opt : ('a -> bool) -> 'a array -> 'a option
val find_index : ('a -> bool) -> 'a array -> int option [@@newer]

(** {1 Two arrays} *)

(** Take elements in step. The lengths must be equal. *)
val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit
val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
val combine : 'a array -> 'b array -> ('a * 'b) array

(** The first parts and the second parts. *)
val split : ('a * 'b) array -> 'a array * 'b array

(** Compare by length, and then element by element. *)
val equal : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool [@@newer]
val compare : ('a -> 'b -> int) -> 'a array -> 'b array -> int [@@newer]

(** {1 Sorting} *)

(** A heap sort, in place and not stable. *)
val sort : ('a -> 'a -> int) -> 'a array -> unit

(** A stable merge sort, which needs room for half the array. *)
val stable_sort : ('a -> 'a -> int) -> 'a array -> unit
val fast_sort : ('a -> 'a -> int) -> 'a array -> unit

(** Permutes at random. [rand n] must be from 0 to [n - 1]. *)
val shuffle : rand:(int -> int) -> 'a array -> unit [@@newer]

(** {1 Conversions} *)

(** The same items, in the same order. A sequence reads the array as it goes. *)
val to_list : 'a array -> 'a list
val of_list : 'a list -> 'a array
val to_seq : 'a array -> 'a Seq.t
val to_seqi : 'a array -> (int * 'a) Seq.t
val of_seq : 'a Seq.t -> 'a array

(** The basic operations of [Float.Array]. *)
module Floatarray : sig
  val create : int -> floatarray
  val length : floatarray -> int
  val get : floatarray -> int -> float
  val set : floatarray -> int -> float -> unit
  val unsafe_get : floatarray -> int -> float
  val unsafe_set : floatarray -> int -> float -> unit
end
