(* Arrays that grow and shrink at their end. *)

open CamlinternalPrim

(* The cells beyond [size] repeat some element, since no other value of its type
   is at hand. For the same reason there is no spare room until there is one. *)
type 'a t = { mutable cells : 'a array; mutable size : int }

let fail name = invalid_arg ("Dynarray." ^ name)
let adopt cells = { cells; size = array_length cells }

(* Making and converting *)

let create () = adopt [||]
let make n x = if n < 0 then fail "make" else adopt (Array.make n x)
let init n f = if n < 0 then fail "init" else adopt (Array.init n f)

let to_array a = array_sub a.cells 0 a.size
let of_array items = adopt (Array.copy items)
let to_list a = Array.to_list (to_array a)
let of_list items = adopt (Array.of_list items)
let of_seq items = adopt (Array.of_seq items)
let copy a = adopt (to_array a)

(* Access *)

let length a = a.size
let is_empty a = a.size = 0

let get a i = if i < 0 || i >= a.size then fail "get" else array_get a.cells i
let set a i x = if i < 0 || i >= a.size then fail "set" else array_set a.cells i x

let get_last a = if a.size = 0 then fail "get_last" else array_get a.cells (a.size - 1)
let find_last a = if a.size = 0 then None else Some (array_get a.cells (a.size - 1))

(* Growing and shrinking *)

let[@inline never] resize a capacity filler =
  let cells = array_make capacity filler in
  array_blit a.cells 0 cells 0 a.size;
  a.cells <- cells

let add_last a x =
  if a.size = array_length a.cells then resize a (Int.max 8 (2 * a.size)) x;
  array_set a.cells a.size x;
  a.size <- a.size + 1

let append_iter a iter items : unit = iter (fun x -> add_last a x) items
let append_array a items = append_iter a Array.iter items
let append_list a items = append_iter a List.iter items
let append_seq a items = append_iter a Seq.iter items
let append a other = append_array a (to_array other)

let clear a = a.cells <- [||]; a.size <- 0
let reset = clear

let shorten a n =
  array_fill a.cells n (a.size - n) (array_get a.cells 0);
  a.size <- n

let remove_last a = if a.size > 0 then shorten a (a.size - 1)

let pop_last_opt a =
  let last = find_last a in
  remove_last a;
  last

let pop_last a = match pop_last_opt a with Some x -> x | None -> raise Not_found
let truncate a n = if n < 0 then fail "truncate" else if n < a.size then shorten a n

let capacity a = array_length a.cells

let ensure_capacity a n =
  if n < 0 || n > max_array_length then fail "ensure_capacity"
  else if n > capacity a && a.size > 0 then resize a n (array_get a.cells 0)

let ensure_extra_capacity a n = ensure_capacity a (a.size + n)
let fit_capacity a = a.cells <- to_array a

(* Traversal *)

let checked_get a size i =
  if a.size <> size then invalid_arg "Dynarray: the length changed during a traversal"
  else array_get a.cells i

let to_seq a : _ Seq.t = let size = a.size in Seq.init size (checked_get a size)

let to_seq_rev a : _ Seq.t =
  let size = a.size in
  Seq.init size (fun i -> checked_get a size (size - 1 - i))

let iteri (f : int -> _ -> unit) a =
  let size = a.size in
  for i = 0 to size - 1 do
    f i (checked_get a size i)
  done

let iter f a = iteri (fun _ x -> f x) a
let mapi f a = let size = a.size in init size (fun i -> f i (checked_get a size i))
let map f a = mapi (fun _ x -> f x) a

let fold_left f first a =
  let acc = ref first in
  iter (fun x -> acc := f !acc x) a;
  !acc

let fold_right f a last = Seq.fold_left (fun acc x -> f x acc) last (to_seq_rev a)
let exists p a = Seq.exists p (to_seq a)
let for_all p a = Seq.for_all p (to_seq a)
let mem item a = exists (fun x -> compare x item = 0) a
let memq item a = exists (fun x -> x == item) a
let find_opt p a = Seq.find p (to_seq a)
let find_index p a = Seq.find_index p (to_seq a)
let find_map f a = Seq.find_map f (to_seq a)
let find_mapi f a = Seq.find_mapi f (to_seq a)
let filter p a = of_seq (Seq.filter p (to_seq a))
let filter_map f a = of_seq (Seq.filter_map f (to_seq a))
let equal same a b = Array.equal same (to_array a) (to_array b)
let compare order a b = Array.compare order (to_array a) (to_array b)
