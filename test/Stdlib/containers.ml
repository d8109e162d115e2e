(* Tables, sets, maps, queues and random numbers give the orders that OCaml does.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

module Ints = Set.Make (Int)
module Names = Map.Make (String)

let ints l = print_endline (String.concat " " (List.map string_of_int l))

(* Hash tables, before and after they grow.
     CHECK:6 2 8 7 3 5 4 1
CHECK-NEXT:-3 3 0 -4 4
CHECK-NEXT:11 64 35 7 7 7 0 21 21 28 28 14 14
*)
let () =
  let t = Hashtbl.create 1 in
  let keys () = List.of_seq (Hashtbl.to_seq_keys t) in
  for i = 1 to 8 do Hashtbl.add t i i done;
  ints (keys ());
  for i = 1 to 70 do Hashtbl.add t (i mod 40) (-i) done;
  Hashtbl.remove t 3;
  Hashtbl.replace t 4 0;
  ints (Hashtbl.find_all t 3 @ Hashtbl.find_all t 4);
  Hashtbl.filter_map_inplace (fun k v -> if k mod 7 = 0 then Some v else None) t;
  ints (Hashtbl.length t :: (Hashtbl.stats t).num_buckets :: keys ())

(* Sets and maps. The hashes depend on the shapes of the trees.
CHECK-NEXT:0 12 24 36 48
CHECK-NEXT:853308562 254906133 827764005
CHECK-NEXT:12 1
CHECK-NEXT:8 1
*)
let () =
  let a = Ints.of_list (List.init 20 (fun i -> i * 3)) in
  let b = List.fold_right Ints.add (List.init 15 (fun i -> i * 4)) Ints.empty in
  ints (Ints.elements (Ints.inter a b));
  ints (List.map (Hashtbl.hash_param 200 200) Ints.[ union a b; diff a b; remove 30 a ]);
  ints [ Ints.find_first (fun x -> x > 10) a; Bool.to_int (Ints.add 3 a == a) ];
  let m = Names.of_seq (List.to_seq [ ("b", 1); ("a", 2); ("c", 3); ("a", 4) ]) in
  let doubled = Names.union (fun _ x y -> Some (x + y)) m (Names.remove "b" m) in
  ints (List.map snd (Names.bindings (Names.update "c" (fun _ -> None) doubled)))

(* Queues, stacks and streams.
CHECK-NEXT:1 2 1 2 4
CHECK-NEXT:1 4
*)
let () =
  let q = Queue.of_seq (List.to_seq [ 1; 2 ]) and s = Stack.of_seq (List.to_seq [ 3; 4 ]) in
  Queue.transfer (Queue.copy q) q;
  Queue.add (Stack.pop s) q;
  ints (List.of_seq (Queue.to_seq q));
  let stream = Stream.from (fun i -> if i < 3 then Some (i * i) else None) in
  Stream.junk stream;
  ints (Stream.npeek 5 stream)

(* Random numbers, unseeded and seeded.
CHECK-NEXT:44 85 82 41
CHECK-NEXT:14 55 23 53
CHECK-NEXT:0.741140 0 1423039695457002726
*)
let () =
  ints (List.init 4 (fun _ -> Random.int 100));
  Random.init 42;
  ints (List.init 4 (fun _ -> Random.int 100));
  Printf.printf "%.6f %Ld" (Random.float 1.) 0L;
  Printf.printf " %d\n" (Random.full_int max_int)
