(* Each stage prints, and those in MLIR go on to the same program.

   RUN: sluice --emit=ml %s | tee %t.ml.mlir | FileCheck %s --check-prefix=TERMS
   TERMS: ml.program
   TERMS: ml.global @Stdlib.print_endline

   RUN: sluice --emit=typed %s -o %t.typed.mlir
   RUN: sluice-opt --ml-infer %t.ml.mlir | diff -B - %t.typed.mlir
   RUN: sluice --emit=first-order %s -o %t.first-order.mlir
   RUN: sluice --emit=llvm-dialect %s -o %t.llvm.mlir
   RUN: for stage in ml typed first-order llvm; do \
   RUN:   sluice -O0 --run %t.$stage.mlir | grep -x hello || exit 1; done

   RUN: sluice --emit=llvm %s | grep '^define '
   RUN: sluice --emit=asm %s | grep '\.text'
   RUN: sluice --emit=obj %s -o %t.o && llvm-readelf -h %t.o | grep Relocatable

   RUN: sluice --emit=ml --print-locations %s | grep 'loc.*stages.ml'

   RUN: not sluice --check %t.llvm.mlir 2>&1 | FileCheck %s --check-prefix=PAST
   PAST: error: '{{.*}}' is past the stage that was asked for
   RUN: echo > %t.empty.mlir
   RUN: not sluice %t.empty.mlir 2>&1 | FileCheck %s --check-prefix=EMPTY
   EMPTY: error: the file holds no program
*)

let () = print_endline "hello"
