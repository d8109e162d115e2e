(* Hash tables. *)

type ('a, 'b) t = ('a, 'b) CamlinternalHashtbl.t

let seeded_hash_param meaningful total seed x = CamlinternalPrim.hash_param meaningful total seed x
let hash_param meaningful total x = CamlinternalPrim.hash_param meaningful total 0 x
let seeded_hash seed x = CamlinternalPrim.hash_param 10 100 seed x
let hash x = CamlinternalPrim.hash_param 10 100 0 x

let randomize () = CamlinternalHashtbl.randomized := true
let is_randomized () = !CamlinternalHashtbl.randomized

let create ?(random = is_randomized ()) size = CamlinternalHashtbl.create random size

let clear = CamlinternalHashtbl.clear
let reset = CamlinternalHashtbl.reset

let copy = CamlinternalHashtbl.copy
let rebuild ?(random = is_randomized ()) t = CamlinternalHashtbl.rebuild random seeded_hash t

let length = CamlinternalHashtbl.length

let same a b = compare a b = 0
let hash_in t key = seeded_hash (CamlinternalHashtbl.seed t) key

let add t key data = CamlinternalHashtbl.add t (hash_in t key) key data
let remove t key = CamlinternalHashtbl.remove same t (hash_in t key) key
let replace t key data = CamlinternalHashtbl.replace same t (hash_in t key) key data

let find t key = CamlinternalHashtbl.find same t (hash_in t key) key
let find_opt t key = CamlinternalHashtbl.find_opt same t (hash_in t key) key
let find_all t key = CamlinternalHashtbl.find_all same t (hash_in t key) key
let mem t key = CamlinternalHashtbl.mem same t (hash_in t key) key

let iter = CamlinternalHashtbl.iter
let fold = CamlinternalHashtbl.fold
let filter_map_inplace = CamlinternalHashtbl.filter_map_inplace

let to_seq = CamlinternalHashtbl.to_seq
let to_seq_keys = CamlinternalHashtbl.to_seq_keys
let to_seq_values = CamlinternalHashtbl.to_seq_values

let add_seq t pairs = Seq.iter (fun (key, data) -> add t key data) pairs
let replace_seq t pairs = Seq.iter (fun (key, data) -> replace t key data) pairs

let of_seq pairs =
  let t = create 16 in
  replace_seq t pairs;
  t

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

let stats t =
  let num_buckets, bucket_histogram = CamlinternalHashtbl.histogram t in
  let max_bucket_length = Array.length bucket_histogram - 1 in
  { num_bindings = length t; num_buckets; max_bucket_length; bucket_histogram }

(* Tables with their own equality *)

module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : int -> t -> int
end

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

module type SeededS = sig
  include S
  val create : ?random:bool -> int -> 'a t
end

module MakeSeeded (H : SeededHashedType) = struct
  module Table = CamlinternalHashtbl

  type key = H.t
  type 'a t = (key, 'a) Table.t

  let create ?(random = !Table.randomized) size = Table.create random size
  let clear = Table.clear
  let reset = Table.reset
  let copy = Table.copy
  let length = Table.length
  let hash_in t key = H.hash (Table.seed t) key
  let add t key data = Table.add t (hash_in t key) key data
  let remove t key = Table.remove H.equal t (hash_in t key) key
  let replace t key data = Table.replace H.equal t (hash_in t key) key data
  let find t key = Table.find H.equal t (hash_in t key) key
  let find_opt t key = Table.find_opt H.equal t (hash_in t key) key
  let find_all t key = Table.find_all H.equal t (hash_in t key) key
  let mem t key = Table.mem H.equal t (hash_in t key) key
  let iter = Table.iter
  let fold = Table.fold
  let filter_map_inplace = Table.filter_map_inplace
  let stats = stats
  let to_seq = Table.to_seq
  let to_seq_keys = Table.to_seq_keys
  let to_seq_values = Table.to_seq_values
  let add_seq t pairs = Seq.iter (fun (key, data) -> add t key data) pairs
  let replace_seq t pairs = Seq.iter (fun (key, data) -> replace t key data) pairs

  let of_seq pairs =
    let t = Table.create false 16 in
    replace_seq t pairs;
    t
end

module Make (H : HashedType) = struct
  include MakeSeeded (struct
    type t = H.t
    let equal = H.equal
    let hash _ key = H.hash key
  end)

  let create size = Table.create false size
end
