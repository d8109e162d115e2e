(* Each simplification has an option and a count, and decides no verdict.

   RUN: sluice-translate --import-ml %s -o %t.mlir
   RUN: sluice-opt --ml-infer=print-statistics %t.mlir -o /dev/null 2>&1 | FileCheck %s
   CHECK: collapsed-cycles: {{[1-9]}}
   CHECK-NEXT: reduced-chains: {{[1-9]}}
   CHECK-NEXT: collected-garbage: {{[1-9]}}
   CHECK-NEXT: minimized: {{[1-9]}}
   CHECK-NEXT: hash-consed: {{[1-9]}}

   RUN: sed 's/print_int (fst/print_int (snd/' %s > %t.leak.ml
   RUN: sluice-translate --import-ml %t.leak.ml -o %t.leak.mlir
   RUN: for pair in collapse-cycles:collapsed-cycles reduce-chains:reduced-chains \
   RUN:     collect-garbage:collected-garbage minimize:minimized hash-cons:hash-consed; do \
   RUN:   off="${pair%%:*}=false"; \
   RUN:   sluice-opt --ml-infer="$off print-statistics" %t.mlir -o /dev/null 2> %t.counts || exit 1; \
   RUN:   grep -x "${pair#*:}: 0" %t.counts || exit 1; \
   RUN:   not sluice-opt --ml-infer="$off" %t.leak.mlir 2>&1 | grep "error: illegal flow" || exit 1; \
   RUN: done
*)

let secret = (1 [@flow.level secret])

(* Its parameters are on a cycle. *)
let rec gcd a b = if b <= 0 then a else gcd b (a - b)

(* The two levels of the result have the same inputs, and so do the two lists. *)
let twice x y = ([x + y], [x * y])

let both x y = (gcd x 2, gcd y 2)
let () = ignore (twice secret 1); print_int (fst (both 4 secret))
