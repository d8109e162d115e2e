(* Lists. *)

open CamlinternalPrim

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

(* Size and parts *)

let[@traversal length] length l =
  let rec count n = function [] -> n | _ :: l -> count (n + 1) l in
  count 0 l

let is_empty = function [] -> true | _ :: _ -> false

let rec compare_lengths a b =
  match (a, b) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | _ :: a, _ :: b -> compare_lengths a b

let rec compare_length_with l n =
  match l with
  | [] -> compare 0 n
  | _ :: l -> if n <= 0 then 1 else compare_length_with l (n - 1)

let hd = function [] -> failwith "hd" | x :: _ -> x
let tl = function [] -> failwith "tl" | _ :: l -> l

let rec skip n l = match l with _ :: rest when n > 0 -> skip (n - 1) rest | _ -> l

let nth l n =
  if n < 0 then invalid_arg "List.nth";
  match skip n l with [] -> failwith "nth" | x :: _ -> x

let nth_opt l n =
  if n < 0 then invalid_arg "List.nth";
  match skip n l with [] -> None | x :: _ -> Some x

let rec take n = function x :: l when n > 0 -> x :: take (n - 1) l | _ -> []
let drop = skip
let rec take_while p = function x :: l when p x -> x :: take_while p l | _ -> []
let rec drop_while p = function x :: l when p x -> drop_while p l | l -> l

(* Making lists *)

let cons x l = x :: l
let singleton x = [ x ]

let init n f =
  if n < 0 then invalid_arg "List.init";
  let rec from i = if i = n then [] else let x = f i in x :: from (i + 1) in
  from 0

let rec rev_append a b = match a with [] -> b | x :: a -> rev_append a (x :: b)
let rev l = rev_append l []
let append = ( @ )
let rec concat = function [] -> [] | l :: lists -> l @ concat lists
let flatten = concat

(* Traversal *)

let[@traversal iter] rec iter f = function [] -> () | x :: l -> f x; iter f l

let iteri f l =
  let rec from i = function [] -> () | x :: l -> f i x; from (i + 1) l in
  from 0 l

let[@traversal map] rec map f = function [] -> [] | x :: l -> let y = f x in y :: map f l

let mapi f l =
  let rec from i = function
    | [] -> []
    | x :: l -> let y = f i x in y :: from (i + 1) l
  in
  from 0 l

let rev_map f l =
  let rec onto acc = function [] -> acc | x :: l -> onto (f x :: acc) l in
  onto [] l

let[@traversal filter_map] rec filter_map f = function
  | [] -> []
  | x :: l -> ( match f x with None -> filter_map f l | Some y -> y :: filter_map f l)

let concat_map f l =
  let rec copy items l =
    match (items, l) with
    | y :: items, _ -> y :: copy items l
    | [], x :: l -> copy (f x) l
    | [], [] -> []
  in
  copy [] l

let[@traversal fold_left] rec fold_left f acc = function [] -> acc | x :: l -> fold_left f (f acc x) l

let rec fold_right f l acc =
  match l with [] -> acc | x :: l -> f x (fold_right f l acc)

let fold_left_map f acc l =
  let rec step acc results = function
    | [] -> (acc, rev results)
    | x :: l -> let acc, y = f acc x in step acc (y :: results) l
  in
  step acc [] l

(* Two lists *)

let rec iter2 f a b =
  match (a, b) with
  | [], [] -> ()
  | x :: a, y :: b -> f x y; iter2 f a b
  | _ -> invalid_arg "List.iter2"

let rec map2 f a b =
  match (a, b) with
  | [], [] -> []
  | x :: a, y :: b -> let z = f x y in z :: map2 f a b
  | _ -> invalid_arg "List.map2"

let rev_map2 f a b =
  let rec onto acc a b =
    match (a, b) with
    | [], [] -> acc
    | x :: a, y :: b -> onto (f x y :: acc) a b
    | _ -> invalid_arg "List.rev_map2"
  in
  onto [] a b

