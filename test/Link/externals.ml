(* `external` calls C: with values and raw numbers, allocating, raising and calling back.

   RUN: sluice -c %S/Inputs/stubs.c -ccopt '-Wall -Werror' -o %t.o
   RUN: sluice -O0 --gc-stress --run %s %t.o | FileCheck %s --match-full-lines
   RUN: sluice %s %t.o -o %t && %t | FileCheck %s --match-full-lines
   RUN: env SLUICE_GC_STRESS=1 %t | FileCheck %s --match-full-lines

   CHECK:      5 11,12
   CHECK-NEXT: 7.25 -4 3 0.5
   CHECK-NEXT: Division_by_zero
   CHECK-NEXT: 12345678 Invalid_argument("digits")
   CHECK-NEXT: table true
   CHECK-NEXT: assorted true
   CHECK-NEXT: QUIET
   CHECK-NEXT: Not_found Failure("in C") Externals.Oops("!1")
   CHECK-NEXT: abc Not_found End_of_file fine
   CHECK-NEXT: kept true
   CHECK-NEXT: from C's buffer
*)

external add : int -> by:int -> int = "add" [@@noalloc]
external mix :
  (int [@untagged]) -> (float [@unboxed]) -> (int32 [@unboxed]) ->
  (Int64.t [@unboxed]) -> (nativeint [@unboxed]) -> (float [@unboxed])
  = "unused" "mix"
external negate : int32 -> int32 = "unused" "negate" [@@unboxed] [@@noalloc]
external labs : int -> int = "unused" "labs" [@@untagged] [@@noalloc]
external fdim : float -> float -> float = "unused" "fdim" [@@unboxed] [@@noalloc]
external digits : int -> int -> int -> int -> int -> int -> int -> int -> int
  = "unused" "digits"
external table : string -> int -> (string * string * float) list = "table"
external assorted :
  unit -> int32 * int64 * nativeint option * string array * float array * [ `Something_long ]
  = "assorted"
external shout : bytes -> unit = "shout"
external fail : string -> 'a = "fail"
external fold : ('a -> string -> 'a) -> string array -> 'a -> 'a = "fold"
external replace_exception : (unit -> 'a) -> 'a = "replace_exception"
external exchange : string -> string = "exchange"
external farewell : unit -> unit = "farewell"

exception Oops of string

let attempt f = try f () with e -> Printexc.to_string e

let () =
  Callback.register_exception "oops" (Oops "");
  Printf.printf "%d %s\n" (add 2 ~by:3)
    (String.concat "," (List.map (fun n -> string_of_int (add ~by:10 n)) [ 1; 2 ]));
  Printf.printf "%g %ld %d %g\n" (mix 2 2.5 1l 2L 3n) (negate 4l) (labs (-3)) (fdim 2. 1.5);
  print_endline (attempt (fun () -> string_of_float (mix 0 1. 0l 0L 0n)));
  Printf.printf "%d %s\n" (digits 1 2 3 4 5 6 7 8)
    (attempt (fun () -> string_of_int (digits 1 2 3 4 5 6 7 80)));
  let label = String.make 3 'x' in
  Printf.printf "table %b\n"
    (table label 2000 = List.init 2000 (fun i -> (label, string_of_int i, float i)));
  Printf.printf "assorted %b\n"
    (assorted () = (-1l, -2L, Some (-3n), [| "a"; "b" |], [| 0.5; 1.5 |], `Something_long));
  let word = Bytes.of_string "quiet" in
  shout word;
  print_endline (Bytes.to_string word);
  print_endline
    (String.concat " "
       (List.map (fun text -> attempt (fun () -> fail text)) [ ""; "x"; "!" ^ string_of_int 1 ]));
  (* C calls OCaml, which calls C, which raises. *)
  let letters = Array.init 3 (fun i -> String.make 1 "abc".[i]) in
  Printf.printf "%s %s %s %s\n"
    (fold (fun sum s -> ignore (attempt (fun () -> fail s)); sum ^ s) letters "")
    (attempt (fun () -> fold (fun _ _ -> fail "") letters ""))
    (attempt (fun () -> replace_exception (fun () -> fail "x")))
    (replace_exception (fun () -> ignore (attempt (fun () -> fail "")); "fine"));
  ignore (exchange (string_of_int 0));
  let ok = ref true in
  for i = 1 to 200 do
    if i mod 50 = 0 then Gc.full_major ();
    ok := exchange (string_of_int i) = string_of_int (i - 1) && !ok
  done;
  Printf.printf "kept %b\n%!" !ok;
  farewell ()
