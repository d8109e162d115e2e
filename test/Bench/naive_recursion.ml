(* Textbook recursion with no accumulators: list sums, merge sort and counting paths. *)

let seed = ref 5

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x7fffffff;
  (!seed lsr 8) mod bound

let rec draw n = if n = 0 then [] else let x = random 100_000 in x :: draw (n - 1)
let rec count_below (limit : int) = function
  | [] -> 0
  | x :: rest -> if x < limit then 1 + count_below limit rest else count_below limit rest

let rec sum = function [] -> 0 | x :: rest -> x + sum rest
let rec take n = function x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let rec drop n = function _ :: rest when n > 0 -> drop (n - 1) rest | l -> l

let rec merge a b =
  match (a, b) with
  | [], l | l, [] -> l
  | (x : int) :: a', y :: b' -> if x <= y then x :: merge a' b else y :: merge a b'

let rec sort n l =
  if n < 2 then l
  else merge (sort (n / 2) (take (n / 2) l)) (sort (n - (n / 2)) (drop (n / 2) l))

let rec paths rows columns =
  if rows = 0 then 1 else if columns = 0 then 1 else paths (rows - 1) columns + paths rows (columns - 1)

let size = 5000
let rounds = 200

let () =
  let checksum = ref 0 in
  let mix n = checksum := ((!checksum * 31) + n) mod 1_000_000_007 in
  for _ = 1 to rounds do
    let sorted = sort size (draw size) in
    for step = 1 to 40 do
      mix (count_below (random 100_000) sorted + sum (drop step sorted))
    done;
    mix (paths (9 + random 2) 10)
  done;
  Printf.printf "checksum %d\n" !checksum
