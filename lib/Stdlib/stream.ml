(* Streams: sequences that are used up as they are read. *)

type 'a state = {
  produce : int -> 'a option;  (* Is given the number of items before this one. *)
  ahead : 'a Queue.t;  (* Produced but not consumed. *)
  mutable ended : bool;  (* [produce] has just given [None]. *)
  mutable count : int;
}

(* [None] lets the empty stream be polymorphic. *)
type 'a t = 'a state option

exception Failure
exception Error of string

let from produce = Some { produce; ahead = Queue.create (); ended = false; count = 0 }

let rec fill s n =
  if Queue.length s.ahead < n && not s.ended then (
    (match s.produce (s.count + Queue.length s.ahead) with
    | Some x -> Queue.add x s.ahead
    | None -> s.ended <- true);
    fill s n)

let peek = function None -> None | Some s -> fill s 1; Queue.peek_opt s.ahead

let npeek n = function
  | Some s when n > 0 -> fill s n; List.of_seq (Seq.take n (Queue.to_seq s.ahead))
  | _ -> []

let take = function
  | None -> None
  | Some s ->
      fill s 1;
      if not (Queue.is_empty s.ahead) then s.count <- s.count + 1;
      Queue.take_opt s.ahead

let junk s = ignore (take s)
let next s = match take s with Some x -> x | None -> raise Failure

let empty s = if Option.is_some (peek s) then raise Failure

let count = function None -> 0 | Some s -> s.count

let rec iter f s = match take s with Some x -> f x; iter f s | None -> ()

let of_list l =
  let next = Seq.to_dispenser (List.to_seq l) in
  from (fun _ -> next ())

let of_bytes b = from (fun i -> if i < Bytes.length b then Some (Bytes.unsafe_get b i) else None)
let of_string s = of_bytes (Bytes.unsafe_of_string s)
let of_channel channel = from (fun _ -> In_channel.input_char channel)

let sempty = None

let slazy make =
  let s = lazy (make ()) in
  from (fun _ -> take (Lazy.force s))

let iapp front back = from (fun _ -> match take front with None -> take back | item -> item)
let lsing make = from (fun i -> if i = 0 then Some (make ()) else None)
let ising x = lsing (fun () -> x)
let icons x s = iapp (ising x) s
let lapp make s = iapp (slazy make) s
let lcons make s = iapp (lsing make) s

let dump print s =
  print_string ("{count = " ^ string_of_int (count s) ^ "; data =");
  Option.iter (fun s -> Queue.iter (fun x -> print_char ' '; print x) s.ahead) s;
  print_endline "}"
