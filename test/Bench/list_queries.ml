(* Short queries over a list, each a pipeline of maps, filters and a fold. *)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x7fffffff;
  (!seed lsr 8) mod bound

type sale = { shop : int; units : int; price : float }

let sales =
  List.init 5000 (fun _ ->
      let shop = random 40 in
      let units = 1 + random 9 in
      { shop; units; price = float (random 1000) /. 8. })

let takings least =
  sales
  |> List.filter (fun s -> s.units >= least)
  |> List.map (fun s -> float s.units *. s.price)
  |> List.fold_left ( +. ) 0.

let spread shift =
  sales
  |> List.map (fun s -> (s.shop, s.units + shift))
  |> List.filter (fun (shop, _) -> shop land 3 <> 0)
  |> List.map (fun (shop, units) -> shop * units)
  |> List.fold_left ( + ) 0

let busy shop = List.length (List.filter (fun s -> s.shop < shop) sales)

let rounds = 3000

let () =
  let total = ref 0. and checksum = ref 0 in
  for round = 1 to rounds do
    total := !total +. takings (round mod 5);
    checksum := (!checksum + spread round + busy (round mod 40)) mod 1_000_000_007
  done;
  Printf.printf "%.1f %d\n" !total !checksum
