(* Immutable sets over an ordered type. *)

(** Elements, with a total order. *)
module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t

  (** Small sets. *)
  val empty : t
  val singleton : elt -> t

  (** Both give the same set, physically, if there is nothing to do. *)
  val add : elt -> t -> t
  val remove : elt -> t -> t

  (** The algebra of sets. *)
  val union : t -> t -> t
  val inter : t -> t -> t
  val diff : t -> t -> t

  (** Tests. [compare] is a total order, so that there can be sets of sets. *)
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val disjoint : t -> t -> bool
  val subset : t -> t -> bool
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool

  (** The number of elements, counted afresh. *)
  val cardinal : t -> int

  (** Visit the elements in increasing order. *)
  val iter : (elt -> unit) -> t -> unit
  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  val map : (elt -> elt) -> t -> t
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t

  (** The lesser elements, whether this one is there, and the greater. *)
  val split : elt -> t -> t * bool * t

  (** One element, or else [Not_found] or [None]. [choose] gives the least. The
      test of [find_first] must stay true once it is, going up; that of
      [find_last], going down. *)
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option

  (** Conversions, in increasing order but for [to_rev_seq]. *)
  val elements : t -> elt list
  val to_list : t -> elt list [@@newer]
  val of_list : elt list -> t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val to_seq_from : elt -> t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

(* Search trees in which the heights of siblings differ by at most 2. [=] and
   [Hashtbl.hash] can see a tree's shape, so it is balanced as OCaml's is. *)
