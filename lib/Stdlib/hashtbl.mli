(** Hash tables. Keys are compared by [compare], and bindings are visited in the
    same order as by OCaml 4.13. *)

(** A table from ['a] to ['b]. *)
type (!'a, !'b) t

(** Hashes of at most 10 meaningful parts among 100, or of the given numbers. *)
val seeded_hash_param : int -> int -> int -> 'a -> int
val hash_param : int -> int -> 'a -> int
val seeded_hash : int -> 'a -> int
val hash : 'a -> int

(** Make tables take a random seed by default from now on, and ask if they do. *)
val randomize : unit -> unit
val is_randomized : unit -> bool

(** An empty table; the size is a hint. *)
val create : ?random:bool -> int -> ('a, 'b) t

(** Empty a table; [reset] also shrinks it to its first size. *)
val clear : ('a, 'b) t -> unit
val reset : ('a, 'b) t -> unit

(** A separate table with the same bindings; [rebuild] seeds it anew. *)
val copy : ('a, 'b) t -> ('a, 'b) t
val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t

(** The number of bindings, hidden ones too. *)
val length : ('a, 'b) t -> int

(** [add] hides a key's binding, [remove] uncovers the one before, and [replace]
    overwrites it. *)
val add : ('a, 'b) t -> 'a -> 'b -> unit
val remove : ('a, 'b) t -> 'a -> unit
val replace : ('a, 'b) t -> 'a -> 'b -> unit

(** Look up a key. [find] raises [Not_found]; [find_all] gives the newest first. *)
val find : ('a, 'b) t -> 'a -> 'b
val find_opt : ('a, 'b) t -> 'a -> 'b option
val find_all : ('a, 'b) t -> 'a -> 'b list
val mem : ('a, 'b) t -> 'a -> bool

(** Visit every binding. [filter_map_inplace] updates it, or on [None] drops it. *)
val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
val fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c
val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit

(** The bindings, keys or values, in the order of [iter]. *)
val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t
val to_seq_keys : ('a, 'b) t -> 'a Seq.t
val to_seq_values : ('a, 'b) t -> 'b Seq.t

(** [add] or [replace] each pair. [of_seq] replaces. *)
val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t

(** [bucket_histogram.(n)] counts the buckets of [n] bindings. *)
type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

(** How evenly the keys are spread. *)
val stats : ('a, 'b) t -> statistics

(** {1 Tables with their own equality} *)

(** Keys. Equal ones must have the same hash. *)
module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

(** The same, with a seed passed to the hash. *)
module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : int -> t -> int
end

(** The operations above, for one type of key. *)
module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** The same, with tables that can be seeded at random. *)
module type SeededS = sig
  include S
  val create : ?random:bool -> int -> 'a t
end

(** Tables whose keys are compared and hashed by [H]. *)
module Make (H : HashedType) : S with type key = H.t
module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t
