(* Sequences, computed on demand and again at each traversal. *)

type 'a t = unit -> 'a node
and +'a node = Nil | Cons of 'a * 'a t

(* Making sequences *)

let empty () = Nil
let return x () = Cons (x, empty)
let singleton x : _ t = fun () -> Cons (x, empty)
let cons x rest () = Cons (x, rest)

let rec unfold step state () =
  match step state with
  | None -> Nil
  | Some (x, next) -> Cons (x, unfold step next)

let init n f : _ t =
  if n < 0 then invalid_arg "Seq.init";
  let rec from i () = if i < n then Cons (f i, from (i + 1)) else Nil in
  from 0

let rec repeat x : _ t = fun () -> Cons (x, repeat x)
let rec forever f : _ t = fun () -> let x = f () in Cons (x, forever f)

let iterate f x : _ t =
  let rec after x () = let y = f x in Cons (y, after y) in
  cons x (after x)

let rec ints i : int t = fun () -> Cons (i, ints (i + 1))

(* Consuming sequences *)

let is_empty (s : _ t) = match s () with Nil -> true | Cons _ -> false
let uncons (s : _ t) = match s () with Nil -> None | Cons (x, rest) -> Some (x, rest)

let length (s : _ t) =
  let rec count n s = match s () with Nil -> n | Cons (_, s) -> count (n + 1) s in
  count 0 s

let rec iter f s = match s () with Nil -> () | Cons (x, s) -> f x; iter f s

let rec fold_left f acc s =
  match s () with Nil -> acc | Cons (x, s) -> fold_left f (f acc x) s

let fold_lefti f acc (s : _ t) =
  let rec from i acc s =
    match s () with Nil -> acc | Cons (x, s) -> from (i + 1) (f acc i x) s
  in
  from 0 acc s

let iteri (f : int -> _ -> unit) (s : _ t) = fold_lefti (fun () i x -> f i x) () s

let rec for_all p (s : _ t) =
  match s () with Nil -> true | Cons (x, s) -> p x && for_all p s

let rec exists p (s : _ t) =
  match s () with Nil -> false | Cons (x, s) -> p x || exists p s

let find_mapi f (s : _ t) =
  let rec from i s =
    match s () with
    | Nil -> None
    | Cons (x, s) -> ( match f i x with None -> from (i + 1) s | found -> found)
  in
  from 0 s

let find_map f s = find_mapi (fun _ x -> f x) s
let find p s = find_mapi (fun _ x -> if p x then Some x else None) s
let find_index p s = find_mapi (fun i x -> if p x then Some i else None) s

(* Transforming sequences *)

let rec map f s () =
  match s () with Nil -> Nil | Cons (x, s) -> Cons (f x, map f s)

let mapi f (s : _ t) : _ t =
  let rec from i s () =
    match s () with Nil -> Nil | Cons (x, s) -> Cons (f i x, from (i + 1) s)
  in
  from 0 s

let rec filter p s () =
  match s () with
  | Nil -> Nil
  | Cons (x, s) -> if p x then Cons (x, filter p s) else filter p s ()

let rec filter_map f s () =
  match s () with
  | Nil -> Nil
  | Cons (x, s) -> (
      match f x with
      | None -> filter_map f s ()
      | Some y -> Cons (y, filter_map f s))

let scan f first (s : _ t) : _ t =
  let rec after acc s () =
    match s () with
    | Nil -> Nil
    | Cons (x, s) -> let acc = f acc x in Cons (acc, after acc s)
  in
  cons first (after first s)

let take n (s : _ t) : _ t =
  if n < 0 then invalid_arg "Seq.take";
  let rec first n s () =
    if n = 0 then Nil
    else match s () with Nil -> Nil | Cons (x, s) -> Cons (x, first (n - 1) s)
  in
  first n s

let drop n (s : _ t) : _ t =
  if n < 0 then invalid_arg "Seq.drop";
  let rec after n s () =
    match s () with Cons (_, s) when n > 0 -> after (n - 1) s () | cell -> cell
  in
  if n = 0 then s else after n s

let rec take_while p (s : _ t) : _ t = fun () ->
  match s () with Cons (x, s) when p x -> Cons (x, take_while p s) | _ -> Nil

let rec drop_while p (s : _ t) : _ t = fun () ->
  match s () with Cons (x, s) when p x -> drop_while p s () | cell -> cell

