(* Hashtbl, Map and Set, with labelled arguments. *)

module Hashtbl = struct
  module Plain = Hashtbl

  type ('a, 'b) t = ('a, 'b) Plain.t

  type statistics = Plain.statistics = {
    num_bindings : int;
    num_buckets : int;
    max_bucket_length : int;
    bucket_histogram : int array;
  }

  let create = Plain.create
  let clear = Plain.clear
  let reset = Plain.reset
  let copy = Plain.copy
  let rebuild = Plain.rebuild
  let length = Plain.length
  let stats = Plain.stats
  let randomize = Plain.randomize
  let is_randomized = Plain.is_randomized
  let find = Plain.find
  let find_opt = Plain.find_opt
  let find_all = Plain.find_all
  let mem = Plain.mem
  let remove = Plain.remove
  let to_seq = Plain.to_seq
  let to_seq_keys = Plain.to_seq_keys
  let to_seq_values = Plain.to_seq_values
  let add_seq = Plain.add_seq
  let replace_seq = Plain.replace_seq
  let of_seq = Plain.of_seq
  let hash = Plain.hash
  let seeded_hash = Plain.seeded_hash
  let hash_param = Plain.hash_param
  let seeded_hash_param = Plain.seeded_hash_param
  let add t ~key ~data = Plain.add t key data
  let replace t ~key ~data = Plain.replace t key data
  let iter ~f t = Plain.iter (fun key data -> f ~key ~data) t
  let filter_map_inplace ~f t = Plain.filter_map_inplace (fun key data -> f ~key ~data) t
  let fold ~f t ~init = Plain.fold (fun key data acc -> f ~key ~data acc) t init

  module type HashedType = Plain.HashedType
  module type SeededHashedType = Plain.SeededHashedType

  module type S = sig
    include Plain.S
    val add : 'a t -> key:key -> data:'a -> unit
    val replace : 'a t -> key:key -> data:'a -> unit
    val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
    val filter_map_inplace : f:(key:key -> data:'a -> 'a option) -> 'a t -> unit
    val fold : f:(key:key -> data:'a -> 'b -> 'b) -> 'a t -> init:'b -> 'b
  end

  module type SeededS = sig
    include S
    val create : ?random:bool -> int -> 'a t
  end

  module Label (T : Plain.S) = struct
    include T
    let add t ~key ~data = add t key data
    let replace t ~key ~data = replace t key data
    let iter ~f t = iter (fun key data -> f ~key ~data) t
    let filter_map_inplace ~f t = filter_map_inplace (fun key data -> f ~key ~data) t
    let fold ~f t ~init = fold (fun key data acc -> f ~key ~data acc) t init
  end

  module Make (H : HashedType) = Label (Plain.Make (H))

  module MakeSeeded (H : SeededHashedType) = struct
    module Seeded = Plain.MakeSeeded (H)

    include Label (struct
      include Seeded
      let create size = create size
    end)

    let create = Seeded.create
  end
end

module Map = struct
  module type OrderedType = Map.OrderedType

  module type S = sig
    include Map.S
    val add : key:key -> data:'a -> 'a t -> 'a t
    val add_to_list : key:key -> data:'a -> 'a list t -> 'a list t [@@newer]
    val update : key:key -> f:('a option -> 'a option) -> 'a t -> 'a t
    val merge : f:(key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
    val union : f:(key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
    val compare : cmp:('a -> 'a -> int) -> 'a t -> 'a t -> int
    val equal : cmp:('a -> 'a -> bool) -> 'a t -> 'a t -> bool
    val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
    val fold : f:(key:key -> data:'a -> 'b -> 'b) -> 'a t -> init:'b -> 'b
    val for_all : f:(key -> 'a -> bool) -> 'a t -> bool
    val exists : f:(key -> 'a -> bool) -> 'a t -> bool
    val filter : f:(key -> 'a -> bool) -> 'a t -> 'a t
    val filter_map : f:(key -> 'a -> 'b option) -> 'a t -> 'b t
    val partition : f:(key -> 'a -> bool) -> 'a t -> 'a t * 'a t
    val find_first : f:(key -> bool) -> 'a t -> key * 'a
    val find_first_opt : f:(key -> bool) -> 'a t -> (key * 'a) option
    val find_last : f:(key -> bool) -> 'a t -> key * 'a
    val find_last_opt : f:(key -> bool) -> 'a t -> (key * 'a) option
    val map : f:('a -> 'b) -> 'a t -> 'b t
    val mapi : f:(key -> 'a -> 'b) -> 'a t -> 'b t
  end

  module Make (Ord : OrderedType) = struct
    include Map.Make (Ord)
    let add ~key ~data t = add key data t
    let add_to_list ~key ~data t = add_to_list key data t
    let update ~key ~f t = update key f t
    let merge ~f a b = merge f a b
    let union ~f a b = union f a b
    let compare ~cmp a b = compare cmp a b
    let equal ~cmp a b = equal cmp a b
    let iter ~f t = iter (fun key data -> f ~key ~data) t
    let fold ~f t ~init = fold (fun key data acc -> f ~key ~data acc) t init
    let for_all ~f t = for_all f t
    let exists ~f t = exists f t
    let filter ~f t = filter f t
    let filter_map ~f t = filter_map f t
    let partition ~f t = partition f t
    let find_first ~f t = find_first f t
    let find_first_opt ~f t = find_first_opt f t
    let find_last ~f t = find_last f t
    let find_last_opt ~f t = find_last_opt f t
    let map ~f t = map f t
    let mapi ~f t = mapi f t
  end
end

module Set = struct
  module type OrderedType = Set.OrderedType

  module type S = sig
    include Set.S
    val iter : f:(elt -> unit) -> t -> unit
    val map : f:(elt -> elt) -> t -> t
    val fold : f:(elt -> 'a -> 'a) -> t -> init:'a -> 'a
    val for_all : f:(elt -> bool) -> t -> bool
    val exists : f:(elt -> bool) -> t -> bool
    val filter : f:(elt -> bool) -> t -> t
    val filter_map : f:(elt -> elt option) -> t -> t
    val partition : f:(elt -> bool) -> t -> t * t
    val find_first : f:(elt -> bool) -> t -> elt
    val find_first_opt : f:(elt -> bool) -> t -> elt option
    val find_last : f:(elt -> bool) -> t -> elt
    val find_last_opt : f:(elt -> bool) -> t -> elt option
  end

  module Make (Ord : OrderedType) = struct
    include Set.Make (Ord)
    let iter ~f s = iter f s
    let map ~f s = map f s
    let fold ~f s ~init = fold f s init
    let for_all ~f s = for_all f s
    let exists ~f s = exists f s
    let filter ~f s = filter f s
    let filter_map ~f s = filter_map f s
    let partition ~f s = partition f s
    let find_first ~f s = find_first f s
    let find_first_opt ~f s = find_first_opt f s
    let find_last ~f s = find_last f s
    let find_last_opt ~f s = find_last_opt f s
  end
end
