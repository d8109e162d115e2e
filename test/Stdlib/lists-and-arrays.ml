(* Lists and arrays: results, the order of callbacks and of ties, and messages.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

let ints l = print_endline (String.concat " " (List.map string_of_int l))
let failure f = try ignore (f ()) with Failure m | Invalid_argument m -> print_endline m
let trace = ref []
let seen x = trace := x :: !trace; x
let calls () = ints (List.rev !trace); trace := []

(* Callbacks go from first to last, but for the right folds.
     CHECK:1 2 3
CHECK-NEXT:4 6
CHECK-NEXT:7 -7 8 -8
CHECK-NEXT:0 1
CHECK-NEXT:1 2 3 4 5 6 7 8 7 8 0 1 1 0
*)
let () =
  ints (List.map seen [ 1; 2; 3 ]);
  ints (List.filter (fun x -> seen x <> 5) [ 4; 5; 6 ]);
  ints (List.concat_map (fun x -> [ seen x; -x ]) (List.init 2 (fun i -> seen (7 + i))));
  ints (Array.fold_right (fun x l -> seen x :: l) (Array.init 2 seen) []);
  calls ()

(* Sorts compare the same pairs as OCaml does, and leave ties in the same order.
CHECK-NEXT:12 14 17 19 25 28 31 33 36
CHECK-NEXT:31 33 12 31 31 25 17 28 17 25 25 25 36 33 33 31 14 14 14 14
CHECK-NEXT:12 25 31
CHECK-NEXT:31 33 12 31 25 17 28 17 25 25 31 12 12
CHECK-NEXT:12 14 17 19 28 25 33 36 31
CHECK-NEXT:28 28 25 36 36 36 36 36 36 36 25 25 25 25 33 33 25 25 19 19 19 28 28 19 19 19 17 17 14
CHECK-NEXT:12 14 17 19 25 28 31 33 36
CHECK-NEXT:25 36 25 36 25 36 28 25 17 31 31 33 31 12 12 14 31 31 31 31 31 33
*)
let () =
  let items = [ 31; 12; 33; 14; 25; 36; 17; 28; 19 ] in
  let by_tens a b = compare (seen a / 10) (b / 10) in
  let in_place sort = let a = Array.of_list items in sort by_tens a; Array.to_list a in
  ints (List.sort by_tens items); calls ();
  ints (List.sort_uniq by_tens items); calls ();
  ints (in_place Array.sort); calls ();
  ints (in_place Array.stable_sort); calls ()

(* Copies, overlapping blits, and floats.
CHECK-NEXT:1 0 1 0 1 0 1 2 3 9
CHECK-NEXT:2.5 1
CHECK-NEXT:2 1
*)
let () =
  let a = Array.init 6 Fun.id in
  Array.blit a 0 a 2 4;
  ints (Array.to_list (Array.concat [ [||]; Array.sub a 1 3; Array.append a [| 9 |] ]));
  let floats = Array.concat [ [||]; Array.map float [| 3; 1 |]; Array.make 1 2.5 ] in
  Array.sort compare floats;
  Printf.printf "%g %g\n" floats.(1) (Float.Array.get (Float.Array.map_from_array sqrt floats) 0);
  ints (ListLabels.fold_left [ 1; 2 ] ~init:[] ~f:(fun l x -> x :: l))

(* Failures.
CHECK-NEXT:hd
CHECK-NEXT:nth
CHECK-NEXT:List.nth
CHECK-NEXT:List.map2
CHECK-NEXT:Array.make
CHECK-NEXT:Array.sub
CHECK-NEXT:Array.map2: arrays must have the same length
CHECK-NEXT:option is None
*)
let () =
  failure (fun () -> List.hd []);
  failure (fun () -> List.nth [ 1 ] 1);
  failure (fun () -> List.nth [ 1 ] (-1));
  failure (fun () -> List.map2 ( + ) [ 1 ] []);
  failure (fun () -> Array.make (-1) 0);
  failure (fun () -> Array.sub [| 1 |] 1 max_int);
  failure (fun () -> Array.map2 ( + ) [| 1 |] [||]);
  failure (fun () -> Option.get None)