let rec fold_left2 f acc a b =
  match (a, b) with
  | [], [] -> acc
  | x :: a, y :: b -> fold_left2 f (f acc x y) a b
  | _ -> invalid_arg "List.fold_left2"

let rec fold_right2 f a b acc =
  match (a, b) with
  | [], [] -> acc
  | x :: a, y :: b -> f x y (fold_right2 f a b acc)
  | _ -> invalid_arg "List.fold_right2"

let rec for_all2 p a b =
  match (a, b) with
  | [], [] -> true
  | x :: a, y :: b -> p x y && for_all2 p a b
  | _ -> invalid_arg "List.for_all2"

let rec exists2 p a b =
  match (a, b) with
  | [], [] -> false
  | x :: a, y :: b -> p x y || exists2 p a b
  | _ -> invalid_arg "List.exists2"

let rec combine a b =
  match (a, b) with
  | [], [] -> []
  | x :: a, y :: b -> (x, y) :: combine a b
  | _ -> invalid_arg "List.combine"

let split pairs = (map fst pairs, map snd pairs)

(* Searching *)

let rec for_all p = function [] -> true | x :: l -> p x && for_all p l
let rec exists p = function [] -> false | x :: l -> p x || exists p l
let rec mem item = function [] -> false | x :: l -> compare x item = 0 || mem item l
let rec memq item = function [] -> false | x :: l -> x == item || memq item l

let rec find p = function
  | [] -> raise Not_found
  | x :: l -> if p x then x else find p l

let rec find_opt p = function
  | [] -> None
  | x :: l -> if p x then Some x else find_opt p l

let rec find_map f = function
  | [] -> None
  | x :: l -> ( match f x with None -> find_map f l | found -> found)

let find_mapi f l =
  let rec from i = function
    | [] -> None
    | x :: l -> ( match f i x with None -> from (i + 1) l | found -> found)
  in
  from 0 l

let find_index p l = find_mapi (fun i x -> if p x then Some i else None) l

let[@traversal filter] rec filter p = function
  | [] -> []
  | x :: l -> if p x then x :: filter p l else filter p l

let find_all = filter

let filteri p l =
  let rec from i = function
    | [] -> []
    | x :: l -> if p i x then x :: from (i + 1) l else from (i + 1) l
  in
  from 0 l

let partition p l =
  let rec deal yes no = function
    | [] -> (rev yes, rev no)
    | x :: l -> if p x then deal (x :: yes) no l else deal yes (x :: no) l
  in
  deal [] [] l

let partition_map f l =
  let rec deal left right = function
    | [] -> (rev left, rev right)
    | x :: l -> (
        match f x with
        | Either.Left y -> deal (y :: left) right l
        | Either.Right y -> deal left (y :: right) l)
  in
  deal [] [] l

(* Association lists *)

let rec assoc key = function
  | [] -> raise Not_found
  | (k, v) :: l -> if compare k key = 0 then v else assoc key l

let rec assoc_opt key = function
  | [] -> None
  | (k, v) :: l -> if compare k key = 0 then Some v else assoc_opt key l

let rec mem_assoc key = function
  | [] -> false
  | (k, _) :: l -> compare k key = 0 || mem_assoc key l

let rec remove_assoc key = function
  | [] -> []
  | ((k, _) as pair) :: l -> if compare k key = 0 then l else pair :: remove_assoc key l

let rec assq key = function
  | [] -> raise Not_found
  | (k, v) :: l -> if k == key then v else assq key l

let rec assq_opt key = function
  | [] -> None
  | (k, v) :: l -> if k == key then Some v else assq_opt key l

let rec mem_assq key = function [] -> false | (k, _) :: l -> k == key || mem_assq key l

let rec remove_assq key = function
  | [] -> []
  | ((k, _) as pair) :: l -> if k == key then l else pair :: remove_assq key l

(* Sorting *)

let rec merge order a b =
  match (a, b) with
  | [], l | l, [] -> l
  | x :: a', y :: b' ->
      if order x y <= 0 then x :: merge order a' b else y :: merge order a b'

