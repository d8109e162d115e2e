(*
RUN: sluice -O0 --run %s | FileCheck --match-full-lines %s
RUN: sluice -O2 --run %s | FileCheck --match-full-lines %s

CHECK: 11111
CHECK-NEXT: ! 22222
CHECK-NEXT: ! 33330
CHECK-NEXT: ! 44440
CHECK-NEXT: ! 55500
CHECK-NEXT: ! 66666
CHECK-NEXT: ! 77700
CHECK-NEXT: 00000
CHECK-NEXT: 88888
*)

(* Each loop must stop at the same turn as it would with every check in place. *)

let attempt loop =
  let a = Array.make 5 0 in
  (try loop a with Invalid_argument _ -> print_string "! ");
  print_endline (String.concat "" (List.map string_of_int (Array.to_list a)))

let hide = Sys.opaque_identity

let () =
  attempt (fun a -> for i = 0 to Array.length a - 1 do a.(i) <- 1 done);
  attempt (fun a -> for i = 0 to Array.length a do a.(i) <- 2 done);
  attempt (fun a -> for i = Array.length a - 1 downto 0 do a.(i - 1) <- 3 done);
  attempt (fun a -> let k = hide 3 in for i = 0 to 4 do a.(k - i) <- 4 done);
  attempt (fun a -> let k = hide 9 in for i = 0 to 4 do if i > 2 then a.(k) <- 0 else a.(i) <- 5 done);
  attempt (fun a ->
      let i = ref (hide (max_int - 1)) and last = hide max_int in
      while !i <= last do a.(!i - (max_int - 1)) <- 6; incr i done);
  attempt (fun a ->
      let rows = hide [| a; [| 0 |] |] in
      for i = 0 to 4 do rows.(0).(i) <- 7; if i = 2 then rows.(0) <- rows.(1) done);
  (* A remainder stays behind the test of its divisor. *)
  attempt (fun a -> let d = hide 0 in for i = 0 to hide 4 do if d <> 0 then a.(i) <- 7 mod d done);
  attempt (fun a ->
      let d = hide 0 in
      for i = 0 to hide 4 do a.(i) <- (try 7 mod d with Division_by_zero -> 8) done)
