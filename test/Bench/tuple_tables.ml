(* Memo tables and a sparse life board, keyed by tuples, records and integers. *)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x7fffffff;
  (!seed lsr 8) mod bound

type cell = { x : int; y : int }

let generation alive =
  let counts = Hashtbl.create 1024 in
  let touch cell =
    Hashtbl.replace counts cell (1 + Option.value (Hashtbl.find_opt counts cell) ~default:0)
  in
  Hashtbl.iter
    (fun { x; y } () ->
      for dx = -1 to 1 do
        for dy = -1 to 1 do
          if dx <> 0 || dy <> 0 then touch { x = x + dx; y = y + dy }
        done
      done)
    alive;
  let next = Hashtbl.create 1024 in
  Hashtbl.iter (fun c n -> if n = 3 || (n = 2 && Hashtbl.mem alive c) then Hashtbl.add next c ()) counts;
  next

let edit_distance a b =
  let memo = Hashtbl.create 97 in
  let rec distance i j =
    if i = 0 || j = 0 then i + j
    else
      try Hashtbl.find memo (i, j)
      with Not_found ->
        let change = distance (i - 1) (j - 1) + if a.[i - 1] = b.[j - 1] then 0 else 1 in
        let best = min change (1 + min (distance (i - 1) j) (distance i (j - 1))) in
        Hashtbl.add memo (i, j) best;
        best
  in
  distance (String.length a) (String.length b)

let rounds = 50

let () =
  let board = ref (Hashtbl.create 16) in
  for _ = 1 to 2000 do
    let x = random 80 in
    Hashtbl.replace !board { x; y = random 80 } ()
  done;
  for _ = 1 to 8 * rounds do board := generation !board done;
  let word () = String.init 120 (fun _ -> Char.chr (97 + random 4)) in
  let total = ref 0 in
  for _ = 1 to rounds do
    let a = word () in
    total := !total + edit_distance a (word ())
  done;
  Printf.printf "%d alive, distance %d\n" (Hashtbl.length !board) !total
