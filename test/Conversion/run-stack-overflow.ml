(*
RUN: sluice -O0 --run %s | FileCheck --match-full-lines %s
RUN: sluice -O2 --run %s | FileCheck --match-full-lines %s

CHECK: caught
CHECK-NEXT: caught
*)

let rec depth n = 1 + depth (n + 1)

let () =
  for _ = 1 to 2 do
    match depth 0 with _ -> () | exception Stack_overflow -> print_endline "caught"
  done
