(* The tables behind Hashtbl and its functors. The operations on a key take its
   hash and the test for equality.

   Bindings are met in OCaml's order: the number of buckets is a power of two,
   from 16, and doubles when there are over two bindings for each. A bucket holds
   its newest binding first. *)

open Stdlib
open CamlinternalPrim

(* A cell keeps its key's hash, which spares most comparisons and all rehashing. *)
type ('k, 'v) bucket =
  | Empty
  | Cell of { hash : int; mutable key : 'k; mutable data : 'v; mutable next : ('k, 'v) bucket }

type ('k, 'v) t = {
  mutable size : int;
  mutable buckets : ('k, 'v) bucket array;
  seed : int;
  initial_buckets : int;
}

let randomized = ref false

let create random expected =
  let rec enough n = if n >= expected || n > max_array_length / 2 then n else enough (2 * n) in
  let initial_buckets = enough 16 in
  let seed = if random then random_seed () land 0x3FFF_FFFF else 0 in
  { size = 0; buckets = array_make initial_buckets Empty; seed; initial_buckets }

let clear t =
  if t.size > 0 then (
    t.size <- 0;
    array_fill t.buckets 0 (array_length t.buckets) Empty)

let reset t =
  if array_length t.buckets = t.initial_buckets then clear t
  else (
    t.size <- 0;
    t.buckets <- array_make t.initial_buckets Empty)

let length t = t.size
let seed t = t.seed
let index t hash = hash land (array_length t.buckets - 1)
let bucket t hash = array_get t.buckets (index t hash)

(* A copy of the cells whose hash has [bits] under [mask]. *)
let rec select mask bits = function
  | Empty -> Empty
  | Cell { hash; key; data; next } ->
      if hash land mask = bits then Cell { hash; key; data; next = select mask bits next }
      else select mask bits next

let copy t =
  let buckets = array_make (array_length t.buckets) Empty in
  for i = 0 to array_length buckets - 1 do
    array_set buckets i (select 0 0 (array_get t.buckets i))
  done;
  { t with buckets }

(* Like [select], but shares the longest tail that it can. *)
let rec share mask bits = function
  | Empty -> Empty
  | Cell { hash; key; data; next } as cell ->
      let rest = share mask bits next in
      if hash land mask <> bits then rest
      else if unchanged rest next then cell
      else Cell { hash; key; data; next = rest }

(* No cell is relinked, so a traversal under way goes on over the old buckets
   without having to mark the table. *)
let[@inline never] grow t =
  let n = array_length t.buckets in
  let buckets = array_make (2 * n) Empty in
  for i = 0 to n - 1 do
    let cells = array_get t.buckets i in
    array_set buckets i (share n 0 cells);
    array_set buckets (i + n) (share n n cells)
  done;
  t.buckets <- buckets

let add t hash key data =
  let i = index t hash in
  array_set t.buckets i (Cell { hash; key; data; next = array_get t.buckets i });
  t.size <- t.size + 1;
  if t.size > 2 * array_length t.buckets then grow t

(* The cells from the first that binds [key]. *)
let rec seek equal hash key = function
  | Cell c when not (c.hash = hash && equal c.key key) -> seek equal hash key c.next
  | cells -> cells

let find equal t hash key =
  match seek equal hash key (bucket t hash) with Cell c -> c.data | Empty -> raise Not_found

let find_opt equal t hash key =
  match seek equal hash key (bucket t hash) with Cell c -> Some c.data | Empty -> None

let mem equal t hash key =
  match seek equal hash key (bucket t hash) with Cell _ -> true | Empty -> false

let find_all equal t hash key =
  let rec collect cells =
    match seek equal hash key cells with Cell c -> c.data :: collect c.next | Empty -> []
  in
  collect (bucket t hash)

let replace equal t hash key data =
  match seek equal hash key (bucket t hash) with
  | Cell c ->
      if c.key != key then c.key <- key;
      c.data <- data
  | Empty -> add t hash key data

(* Unlinks the cell after [previous] in bucket [i], leaving [next] in its place. *)
let unlink t i previous next =
  t.size <- t.size - 1;
  match previous with Empty -> array_set t.buckets i next | Cell p -> p.next <- next

let remove equal t hash key =
  let rec after previous = function
    | Empty -> ()
    | Cell c as cell ->
        if c.hash = hash && equal c.key key then unlink t (index t hash) previous c.next
        else after cell c.next
  in
  after Empty (bucket t hash)

let fold f t first =
  let buckets = t.buckets in
  let rec from i cells acc =
    match cells with
    | Cell { key; data; next; _ } -> from i next (f key data acc)
    | Empty -> if i = array_length buckets then acc else from (i + 1) (array_get buckets i) acc
  in
  from 0 Empty first

let iter f t = fold (fun key data () -> f key data) t ()

let filter_map_inplace f t =
  let rec after i previous = function
    | Empty -> ()
    | Cell c as cell -> (
        match f c.key c.data with
        | Some data ->
            c.data <- data;
            after i cell c.next
        | None ->
            (* [f] may have shrunk the table. *)
            unlink t (index t i) previous c.next;
            after i previous c.next)
  in
  let buckets = t.buckets in
  for i = 0 to array_length buckets - 1 do
    after i Empty (array_get buckets i)
  done

let to_seq t =
  let buckets = t.buckets in
  let rec from i cells () =
    match cells with
    | Cell { key; data; next; _ } -> Seq.Cons ((key, data), from i next)
    | Empty ->
        if i = array_length buckets then Seq.Nil else from (i + 1) (array_get buckets i) ()
  in
  from 0 Empty

let to_seq_keys t = Seq.map fst (to_seq t)
let to_seq_values t = Seq.map snd (to_seq t)

(* The number of buckets, and how many there are of each length. *)
let histogram t =
  let rec count n = function Empty -> n | Cell c -> count (n + 1) c.next in
  let lengths = Array.map (count 0) t.buckets in
  let counts = array_make (Array.fold_left max 0 lengths + 1) 0 in
  Array.iter (fun n -> array_set counts n (array_get counts n + 1)) lengths;
  (array_length lengths, counts)

(* The same bindings under a new seed. *)
let rebuild random hash t =
  let fresh = create random (array_length t.buckets) in
  let fresh = { fresh with initial_buckets = t.initial_buckets } in
  let newest_last = fold (fun key data l -> (key, data) :: l) t [] in
  List.iter (fun (key, data) -> add fresh (hash fresh.seed key) key data) newest_last;
  fresh
