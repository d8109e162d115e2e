(*
RUN: sluice --emit=first-order %s | FileCheck %s
RUN: sluice -O0 %s -o %t.plain
RUN: sluice -O2 %s -o %t
RUN: (ulimit -v 2000000; %t.plain; %t) | FileCheck %s --check-prefix=OUT

Only what runs under a handler for any exception tests the stack.

CHECK-LABEL: func private @under_wildcard.0
CHECK:         stack_has_room
CHECK-LABEL: func private @under_names.0
CHECK-NOT:     stack_has_room
CHECK:       func

OUT-COUNT-2: caught, caught, finally, caught, 0
*)

exception Stop of int

let rec under_wildcard n = if n < 0 then 0 else 3 * under_wildcard (n + 1)
let rec under_names n = if n = 0 then raise (Stop n) else 3 * under_names (n - 1)
let rec counted n = if n < 0 then 0 else 1 + counted (n + 1)
let[@inline never] attempt f = try ignore (f 0) with Not_found -> () | _ -> print_string "caught, "

let () =
  attempt under_wildcard;
  attempt counted;
  attempt (fun n -> try under_wildcard n with e -> print_string "finally, "; raise e);
  print_int (try under_names 5 with Exit | Failure _ -> 1 | Stop n -> n);
  print_newline ()