let rec group equal (s : 'a t) : 'a t t = fun () ->
  match s () with
  | Nil -> Nil
  | Cons (x, s) ->
      Cons (cons x (take_while (equal x) s), group equal (drop_while (equal x) s))

let rec memoize (s : _ t) : _ t =
  let cell = lazy (match s () with Nil -> Nil | Cons (x, s) -> Cons (x, memoize s)) in
  fun () -> let (lazy first) = cell in first

exception Forced_twice

let rec once (s : _ t) : _ t =
  let used = ref false in
  fun () ->
    if !used then raise Forced_twice;
    used := true;
    match s () with Nil -> Nil | Cons (x, s) -> Cons (x, once s)

(* Several sequences *)

let rec append front back () =
  match front () with Nil -> back () | Cons (x, s) -> Cons (x, append s back)

let rec flat_map f s () =
  match s () with Nil -> Nil | Cons (x, s) -> append (f x) (flat_map f s) ()

let concat_map = flat_map
let concat s = flat_map (fun inner -> inner) s

let cycle (s : _ t) : _ t =
  let rec again () = append s again () in
  fun () -> match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, append rest again)

let rec map2 f (a : _ t) (b : _ t) : _ t = fun () ->
  match a () with
  | Nil -> Nil
  | Cons (x, a) -> (
      match b () with Nil -> Nil | Cons (y, b) -> Cons (f x y, map2 f a b))

let zip a b = map2 (fun x y -> (x, y)) a b
let iter2 (f : _ -> _ -> unit) a b = iter (fun (x, y) -> f x y) (zip a b)
let fold_left2 f acc a b = fold_left (fun acc (x, y) -> f acc x y) acc (zip a b)
let for_all2 p a b = for_all (fun (x, y) -> p x y) (zip a b)
let exists2 p a b = exists (fun (x, y) -> p x y) (zip a b)

let rec compare order (a : _ t) (b : _ t) =
  match (a (), b ()) with
  | Nil, Nil -> 0
  | Nil, Cons _ -> -1
  | Cons _, Nil -> 1
  | Cons (x, a), Cons (y, b) ->
      let c = order x y in
      if c <> 0 then c else compare order a b

let equal same a b = compare (fun x y -> if same x y then 0 else 1) a b = 0

let rec interleave (a : 'a t) (b : 'a t) : 'a t = fun () ->
  match a () with Nil -> b () | Cons (x, a) -> Cons (x, interleave b a)

let sorted_merge order (a : 'a t) (b : 'a t) : 'a t =
  let rec merge left right =
    match (left, right) with
    | Nil, cell | cell, Nil -> cell
    | Cons (x, a), Cons (y, b) ->
        if order x y <= 0 then Cons (x, fun () -> merge (a ()) right)
        else Cons (y, fun () -> merge left (b ()))
  in
  fun () -> let left = a () in merge left (b ())

(* The first items of the rows that have one, and what follows in each. *)
let heads_and_tails rows =
  let cells = filter_map uncons rows in
  (map fst cells, map snd cells)

let rec transpose (rows : 'a t t) : 'a t t = fun () ->
  let heads, tails = heads_and_tails rows in
  if is_empty heads then Nil else Cons (heads, transpose tails)

let map_product f (a : _ t) (b : _ t) : _ t =
  let rec diagonals started rows () =
    match rows () with
    | Nil -> transpose started ()
    | Cons (row, rows) ->
        let heads, tails = heads_and_tails (cons row started) in
        Cons (heads, diagonals tails rows)
  in
  concat (diagonals empty (map (fun x -> map (f x) b) a))

let product a b = map_product (fun x y -> (x, y)) a b

let unzip (s : _ t) : _ t * _ t = (map fst s, map snd s)
let split = unzip
let partition p (s : _ t) : _ t * _ t = (filter p s, filter (fun x -> not (p x)) s)

let partition_map f (s : _ t) : _ t * _ t =
  ( filter_map (fun x -> Either.find_left (f x)) s,
    filter_map (fun x -> Either.find_right (f x)) s )

let rec of_dispenser next : _ t = fun () ->
  match next () with None -> Nil | Some x -> Cons (x, of_dispenser next)

let to_dispenser (s : _ t) =
  let rest = ref s in
  fun () -> match !rest () with Nil -> None | Cons (x, s) -> rest := s; Some x