(* The sorts merge onto an accumulator, which reverses; so the direction, [up],
   alternates from one depth to the next. Each sorts the first [n] items, of
   which there are at least two. *)

let rec merge_onto order up a b acc =
  match (a, b) with
  | [], l | l, [] -> rev_append l acc
  | x :: a', y :: b' ->
      if order x y <= 0 = up then merge_onto order up a' b (x :: acc)
      else merge_onto order up a b' (y :: acc)

let rec sort_prefix order up n l =
  match l with
  | x :: y :: rest when n = 2 ->
      ((if order x y <= 0 = up then [ x; y ] else [ y; x ]), rest)
  | x :: y :: z :: rest when n = 3 ->
      let sorted =
        if order x y <= 0 = up then
          if order y z <= 0 = up then [ x; y; z ]
          else if order x z <= 0 = up then [ x; z; y ]
          else [ z; x; y ]
        else if order x z <= 0 = up then [ y; x; z ]
        else if order y z <= 0 = up then [ y; z; x ]
        else [ z; y; x ]
      in
      (sorted, rest)
  | _ ->
      let half = n lsr 1 and down = not up in
      let a, rest = sort_prefix order down half l in
      let b, rest = sort_prefix order down (n - half) rest in
      (merge_onto order down a b [], rest)

(* Copies a list that is known to have [n] items. The copy's shape depends on
   [n] alone, so sorting secrets does not make their number secret. *)

let rec copy_counted n l =
  if n = 0 then []
  else
    let x = match l with x :: _ -> x | [] -> unreachable () in
    x :: copy_counted (n - 1) (match l with _ :: l -> l | [] -> l)

let stable_sort order l =
  let n = length l in
  if n < 2 then l else copy_counted n (fst (sort_prefix order true n l))

let sort = stable_sort
let fast_sort = stable_sort

let rec merge_unique order up a b acc =
  match (a, b) with
  | [], l | l, [] -> rev_append l acc
  | x :: a', y :: b' ->
      let c = order x y in
      if c = 0 then merge_unique order up a' b' (x :: acc)
      else if c < 0 = up then merge_unique order up a' b (x :: acc)
      else merge_unique order up a b' (y :: acc)

let rec sort_unique_prefix order up n l =
  let choose x y equal before after =
    let c = order x y in
    if c = 0 then equal else if c < 0 = up then before () else after ()
  in
  match l with
  | x :: y :: rest when n = 2 ->
      (choose x y [ x ] (fun () -> [ x; y ]) (fun () -> [ y; x ]), rest)
  | x :: y :: z :: rest when n = 3 ->
      (* Places [z] once it is known not to lie beyond the pair's second. *)
      let within a b = choose a z [ a; b ] (fun () -> [ a; z; b ]) (fun () -> [ z; a; b ]) in
      let c = order x y in
      let sorted =
        if c = 0 then choose y z [ y ] (fun () -> [ y; z ]) (fun () -> [ z; y ])
        else
          let a, b = if c < 0 = up then (x, y) else (y, x) in
          choose b z [ a; b ] (fun () -> [ a; b; z ]) (fun () -> within a b)
      in
      (sorted, rest)
  | _ ->
      let half = n lsr 1 and down = not up in
      let a, rest = sort_unique_prefix order down half l in
      let b, rest = sort_unique_prefix order down (n - half) rest in
      (merge_unique order down a b [], rest)

let sort_uniq order l =
  let n = length l in
  if n < 2 then l else fst (sort_unique_prefix order true n l)

(* Comparison and sequences *)

let rec equal same a b =
  match (a, b) with
  | [], [] -> true
  | x :: a, y :: b -> same x y && equal same a b
  | _ -> false

let rec compare order a b =
  match (a, b) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | x :: a, y :: b ->
      let c = order x y in
      if c <> 0 then c else compare order a b

let rec to_seq l () = match l with [] -> Seq.Nil | x :: l -> Seq.Cons (x, to_seq l)
let rec of_seq s = match s () with Seq.Nil -> [] | Seq.Cons (x, s) -> x :: of_seq s
