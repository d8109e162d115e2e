(* Arrays. *)

open CamlinternalPrim

type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"

external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"

(* Making arrays *)

(* Raises Out_of_memory for a good size that cannot fit. *)
let bad_size n = n < 0 || n > max_array_length || (expect_room n; false)

let make n x = if bad_size n then invalid_arg "Array.make" else array_make n x
let create = make

let create_float n =
  if bad_size n then invalid_arg "Float.Array.create" else array_make n 0.

let make_float = create_float

let tabulate n f =
  if n = 0 then [||]
  else
    let a = array_make n (f 0) in
    for i = 1 to n - 1 do
      unsafe_set a i (f i)
    done;
    a

let init n f =
  if bad_size n then invalid_arg (if n < 0 then "Array.init" else "Array.make")
  else tabulate n f

let make_matrix rows columns x =
  if bad_size rows then invalid_arg "Array.make"
  else tabulate rows (fun _ -> make columns x)

let create_matrix = make_matrix

let init_matrix rows columns f =
  if bad_size rows || bad_size columns then invalid_arg "Array.init_matrix"
  else tabulate rows (fun i -> tabulate columns (fun j -> f i j))

external append : 'a array -> 'a array -> 'a array = "sluice_array_append"
let copy a = array_sub a 0 (length a)

let sub a offset n =
  if outside (length a) offset n then invalid_arg "Array.sub" else array_sub a offset n

let concat arrays =
  (* The result is made from the first element, so that floats stay flat. *)
  let rec total n = function [] -> n | a :: rest -> total (n + length a) rest in
  let rec copy_to result at = function
    | [] -> result
    | a :: rest ->
        array_blit a 0 result at (length a);
        copy_to result (at + length a) rest
  in
  let rec start = function
    | [] -> [||]
    | a :: rest when length a = 0 -> start rest
    | a :: _ as rest -> copy_to (array_make (total 0 rest) (unsafe_get a 0)) 0 rest
  in
  start arrays

let fill a offset n x =
  if outside (length a) offset n then invalid_arg "Array.fill" else array_fill a offset n x

let blit source i target j n =
  if outside (length source) i n || outside (length target) j n then
    invalid_arg "Array.blit"
  else array_blit source i target j n

(* Traversal *)

let iter f a = for i = 0 to length a - 1 do f (unsafe_get a i) done
let iteri f a = for i = 0 to length a - 1 do f i (unsafe_get a i) done
let map f a = tabulate (length a) (fun i -> f (unsafe_get a i))
let mapi f a = tabulate (length a) (fun i -> f i (unsafe_get a i))

let mapi_inplace f a =
  for i = 0 to length a - 1 do
    unsafe_set a i (f i (unsafe_get a i))
  done

let map_inplace f a = mapi_inplace (fun _ x -> f x) a

let fold_left f first a =
  let rec from i acc =
    if i = length a then acc else from (i + 1) (f acc (unsafe_get a i))
  in
  from 0 first

let fold_right f a last =
  let rec from i acc = if i < 0 then acc else from (i - 1) (f (unsafe_get a i) acc) in
  from (length a - 1) last

let fold_left_map f first a =
  let acc = ref first in
  let results = map (fun x -> let next, y = f !acc x in acc := next; y) a in
  (!acc, results)

(* Searching *)

(* The first index below [n] at which [p] holds, or [n]. *)
let first_index n p =
  let rec from i = if i = n || p i then i else from (i + 1) in
  from 0

let any n p = first_index n p < n

let exists p a = any (length a) (fun i -> p (unsafe_get a i))
let for_all p a = not (any (length a) (fun i -> not (p (unsafe_get a i))))
let mem item a = exists (fun x -> compare x item = 0) a
let memq item a = exists (fun x -> x == item) a

let find_mapi f a =
  let rec from i =
    if i = length a then None
    else match f i (unsafe_get a i) with None -> from (i + 1) | found -> found
  in
  from 0

let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt p a = find_mapi (fun _ x -> if p x then Some x else None) a
let find_index p a = find_mapi (fun i x -> if p x then Some i else None) a

(* Two arrays *)

let common_length name a b = if length a = length b then length a else invalid_arg name

let iter2 f a b =
  for i = 0 to common_length "Array.iter2: arrays must have the same length" a b - 1 do
    f (unsafe_get a i) (unsafe_get b i)
  done

let map2 f a b =
  let n = common_length "Array.map2: arrays must have the same length" a b in
  tabulate n (fun i -> f (unsafe_get a i) (unsafe_get b i))

let exists2 p a b =
  any (common_length "Array.exists2" a b) (fun i -> p (unsafe_get a i) (unsafe_get b i))

let for_all2 p a b =
  let n = common_length "Array.for_all2" a b in
  not (any n (fun i -> not (p (unsafe_get a i) (unsafe_get b i))))

let combine a b =
  tabulate (common_length "Array.combine" a b) (fun i -> (unsafe_get a i, unsafe_get b i))

let split pairs = (map fst pairs, map snd pairs)

let equal same a b =
  length a = length b
  && not (any (length a) (fun i -> not (same (unsafe_get a i) (unsafe_get b i))))

