(* Strings, bytes, buffers, digests and paths.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

let show l = print_endline (String.concat "|" l)
let failure f = try ignore (f ()) with Invalid_argument m -> print_endline m

(* Strings.
     CHECK:|a||bc
CHECK-NEXT:x y|a\tb\200\\|Word
CHECK-NEXT:2|2
CHECK-NEXT:String.sub / Bytes.sub
CHECK-NEXT:String.index_from / Bytes.index_from
*)
let () =
  show (String.split_on_char ',' ",a,,bc");
  show [ String.trim " \t x y\n"; String.escaped "a\tb\200\\"; String.capitalize_ascii "word" ];
  show (List.map string_of_int String.[ index "banana" 'n'; rindex_from "banana" 3 'n' ]);
  failure (fun () -> String.sub "abc" 2 2);
  failure (fun () -> String.index_from "abc" 4 'a')

(* Binary integers, and a buffer that grows.
CHECK-NEXT:15 -31741 1020384feffffff e2
CHECK-NEXT:index out of bounds
CHECK-NEXT:A-BC-$d
*)
let () =
  let b = Buffer.create 1 in
  Buffer.add_int32_be b 0x01020384l;
  Buffer.add_int64_le b (-2L);
  Buffer.add_utf_8_uchar b (Uchar.of_int 0x20AC);
  let bytes = Buffer.to_bytes b in
  Printf.printf "%d %d %Lx %x\n" (Bytes.length bytes) (Bytes.get_int16_le bytes 2)
    (Bytes.get_int64_be bytes 0) (Bytes.get_uint8 bytes 12);
  failure (fun () -> Bytes.get_int32_le bytes 12);
  Buffer.clear b;
  Buffer.add_substitute b String.uppercase_ascii "$a-${bc}-\\$d";
  print_endline (Buffer.contents b)

(* Digests and paths.
CHECK-NEXT:900150983cd24fb0d6963f7d28e17f72
CHECK-NEXT:/a|b.tar.gz|.gz
CHECK-NEXT:.|a|
CHECK-NEXT:/|/|
CHECK-NEXT:d.x|.hidden|
*)
let () =
  print_endline (Digest.to_hex (Digest.string "abc"));
  List.iter
    (fun path -> show Filename.[ dirname path; basename path; extension path ])
    [ "/a/b.tar.gz"; "a//"; "/"; "d.x/.hidden" ]
