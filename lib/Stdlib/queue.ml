(* First in, first out. *)

type 'a cell = Nil | Cell of { item : 'a; mutable next : 'a cell }

type 'a t = { mutable size : int; mutable front : 'a cell; mutable back : 'a cell }

exception Empty

let create () = { size = 0; front = Nil; back = Nil }
let clear q = q.size <- 0; q.front <- Nil; q.back <- Nil

let link q count first last =
  (match q.back with Nil -> q.front <- first | Cell c -> c.next <- first);
  q.back <- last;
  q.size <- q.size + count

let add item q =
  let cell = Cell { item; next = Nil } in
  link q 1 cell cell

let push = add

let transfer source target =
  if source.size > 0 then (
    link target source.size source.front source.back;
    clear source)

let advance q = function
  | Nil -> clear q
  | next -> q.size <- q.size - 1; q.front <- next

let take q = match q.front with Nil -> raise Empty | Cell c -> advance q c.next; c.item
let take_opt q = match q.front with Nil -> None | Cell c -> advance q c.next; Some c.item
let pop = take
let drop q = ignore (take q)

let peek q = match q.front with Nil -> raise Empty | Cell c -> c.item
let peek_opt q = match q.front with Nil -> None | Cell c -> Some c.item
let top = peek

let length q = q.size
let is_empty q = q.size = 0

let fold f first q =
  let rec from acc = function Nil -> acc | Cell { item; next } -> from (f acc item) next in
  from first q.front

let iter f q = fold (fun () x -> f x) () q

let to_seq q =
  let rec from cell () =
    match cell with Nil -> Seq.Nil | Cell { item; next } -> Seq.Cons (item, from next)
  in
  from q.front

let add_seq q items = Seq.iter (fun x -> add x q) items

let of_seq items =
  let q = create () in
  add_seq q items;
  q

let copy q = of_seq (to_seq q)
