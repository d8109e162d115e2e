(* Functions and modules from OCaml 4.14 and 5.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

let ints l = print_endline (String.concat " " (List.map string_of_int l))
let first n s = ints (List.of_seq (Seq.take n s))

(* Lists and arrays.
     CHECK:1 2 5 1
CHECK-NEXT:1
CHECK-NEXT:0 1 3 4
*)
let () =
  ints (List.take 2 [ 1; 2; 3 ] @ List.drop_while (fun x -> x < 5) [ 4; 5; 1 ]);
  ints (List.filter_map Fun.id [ List.find_index (( = ) 8) [ 7; 8 ]; Array.find_index not [||] ]);
  let m = Array.init_matrix 2 2 (fun i j -> (2 * i) + j) in
  Array.map_inplace succ m.(1);
  ints (Array.to_list (Array.concat (Array.to_list m)))

(* Sequences, endless ones too.
CHECK-NEXT:2 4 8 16 32
CHECK-NEXT:0 1 3 6 10
CHECK-NEXT:7 0 8 0 7 0
CHECK-NEXT:11 21 12 31 22 13
CHECK-NEXT:2 1 3
CHECK-NEXT:1 2 3 4 5
*)
let () =
  first 5 (Seq.drop 1 (Seq.iterate (( * ) 2) 1));
  first 5 (Seq.scan ( + ) 0 (Seq.ints 1));
  first 6 (Seq.interleave (Seq.cycle (List.to_seq [ 7; 8 ])) (Seq.repeat 0));
  first 6 (Seq.map_product (fun a b -> (10 * a) + b) (Seq.ints 1) (Seq.ints 1));
  first 9 (Seq.map Seq.length (Seq.group ( = ) (List.to_seq [ 1; 1; 2; 1; 1; 1 ])));
  first 9 (Seq.sorted_merge compare (List.to_seq [ 1; 4 ]) (List.to_seq [ 2; 3; 5 ]))

(* UTF-8.
CHECK-NEXT:8364 3
CHECK-NEXT:1 0 0
*)
let () =
  let d = String.get_utf_8_uchar "a\xE2\x82\xAC" 1 in
  ints [ Uchar.to_int (Uchar.utf_decode_uchar d); Uchar.utf_decode_length d ];
  ints (List.map (fun s -> Bool.to_int (String.is_valid_utf_8 s)) [ "\xC3\xA9"; "\xC0\x80"; "\xED\xA0\x80" ])

(* Channels, and scanning without exceptions.
CHECK-NEXT:1 3
CHECK-NEXT:5
*)
let () =
  let path = Filename.temp_file "stdlib" ".txt" in
  Out_channel.with_open_text path (fun channel -> output_string channel "1\nx\n3");
  let lines = In_channel.with_open_text path In_channel.input_lines in
  ints (List.filter_map (fun line -> Scanf.sscanf_opt line "%d" Fun.id) lines);
  ints [ String.length (In_channel.with_open_bin path In_channel.input_all) ];
  Sys.remove path

(* Resizable arrays, and pairs.
CHECK-NEXT:19 4 7 0 1 2
CHECK-NEXT:2.5
CHECK-NEXT:Dynarray.get
CHECK-NEXT:20 2
*)
let () =
  let a = Dynarray.create () in
  Dynarray.append_seq a (Seq.init 20 Fun.id);
  let last = Dynarray.pop_last a in
  Dynarray.truncate a 3;
  Dynarray.add_last a 7;
  ints (last :: Dynarray.length a :: Dynarray.get_last a :: Dynarray.(to_list (filter (( > ) 3) a)));
  let floats = Dynarray.map float a in
  Dynarray.add_last floats 2.5;
  Printf.printf "%g\n" (Dynarray.get floats 4);
  (try ignore (Dynarray.get a 4) with Invalid_argument m -> print_endline m);
  ints (Pair.fold (fun a b -> [ a; b ]) (Pair.swap (Pair.map succ (( * ) 10) (1, 2))))
