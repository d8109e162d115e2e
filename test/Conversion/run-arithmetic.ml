(*
RUN: sluice -O0 --run %s | FileCheck --match-full-lines %s
RUN: sluice -O2 --run %s | FileCheck --match-full-lines %s

CHECK: -4611686018427387904 4611686018427387903 1 -4611686018427387904 0 -3 -1
CHECK-NEXT: 4611686018427387903 -1 -4611686018427387904 0 0 -4611686018427387904
CHECK-NEXT: -2 1000000000000000000 -4223372036854775808 0 0
CHECK-NEXT: -9223372036854775808 0 268435455 -1
*)

let hide = Sys.opaque_identity
let show l = print_endline (String.concat " " (List.map string_of_int l))

let () =
  let max = hide max_int and min = hide min_int and m1 = hide (-1) in
  show [ max + 1; min - 1; max * max; min / m1; min mod m1; hide (-7) / 2; hide (-7) mod 2 ];
  show [ m1 lsr 1; m1 asr 62; hide 1 lsl 62; hide 1 lsl hide 63; m1 lsr hide 63; lnot max ];
  show (List.map (fun x -> int_of_float (hide x)) [ -2.9; 1e18; 5e18; 1e30; nan ]);
  Printf.printf "%Ld %ld %ld %d\n"
    (Int64.div (hide Int64.min_int) (hide (-1L)))
    (Int32.rem (hide Int32.min_int) (hide (-1l)))
    (Int32.shift_right_logical (hide (-1l)) 4)
    (Int64.to_int (hide Int64.max_int))
