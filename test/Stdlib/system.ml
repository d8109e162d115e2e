(* Files, command lines, exceptions as text, and the end of the program.

RUN: sluice -O0 %s -o %t && %t | FileCheck %s --match-full-lines --strict-whitespace
*)

exception Bad of int * string

(* Files.
     CHECK:one -5 8
CHECK-NEXT:end
CHECK-NEXT:/no/such/file: No such file or directory
*)
let () =
  let path, output = Filename.open_temp_file "stdlib" ".txt" in
  output_string output "one\n";
  output_binary_int output (-5);
  close_out output;
  let input = open_in path in
  let line = input_line input in
  Printf.printf "%s %d %d\n" line (input_binary_int input) (in_channel_length input);
  (try ignore (input_char input) with End_of_file -> print_endline "end");
  close_in input;
  Sys.remove path;
  try ignore (open_in "/no/such/file") with Sys_error reason -> print_endline reason

(* Options.
CHECK-NEXT:n=3
CHECK-NEXT:file
CHECK-NEXT:tool: wrong argument 'x'; option '-n' expects an integer.
CHECK-NEXT:usage
CHECK-NEXT:  -n <count> How many
CHECK-NEXT:  -help      Display this list of options
CHECK-NEXT:  --help     Display this list of options
*)
let () =
  let options = Arg.align [ ("-n", Arg.Int (Printf.printf "n=%d\n"), "<count> How many") ] in
  let parse words = Arg.parse_argv ~current:(ref 0) words options print_endline "usage" in
  parse [| "tool"; "-n=3"; "file" |];
  try parse [| "tool"; "-n"; "x" |] with Arg.Bad text -> print_string text

(* Exceptions.
CHECK-NEXT:Failure("a\n")
CHECK-NEXT:Stdlib.Queue.Empty
CHECK-NEXT:Fun.Finally_raised: Stdlib.Exit
CHECK-NEXT:CamlinternalLazy.Undefined
CHECK-NEXT:custom
*)
let () =
  let show f = try f () with e -> print_endline (Printexc.to_string e) in
  show (fun () -> failwith "a\n");
  show (fun () -> ignore (Queue.pop (Queue.create ())));
  show (fun () -> Fun.protect ~finally:(fun () -> raise Exit) ignore);
  show (fun () -> let rec knot = lazy (Lazy.force knot) in Lazy.force knot);
  Printexc.register_printer (function Bad (_, text) -> Some text | _ -> None);
  show (fun () -> raise (Bad (1, "custom")))

(* Handlers run once, the latest first.
CHECK-NEXT:later
CHECK-NEXT:earlier
*)
let () =
  at_exit (fun () -> print_endline "earlier");
  at_exit (fun () -> print_endline "later"; exit 0)
