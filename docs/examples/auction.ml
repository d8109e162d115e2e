(* A sealed-bid auction, in which the highest bidder pays the second price.
   The bids come on the standard input, the lots on the command line.

     sluice --run auction.ml -- clock vase lamp < auction.txt 2> ledger

   The room learns each lot's winner and price, and nothing else: not the
   winning bid, not who else bid, nor whether an unsold lot had any bids. The
   auctioneer's ledger, on the standard error, has everything. *)

[@@@flow.order bids < auctioneer; reserves < auctioneer]
[@@@flow.channel stdin bids]
[@@@flow.channel stderr auctioneer]
[@@@flow.channel exit auctioneer]

(* The sellers' lowest prices are kept from the bidders too. *)
let reserves = [ ("clock", 100); ("vase", 400); ("lamp", 20) ]
[@@flow.level reserves]

let reserve_of lot = Option.value (List.assoc_opt lot reserves) ~default:1

(* A leftist heap. It has no marks: its levels are those of what it holds. *)
module Heap (Order : sig
  type t

  val before : t -> t -> bool
end) : sig
  type t

  val empty : t
  val add : Order.t -> t -> t
  val pop : t -> (Order.t * t) option
  val size : t -> int
end = struct
  type t = Leaf | Node of int * Order.t * t * t

  let empty = Leaf
  let rank = function Leaf -> 0 | Node (rank, _, _, _) -> rank

  let node top a b =
    if rank a >= rank b then Node (rank b + 1, top, a, b)
    else Node (rank a + 1, top, b, a)

  let rec merge a b =
    match (a, b) with
    | Leaf, heap | heap, Leaf -> heap
    | Node (_, x, left, right), Node (_, y, left', right') ->
        if Order.before x y then node x left (merge right b)
        else node y left' (merge a right')

  let add x heap = merge (node x Leaf Leaf) heap

  let pop = function
    | Leaf -> None
    | Node (_, top, left, right) -> Some (top, merge left right)

  let rec size = function
    | Leaf -> 0
    | Node (_, _, left, right) -> 1 + size left + size right
end

type bid = { serial : int; bidder : string; lot : string; amount : int }

(* Of two equal bids, the earlier wins. *)
module Bids = Heap (struct
  type t = bid

  let before a b =
    a.amount > b.amount || (a.amount = b.amount && a.serial < b.serial)
end)

(* Taking the bids *)

let parse_bid serial line =
  match String.split_on_char ' ' (String.trim line) with
  | [ bidder; lot; amount ] -> (
      match int_of_string_opt amount with
      | Some amount when amount > 0 -> Ok { serial; bidder; lot; amount }
      | Some _ -> Error "the amount is not positive"
      | None -> Error "the amount is not a number")
  | _ -> Error "expected a bidder, a lot and an amount"

(* A bidder's later bid on a lot takes the place of the earlier. *)
let read_bids () =
  let latest = Hashtbl.create 16 in
  let serial = ref 0 in
  (try
     while true do
       let line = input_line stdin in
       incr serial;
       match parse_bid !serial line with
       | Ok bid -> Hashtbl.replace latest (bid.bidder ^ " " ^ bid.lot) bid
       | Error reason -> Printf.eprintf "bid %d is void: %s\n" !serial reason
     done
   with End_of_file -> ());
  latest

let bids_on lot latest =
  Hashtbl.fold
    (fun _ bid heap -> if bid.lot = lot then Bids.add bid heap else heap)
    latest Bids.empty

(* Settling a lot *)

type outcome = Unsold | Sold of { winner : string; price : int }

let settle reserve bids =
  match Bids.pop bids with
  | Some (best, others) when best.amount >= reserve ->
      let second =
        match Bids.pop others with Some (bid, _) -> bid.amount | None -> 0
      in
      Sold { winner = best.bidder; price = max reserve second }
  | Some _ | None -> Unsold

let rec record bids =
  match Bids.pop bids with
  | None -> ()
  | Some (bid, others) ->
      Printf.eprintf "  %s bid %d\n" bid.bidder bid.amount;
      record others

(* The one release. *)
let hammer lot bids = (settle (reserve_of lot) bids [@flow.declassify public])

(* The accounts are made of released outcomes alone, so they are public. *)

module Accounts = Map.Make (String)

let premium price = (price + 9) / 10

let charge accounts = function
  | Unsold -> accounts
  | Sold { winner; price } ->
      let owed = Option.value (Accounts.find_opt winner accounts) ~default:0 in
      Accounts.add winner (owed + price + premium price) accounts

let announce lot = function
  | Unsold -> Printf.printf "%s: unsold\n" lot
  | Sold { winner; price } -> Printf.printf "%s: %s at %d\n" lot winner price

let () =
  let lots = match Array.to_list Sys.argv with _ :: lots -> lots | [] -> [] in
  let latest = read_bids () in
  let sell accounts lot =
    let bids = bids_on lot latest in
    Printf.eprintf "%s: reserve %d, %d bids\n" lot (reserve_of lot)
      (Bids.size bids);
    record bids;
    let outcome = hammer lot bids in
    announce lot outcome;
    charge accounts outcome
  in
  List.fold_left sell Accounts.empty lots
  |> Accounts.iter (Printf.printf "%s owes %d\n")