module Make (Ord : OrderedType) : S with type elt = Ord.t = struct
  open CamlinternalPrim

  type elt = Ord.t
  type t = Empty | Node of t * elt * t * int

  let empty = Empty
  let is_empty = function Empty -> true | Node _ -> false
  let singleton x = Node (Empty, x, Empty, 1)
  let height = function Empty -> 0 | Node (_, _, _, h) -> h

  let node l x r =
    let hl = height l and hr = height r in
    Node (l, x, r, 1 + if hl > hr then hl else hr)

  let rotate_right l x r =
    match l with
    | Node (a, y, (Node (b, z, c, h)), _) when h > height a -> node (node a y b) z (node c x r)
    | Node (a, y, b, _) -> node a y (node b x r)
    | Empty -> unreachable ()

  let rotate_left l x r =
    match r with
    | Node (Node (a, z, b, h), y, c, _) when h > height c -> node (node l x a) z (node b y c)
    | Node (a, y, b, _) -> node (node l x a) y b
    | Empty -> unreachable ()

  (* For sides whose heights differ by at most 3. *)
  let balance l x r =
    let hl = height l and hr = height r in
    if hl > hr + 2 then rotate_right l x r
    else if hr > hl + 2 then rotate_left l x r
    else Node (l, x, r, 1 + if hl > hr then hl else hr)

  let rec add x = function
    | Empty -> singleton x
    | Node (l, y, r, _) as t ->
        let c = Ord.compare x y in
        if c = 0 then t
        else if c < 0 then
          let l' = add x l in
          if unchanged l l' then t else balance l' y r
        else
          let r' = add x r in
          if unchanged r r' then t else balance l y r'

  (* For sides of any heights. *)
  let rec join l x r =
    match (l, r) with
    | Empty, Empty -> singleton x
    | Empty, Node (a, y, b, _) -> balance (join l x a) y b
    | Node (a, y, b, _), Empty -> balance a y (join b x r)
    | Node (a, y, b, hl), Node (_, _, _, hr) when hl > hr + 2 -> balance a y (join b x r)
    | Node (_, _, _, hl), Node (a, y, b, hr) when hr > hl + 2 -> balance (join l x a) y b
    | Node _, Node _ -> node l x r

  (* The least and the greatest of [x] and a tree on that side of it. *)
  let rec leftmost x = function Empty -> x | Node (l, y, _, _) -> leftmost y l
  let rec rightmost x = function Empty -> x | Node (_, y, r, _) -> rightmost y r
  let min_elt = function Empty -> raise Not_found | Node (l, x, _, _) -> leftmost x l
  let max_elt = function Empty -> raise Not_found | Node (_, x, r, _) -> rightmost x r
  let min_elt_opt = function Empty -> None | Node (l, x, _, _) -> Some (leftmost x l)
  let max_elt_opt = function Empty -> None | Node (_, x, r, _) -> Some (rightmost x r)
  let choose = min_elt
  let choose_opt = min_elt_opt

  let rec without_least l x r =
    match l with Empty -> r | Node (a, y, b, _) -> balance (without_least a y b) x r

  (* Links two trees through the least element of the second. *)
  let glue link l r =
    match (l, r) with
    | Empty, t | t, Empty -> t
    | _, Node (a, x, b, _) -> link l (leftmost x a) (without_least a x b)

  let concat l r = glue join l r

  let rec remove x = function
    | Empty -> Empty
    | Node (l, y, r, _) as t ->
        let c = Ord.compare x y in
        if c = 0 then glue balance l r
        else if c < 0 then
          let l' = remove x l in
          if unchanged l l' then t else balance l' y r
        else
          let r' = remove x r in
          if unchanged r r' then t else balance l y r'

  (* The subtree with [x] at its root. *)
  let rec locate x = function
    | Empty -> Empty
    | Node (l, y, r, _) as t ->
        let c = Ord.compare x y in
        if c = 0 then t else locate x (if c < 0 then l else r)

  let mem x t = not (is_empty (locate x t))
  let find x t = match locate x t with Empty -> raise Not_found | Node (_, y, _, _) -> y
  let find_opt x t = match locate x t with Empty -> None | Node (_, y, _, _) -> Some y

  let rec boundary first p best = function
    | Empty -> best
    | Node (l, x, r, _) ->
        if p x then boundary first p (Some x) (if first then l else r)
        else boundary first p best (if first then r else l)

  let found = function Some x -> x | None -> raise Not_found
  let find_first_opt p t = boundary true p None t
  let find_last_opt p t = boundary false p None t
  let find_first p t = found (find_first_opt p t)
  let find_last p t = found (find_last_opt p t)

  let rec split x = function
    | Empty -> (Empty, false, Empty)
    | Node (l, y, r, _) ->
        let c = Ord.compare x y in
        if c = 0 then (l, true, r)
        else if c < 0 then
          let less, present, more = split x l in
          (less, present, join more y r)
        else
          let less, present, more = split x r in
          (join l y less, present, more)

  let rec union a b =
    match (a, b) with
    | Empty, t | t, Empty -> t
    | Node _, Node (_, y, _, 1) -> add y a
    | Node (_, x, _, 1), Node _ -> add x b
    | Node (l, x, r, ha), Node (_, _, _, hb) when ha >= hb ->
        let less, _, more = split x b in
        join (union l less) x (union r more)
    | Node _, Node (l, y, r, _) ->
        let less, _, more = split y a in
        join (union less l) y (union more r)

  (* The elements of [a] whose presence in [b] is [wanted]. *)
  let rec restrict wanted a b =
    match (a, b) with
    | Empty, _ -> Empty
    | _, Empty -> if wanted then Empty else a
    | Node (l, x, r, _), _ ->
        let less, present, more = split x b in
        let r = restrict wanted r more in
        let l = restrict wanted l less in
        if present = wanted then join l x r else concat l r

  let inter a b = restrict true a b
  let diff a b = restrict false a b

  let rec disjoint a b =
    match (a, b) with
    | Empty, _ | _, Empty -> true
    | Node (l, x, r, _), _ ->
        let less, present, more = split x b in
        (not present) && disjoint l less && disjoint r more

  let rec subset a b =
    match (a, b) with
    | Empty, _ -> true
    | _, Empty -> false
    | Node (la, x, ra, _), Node (lb, y, rb, _) ->
        let c = Ord.compare x y in
        if c = 0 then subset la lb && subset ra rb
        else if c < 0 then subset (Node (la, x, Empty, 0)) lb && subset ra b
        else subset (Node (Empty, x, ra, 0)) rb && subset la b

  let rec iter f = function Empty -> () | Node (l, x, r, _) -> iter f l; f x; iter f r

  let rec fold f t acc =
    match t with Empty -> acc | Node (l, x, r, _) -> fold f r (f x (fold f l acc))

  let rec for_all p = function
    | Empty -> true
    | Node (l, x, r, _) -> p x && for_all p l && for_all p r

  let rec exists p = function
    | Empty -> false
    | Node (l, x, r, _) -> p x || exists p l || exists p r

  let rec cardinal = function Empty -> 0 | Node (l, _, r, _) -> cardinal l + 1 + cardinal r

  let rec filter p = function
    | Empty -> Empty
    | Node (l, x, r, _) as t ->
        let l' = filter p l in
        let keep = p x in
        let r' = filter p r in
        if not keep then concat l' r'
        else if unchanged l l' && unchanged r r' then t
        else join l' x r'

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node (l, x, r, _) ->
        let l_yes, l_no = partition p l in
        let yes = p x in
        let r_yes, r_no = partition p r in
        if yes then (join l_yes x r_yes, concat l_no r_no)
        else (concat l_yes r_yes, join l_no x r_no)

  (* For parts that may be out of order. *)
  let join_unordered l x r =
    let above =
      match l with Empty -> true | Node (_, y, b, _) -> Ord.compare (rightmost y b) x < 0
    in
    let below () =
      match r with Empty -> true | Node (a, y, _, _) -> Ord.compare x (leftmost y a) < 0
    in
    if above && below () then join l x r else union l (add x r)

  let rec filter_map f = function
    | Empty -> Empty
    | Node (l, x, r, _) as t -> (
        let l' = filter_map f l in
        let image = f x in
        let r' = filter_map f r in
        match image with
        | None -> glue join_unordered l' r'
        | Some x' when unchanged l l' && x == x' && unchanged r r' -> t
        | Some x' -> join_unordered l' x' r')

  let map f t = filter_map (fun x -> Some (f x)) t

  let elements t =
    let rec onto later = function
      | Empty -> later
      | Node (l, x, r, _) -> onto (x :: onto later r) l
    in
    onto [] t

  let to_list = elements

  let of_list items =
    let rec build n items =
      if n = 0 then (Empty, items)
      else
        match build (n / 2) items with
        | l, x :: items ->
            let r, items = build (n - (n / 2) - 1) items in
            (node l x r, items)
        | _, [] -> unreachable ()
    in
    if List.compare_length_with items 5 <= 0 then
      List.fold_left (fun t x -> add x t) Empty items
    else
      let sorted = List.sort_uniq Ord.compare items in
      fst (build (List.length sorted) sorted)

  (* What a traversal has left: an element, the tree beyond it, and so on. *)
  type path = Done | Next of elt * t * path

  let rec down_left t path =
    match t with Empty -> path | Node (l, x, r, _) -> down_left l (Next (x, r, path))

  let rec down_right t path =
    match t with Empty -> path | Node (l, x, r, _) -> down_right r (Next (x, l, path))

  let compare a b =
    let rec step a b =
      match (a, b) with
      | Done, Done -> 0
      | Done, Next _ -> -1
      | Next _, Done -> 1
      | Next (x, ra, a), Next (y, rb, b) ->
          let c = Ord.compare x y in
          if c <> 0 then c else step (down_left ra a) (down_left rb b)
    in
    step (down_left a Done) (down_left b Done)

  let equal a b = compare a b = 0

  let rec follow down path () =
    match path with Done -> Seq.Nil | Next (x, t, path) -> Seq.Cons (x, follow down (down t path))

  let to_seq t = follow down_left (down_left t Done)
  let to_rev_seq t = follow down_right (down_right t Done)

  let to_seq_from low t =
    let rec down path = function
      | Empty -> path
      | Node (l, x, r, _) ->
          let c = Ord.compare x low in
          if c = 0 then Next (x, r, path)
          else if c < 0 then down path r else down (Next (x, r, path)) l
    in
    follow down_left (down Done t)

  let add_seq items t = Seq.fold_left (fun t x -> add x t) t items
  let of_seq items = add_seq items Empty
end
