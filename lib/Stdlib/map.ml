(* Immutable maps from an ordered type. *)

(** Keys, with a total order. *)
module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type key
  type +!'a t

  (** Small maps. *)
  val empty : 'a t
  val singleton : key -> 'a -> 'a t

  (** Change one binding, giving the same map if its key and value stay physically
      the same. [update] sees and gives [None] for no binding. *)
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t [@@newer]
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val remove : key -> 'a t -> 'a t

  (** Combine two maps: [merge] asks about every key, [union] about shared ones. *)
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t

  (** Tests. The comparisons are given one for the values. *)
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool

  (** The number of bindings, counted afresh. *)
  val cardinal : 'a t -> int

  (** Visit the bindings in increasing order of key. *)
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t

  (** The bindings of lesser keys, this key's value, and those of greater keys. *)
  val split : key -> 'a t -> 'a t * 'a option * 'a t

  (** One binding, or else [Not_found] or [None], as in [Set.S]. *)
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option

  (** Conversions, in increasing order but for [to_rev_seq]. A later pair wins. *)
  val bindings : 'a t -> (key * 'a) list
  val to_list : 'a t -> (key * 'a) list [@@newer]
  val of_list : (key * 'a) list -> 'a t [@@newer]
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(* The trees of Set, with a value in each node. *)
module Make (Ord : OrderedType) : S with type key = Ord.t = struct
  open CamlinternalPrim

  type key = Ord.t
  type 'a t = Empty | Node of 'a t * key * 'a * 'a t * int

  let empty = Empty
  let is_empty = function Empty -> true | Node _ -> false
  let singleton k v = Node (Empty, k, v, Empty, 1)
  let height = function Empty -> 0 | Node (_, _, _, _, h) -> h

  let node l k v r =
    let hl = height l and hr = height r in
    Node (l, k, v, r, 1 + if hl > hr then hl else hr)

  let rotate_right l k v r =
    match l with
    | Node (a, k1, v1, Node (b, k2, v2, c, h), _) when h > height a ->
        node (node a k1 v1 b) k2 v2 (node c k v r)
    | Node (a, k1, v1, b, _) -> node a k1 v1 (node b k v r)
    | Empty -> unreachable ()

  let rotate_left l k v r =
    match r with
    | Node (Node (a, k2, v2, b, h), k1, v1, c, _) when h > height c ->
        node (node l k v a) k2 v2 (node b k1 v1 c)
    | Node (a, k1, v1, b, _) -> node (node l k v a) k1 v1 b
    | Empty -> unreachable ()

  (* For sides whose heights differ by at most 3. *)
  let balance l k v r =
    let hl = height l and hr = height r in
    if hl > hr + 2 then rotate_right l k v r
    else if hr > hl + 2 then rotate_left l k v r
    else Node (l, k, v, r, 1 + if hl > hr then hl else hr)

  (* The keys must be the same too, or which of two equal keys is kept would
     reveal whether the values were. *)
  let rebind t l k v r h key value =
    if unchanged v value && unchanged k key then t else Node (l, key, value, r, h)

  let rec add key value = function
    | Empty -> singleton key value
    | Node (l, k, v, r, h) as t ->
        let c = Ord.compare key k in
        if c = 0 then rebind t l k v r h key value
        else if c < 0 then
          let l' = add key value l in
          if unchanged l l' then t else balance l' k v r
        else
          let r' = add key value r in
          if unchanged r r' then t else balance l k v r'

  (* For sides of any heights. *)
  let rec join l k v r =
    match (l, r) with
    | Node (a, k1, v1, b, h), _ when is_empty r || h > height r + 2 ->
        balance a k1 v1 (join b k v r)
    | _, Node (a, k1, v1, b, h) when is_empty l || h > height l + 2 ->
        balance (join l k v a) k1 v1 b
    | _ -> node l k v r

  (* The least and the greatest of a binding and a tree on that side of it. *)
  let rec leftmost k v = function Empty -> (k, v) | Node (l, k, v, _, _) -> leftmost k v l
  let rec rightmost k v = function Empty -> (k, v) | Node (_, k, v, r, _) -> rightmost k v r
  let found = function Some binding -> binding | None -> raise Not_found
  let min_binding_opt = function Empty -> None | Node (l, k, v, _, _) -> Some (leftmost k v l)
  let max_binding_opt = function Empty -> None | Node (_, k, v, r, _) -> Some (rightmost k v r)
  let min_binding t = found (min_binding_opt t)
  let max_binding t = found (max_binding_opt t)
  let choose = min_binding
  let choose_opt = min_binding_opt

  let rec without_least l k v r =
    match l with
    | Empty -> r
    | Node (a, k1, v1, b, _) -> balance (without_least a k1 v1 b) k v r

  (* Links two trees through the least binding of the second. *)
  let glue link l r =
    match (l, r) with
    | Empty, t | t, Empty -> t
    | _, Node (a, k, v, b, _) ->
        let key, value = leftmost k v a in
        link l key value (without_least a k v b)

  let join_optional l k value r =
    match value with Some v -> join l k v r | None -> glue join l r

  let rec update key f = function
    | Empty -> ( match f None with None -> Empty | Some value -> singleton key value)
    | Node (l, k, v, r, h) as t ->
        let c = Ord.compare key k in
        if c = 0 then
          match f (Some v) with
          | None -> glue balance l r
          | Some value -> rebind t l k v r h key value
        else if c < 0 then
          let l' = update key f l in
          if unchanged l l' then t else balance l' k v r
        else
          let r' = update key f r in
          if unchanged r r' then t else balance l k v r'

  let remove key t = update key (fun _ -> None) t

  let add_to_list key x t =
    update key (function None -> Some [ x ] | Some l -> Some (x :: l)) t

  (* The subtree with [key] at its root. *)
  let rec locate key = function
    | Empty -> Empty
    | Node (l, k, _, r, _) as t ->
        let c = Ord.compare key k in
        if c = 0 then t else locate key (if c < 0 then l else r)

  let mem key t = not (is_empty (locate key t))
  let find key t = match locate key t with Empty -> raise Not_found | Node (_, _, v, _, _) -> v
  let find_opt key t = match locate key t with Empty -> None | Node (_, _, v, _, _) -> Some v

  let rec boundary first p best = function
    | Empty -> best
    | Node (l, k, v, r, _) ->
        if p k then boundary first p (Some (k, v)) (if first then l else r)
        else boundary first p best (if first then r else l)

  let find_first_opt p t = boundary true p None t
  let find_last_opt p t = boundary false p None t
  let find_first p t = found (find_first_opt p t)
  let find_last p t = found (find_last_opt p t)

  let rec split key = function
    | Empty -> (Empty, None, Empty)
    | Node (l, k, v, r, _) ->
        let c = Ord.compare key k in
        if c = 0 then (l, Some v, r)
        else if c < 0 then
          let less, value, more = split key l in
          (less, value, join more k v r)
        else
          let less, value, more = split key r in
          (join l k v less, value, more)

  (* [f] meets the keys in decreasing order, as under ocamlopt. *)
  let rec merge f a b =
    let combine la lb k va vb ra rb =
      let r = merge f ra rb in
      let value = f k va vb in
      join_optional (merge f la lb) k value r
    in
    match (a, b) with
    | Node (l, k, v, r, h), _ when h >= height b ->
        let less, other, more = split k b in
        combine l less k (Some v) other r more
    | _, Node (l, k, v, r, _) ->
        let less, other, more = split k a in
        combine less l k other (Some v) more r
    | _, Empty -> Empty

  let rec union f a b =
    match (a, b) with
    | Empty, t | t, Empty -> t
    | Node (l, k, v, r, h), _ when h >= height b ->
        let less, other, more = split k b in
        let l = union f l less in
        let r = union f r more in
        join_optional l k (match other with None -> Some v | Some w -> f k v w) r
    | _, Node (l, k, v, r, _) ->
        let less, other, more = split k a in
        let l = union f less l in
        let r = union f more r in
        join_optional l k (match other with None -> Some v | Some w -> f k w v) r

  let rec iter f = function Empty -> () | Node (l, k, v, r, _) -> iter f l; f k v; iter f r

  let rec fold f t acc =
    match t with Empty -> acc | Node (l, k, v, r, _) -> fold f r (f k v (fold f l acc))

  let rec mapi f = function
    | Empty -> Empty
    | Node (l, k, v, r, h) ->
        let l = mapi f l in
        let v = f k v in
        Node (l, k, v, mapi f r, h)

  let map f t = mapi (fun _ v -> f v) t

  let rec for_all p = function
    | Empty -> true
    | Node (l, k, v, r, _) -> p k v && for_all p l && for_all p r

  let rec exists p = function
    | Empty -> false
    | Node (l, k, v, r, _) -> p k v || exists p l || exists p r

  let rec cardinal = function Empty -> 0 | Node (l, _, _, r, _) -> cardinal l + 1 + cardinal r

  let rec filter p = function
    | Empty -> Empty
    | Node (l, k, v, r, _) as t ->
        let l' = filter p l in
        let keep = p k v in
        let r' = filter p r in
        if not keep then glue join l' r'
        else if unchanged l l' && unchanged r r' then t
        else join l' k v r'

  let rec filter_map f = function
    | Empty -> Empty
    | Node (l, k, v, r, _) ->
        let l = filter_map f l in
        let value = f k v in
        join_optional l k value (filter_map f r)

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node (l, k, v, r, _) ->
        let l_yes, l_no = partition p l in
        let yes = p k v in
        let r_yes, r_no = partition p r in
        if yes then (join l_yes k v r_yes, glue join l_no r_no)
        else (glue join l_yes r_yes, join l_no k v r_no)

  let bindings t =
    let rec onto later = function
      | Empty -> later
      | Node (l, k, v, r, _) -> onto ((k, v) :: onto later r) l
    in
    onto [] t

  let to_list = bindings
  let of_list pairs = List.fold_left (fun t (k, v) -> add k v t) Empty pairs

  (* What a traversal has left: a binding, the tree beyond it, and so on. *)
  type 'a path = Done | Next of key * 'a * 'a t * 'a path

  let rec down_left t path =
    match t with Empty -> path | Node (l, k, v, r, _) -> down_left l (Next (k, v, r, path))

  let rec down_right t path =
    match t with Empty -> path | Node (l, k, v, r, _) -> down_right r (Next (k, v, l, path))

  let compare order a b =
    let rec step a b =
      match (a, b) with
      | Done, Done -> 0
      | Done, Next _ -> -1
      | Next _, Done -> 1
      | Next (ka, va, ra, a), Next (kb, vb, rb, b) ->
          let c = Ord.compare ka kb in
          let c = if c <> 0 then c else order va vb in
          if c <> 0 then c else step (down_left ra a) (down_left rb b)
    in
    step (down_left a Done) (down_left b Done)

  let equal same a b = compare (fun x y -> if same x y then 0 else 1) a b = 0

  let rec follow down path () =
    match path with
    | Done -> Seq.Nil
    | Next (k, v, t, path) -> Seq.Cons ((k, v), follow down (down t path))

  let to_seq t = follow down_left (down_left t Done)
  let to_rev_seq t = follow down_right (down_right t Done)

  let to_seq_from low t =
    let rec down path = function
      | Empty -> path
      | Node (l, k, v, r, _) ->
          let c = Ord.compare k low in
          if c < 0 then down path r
          else if c = 0 then Next (k, v, r, path)
          else down (Next (k, v, r, path)) l
    in
    follow down_left (down Done t)

  let add_seq pairs t = Seq.fold_left (fun t (k, v) -> add k v t) t pairs
  let of_seq pairs = add_seq pairs Empty
end
