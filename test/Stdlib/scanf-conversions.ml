(* The conversions of Scanf, and its failures.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

open Scanf

let line format = Printf.ksprintf print_endline format

(* Tokens.
     CHECK:12 -31 255 105
CHECK-NEXT:12 456
CHECK-NEXT:key|a b|rest
CHECK-NEXT:"aA\n" '\t' true 19
CHECK-NEXT:5 x
*)
let () =
  sscanf " 12 -0x1F ff 1_0.5e1" " %d %i %x %f" (line "%d %d %d %g");
  sscanf "123456" "%2d%_1d%Ld" (line "%d %Ld");
  sscanf "key: a b;rest" "%[a-z]: %s@;%s%!" (line "%s|%s|%s");
  sscanf "\"a\\065\\n\" '\\t' true" "%S %C %B%n" (line "%S %C %B %d");
  sscanf "(4)x" "(%r)%c" (fun input -> bscanf input "%d" succ) (line "%d %c")

(* An input keeps its place between calls.
CHECK-NEXT:1;2;3;
*)
let () =
  let input = Scanning.from_string "1 2 3" in
  while not (Scanning.end_of_input input) do
    bscanf input " %d" (Printf.printf "%d;")
  done;
  print_newline ()

(* The receiver runs only when everything has matched.
CHECK-NEXT:scanf: bad input at char number 1: looking for ',', found ';'
CHECK-NEXT:scanf: bad input at char number 2: character 'x' is not a decimal digit
CHECK-NEXT:end
CHECK-NEXT:scanf: bad input at char number 22: int_of_string
CHECK-NEXT:called
CHECK-NEXT:1 2
*)
let () =
  let attempt text =
    try sscanf text "%d,%d" (fun a -> print_endline "called"; line "%d %d" a) with
    | Scan_failure reason -> print_endline reason
    | End_of_file -> print_endline "end"
  in
  List.iter attempt [ "1;2"; "1,x"; "1,"; "1,99999999999999999999"; "1,2" ]
