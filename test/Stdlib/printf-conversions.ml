(* The conversions of Printf, and formats as values.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

open Printf

(* Numbers.
     CHECK:[   42][42   ][-0042][+42][0042][1_234_567][0xff][10]
CHECK-NEXT:[7fffffffffffffff][ffffffff][18446744073709551615][7]
CHECK-NEXT:[3.14][-00002.5][1.000000e+10][1e-05][3.][infinity][0x1.999999999999ap-4][0X2.0P+0]
CHECK-NEXT:[   1][2   ][   0.50][s  ]
*)
let () =
  printf "[%5d][%-5d][%05d][%+d][%.4d][%#d][%#x][%o]\n" 42 42 (-42) 42 42 1234567 255 8;
  printf "[%x][%lx][%Lu][%nd]\n" (-1) (-1l) (-1L) 7n;
  printf "[%.2f][%08.1f][%e][%g][%F][%F][%h][%.1H]\n" 3.14159 (-2.5) 1e10 1e-5 3. infinity 0.1 1.97;
  printf "[%*d][%-*d][%*.*f][%*s]\n" 4 1 4 2 7 2 0.5 (-3) "s"

(* Text and printers.
CHECK-NEXT:[  ab]["a\n"][c]['\t'][true] 100% @
CHECK-NEXT:1-thunk
CHECK-NEXT:k2
*)
let () =
  printf "[%4s][%S][%c][%C][%B] 100%% %@\n" "ab" "a\n" 'c' '\t' true;
  print_endline (sprintf "%a-%t" (fun () n -> string_of_int n) 1 (fun () -> "thunk"));
  ksprintf print_endline "%s%d" "k" 2

(* Nothing is printed until the last argument.
CHECK-NEXT:first
CHECK-NEXT:x=1
CHECK-NEXT:x=2
*)
let () =
  let partial = printf "%s=%d\n" "x" in
  print_endline "first";
  partial 1;
  partial 2

(* Formats are values.
CHECK-NEXT:<1>joined
CHECK-NEXT:<2><%d>
CHECK-NEXT:ff:"s" %f%c
CHECK-NEXT:  1.23|7  |
*)
let () =
  let item : _ format6 = "<%d>" in
  printf (item ^^ "%s\n") 1 "joined";
  print_endline (sprintf item 2 ^ string_of_format item);
  printf "%(%d%s%) %{%f%c%}\n" "%x:%S" 255 "s" "%g%C";
  printf (Scanf.format_from_string "%6.2f|%-3d|\n" "%f%d") 1.23456789 7

(* Int32.format keeps the text around its conversion.
CHECK-NEXT:<0xFF>
*)
let () = print_endline (Int32.format "<0x%X>" 255l)
