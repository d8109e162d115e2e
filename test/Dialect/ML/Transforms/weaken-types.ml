(*
RUN: sluice --engine=algebraic -O0 --emit=first-order %s | FileCheck %s
RUN: sluice --engine=algebraic --gc-stress --run %s | FileCheck %s --check-prefix=OUT
RUN: sluice --engine=saturation --gc-stress --run %s | FileCheck %s --check-prefix=OUT

Under subtyping a comparison is an instruction only if both sides are integers.

CHECK-LABEL: func private @alike.0(
CHECK-NOT:     call
CHECK:         arith.cmpi eq
CHECK-LABEL: func private @unlike.0(
CHECK:         call @sluice_equal

An array that starts with a float, and a reference that starts with an integer,
may come to hold anything.

OUT: true true true true 3
*)

let alike a b = a + 1 = b + 1
let unlike n = (if n > 0 then n else "none") = "no" ^ "ne"

let () =
  let cells = Array.make 2 1.5 and cell = ref 1 and table = Hashtbl.create 3 in
  cells.(1) <- "s";
  cell := "x" ^ "y";
  List.iter (fun key -> Hashtbl.replace table key ()) [ 1.5; 2; "k"; 2 ];
  Gc.full_major ();
  Printf.printf "%b %b %b %b %d\n" (alike 1 1) (unlike 0) (cells.(1) = "s") (!cell = "xy")
    (Hashtbl.length table)
