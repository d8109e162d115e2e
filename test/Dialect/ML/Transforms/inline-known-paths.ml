(*
RUN: sluice --emit=first-order %s | FileCheck %s
RUN: sluice --emit=first-order --disable-pass=ml-follow-paths %s | grep "call @output"
RUN: sluice --run %s | FileCheck %s --check-prefix=OUT

A literal format becomes the calls that convert and write its pieces.

CHECK-LABEL: func private @line.0(
CHECK-NOT:     {{(closure|block|call\(|call @output)}}
CHECK:         call @sluice_string_of_int
CHECK-NOT:     {{(closure|block|call\(|call @output)}}
CHECK:         call @pad
CHECK-NOT:     {{(closure|block|call\(|call @output)}}
CHECK:         call @sluice_format_float
CHECK-NOT:     {{(closure|block|call\(|call @output)}}
CHECK-COUNT-6: call @sluice_output

A walk over a short list needs no list, and keeps its order.

CHECK-LABEL: func private @each.0(
CHECK-NOT:     block
CHECK-COUNT-3: call @show

OUT: 7: seven  1.50
OUT-NEXT: 4 5 6
*)

let line n name x = Printf.printf "%d: %-6s %.2f\n" n name x
let[@inline never] show n = print_int n; print_char ' '
let each n = List.iter show [ n; n + 1; n + 2 ]

let () =
  Sys.opaque_identity line 7 "seven" 1.5;
  Sys.opaque_identity each 4
