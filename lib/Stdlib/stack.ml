(* Last in, first out. *)

type 'a t = { mutable items : 'a list; mutable size : int }

exception Empty

let create () = { items = []; size = 0 }
let copy s = { items = s.items; size = s.size }
let clear s = s.items <- []; s.size <- 0

let push x s = s.items <- x :: s.items; s.size <- s.size + 1

let shrink_to s rest = s.items <- rest; s.size <- s.size - 1

let pop s = match s.items with [] -> raise Empty | x :: rest -> shrink_to s rest; x
let pop_opt s = match s.items with [] -> None | x :: rest -> shrink_to s rest; Some x
let drop s = ignore (pop s)

let top s = match s.items with [] -> raise Empty | x :: _ -> x
let top_opt s = match s.items with [] -> None | x :: _ -> Some x

let length s = s.size
let is_empty s = s.size = 0

let iter f s = List.iter f s.items
let fold f first s = List.fold_left f first s.items
let to_seq s = List.to_seq s.items

let add_seq s items = Seq.iter (fun x -> push x s) items

let of_seq items =
  let s = create () in
  add_seq s items;
  s