let compare order a b =
  let rec from i =
    if i = length a then 0
    else
      let c = order (unsafe_get a i) (unsafe_get b i) in
      if c <> 0 then c else from (i + 1)
  in
  if length a <> length b then compare (length a) (length b) else from 0

(* Sorting *)

(* [sort] keeps a ternary heap in the first [n] elements, greatest at the root.
   Its order of ties can be seen, so the steps are those of OCaml's. *)

(* The greatest child of [i], which has one. *)
let greatest_child order a n i =
  let first = (3 * i) + 1 in
  let better j k =
    if k < n && order (unsafe_get a j) (unsafe_get a k) < 0 then k else j
  in
  better (better first (first + 1)) (first + 2)

let has_child n i = (3 * i) + 1 < n

let rec sift_down order a n i x =
  if has_child n i then
    let j = greatest_child order a n i in
    let child = unsafe_get a j in
    if order child x > 0 then (
      unsafe_set a i child;
      sift_down order a n j x)
    else unsafe_set a i x
  else unsafe_set a i x

(* Moves the hole at [i] down to a leaf, and gives its index. *)
let rec sink_hole order a n i =
  if has_child n i then (
    let j = greatest_child order a n i in
    unsafe_set a i (unsafe_get a j);
    sink_hole order a n j)
  else i

let rec sift_up order a i x =
  let parent = (i - 1) / 3 in
  if i > 0 && order (unsafe_get a parent) x < 0 then (
    unsafe_set a i (unsafe_get a parent);
    sift_up order a parent x)
  else unsafe_set a i x

let sort order a =
  let n = length a in
  for i = ((n + 1) / 3) - 1 downto 0 do
    sift_down order a n i (unsafe_get a i)
  done;
  for last = n - 1 downto 1 do
    let x = unsafe_get a last in
    unsafe_set a last (unsafe_get a 0);
    sift_up order a (sink_hole order a last 0) x
  done

(* Merges [a] from [i] to [i_end] with [b] from [j] to [j_end]; neither is empty. *)
let rec merge_runs order a i i_end b j j_end target at =
  let x = unsafe_get a i and y = unsafe_get b j in
  if order x y <= 0 then (
    unsafe_set target at x;
    if i + 1 < i_end then merge_runs order a (i + 1) i_end b j j_end target (at + 1)
    else array_blit b j target (at + 1) (j_end - j))
  else (
    unsafe_set target at y;
    if j + 1 < j_end then merge_runs order a i i_end b (j + 1) j_end target (at + 1)
    else array_blit a i target (at + 1) (i_end - i))

let rec insert order target start hole x =
  if hole > start && order (unsafe_get target (hole - 1)) x > 0 then (
    unsafe_set target hole (unsafe_get target (hole - 1));
    insert order target start (hole - 1) x)
  else unsafe_set target hole x

let longest_insertion = 5

(* Sorts the [n] elements of [a] from [i], which it spoils, into [target]. *)
let rec sort_into order a i target at n =
  if n <= longest_insertion then
    for k = 0 to n - 1 do
      insert order target at (at + k) (unsafe_get a (i + k))
    done
  else sort_halves order a i target (at + (n lsr 1)) target at n

(* The second half is sorted into [spare] and the first into the room it left. *)
and sort_halves order a i spare spare_at target at n =
  let front = n lsr 1 in
  let back = n - front in
  sort_into order a (i + front) spare spare_at back;
  sort_into order a i a (i + back) front;
  merge_runs order a (i + back) (i + n) spare spare_at (spare_at + back) target at

let stable_sort order a =
  let n = length a in
  if n <= longest_insertion then sort_into order a 0 a 0 n
  else sort_halves order a 0 (array_make (n - (n lsr 1)) (unsafe_get a 0)) 0 a 0 n

let fast_sort = stable_sort

let shuffle ~rand a =
  for i = length a - 1 downto 1 do
    let j = rand (i + 1) in
    if j < 0 || j > i then invalid_arg "Array.shuffle";
    let x = unsafe_get a i in
    unsafe_set a i (unsafe_get a j);
    unsafe_set a j x
  done

(* Conversions *)

let to_list a = fold_right (fun x l -> x :: l) a []

let of_list = function
  | [] -> [||]
  | first :: rest as l ->
      let a = array_make (List.length l) first in
      List.iteri (fun i x -> unsafe_set a (i + 1) x) rest;
      a

let to_seq a =
  let rec from i () =
    if i < length a then Seq.Cons (unsafe_get a i, from (i + 1)) else Seq.Nil
  in
  from 0

let to_seqi a = Seq.mapi (fun i x -> (i, x)) (to_seq a)
let of_seq s = of_list (List.of_seq s)

module Floatarray = struct
  let create n = Floatarray (create_float n)
  let length (Floatarray a) = length a
  let get (Floatarray a) i = get a i
  let set (Floatarray a) i x = set a i x
  let unsafe_get (Floatarray a) i = unsafe_get a i
  let unsafe_set (Floatarray a) i x = unsafe_set a i x
end
