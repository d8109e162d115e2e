(* A program names the processor that it needs, and does not crash on an older one.
   The C library's tunables stand in for old processors.

   RUN: sluice %s -o %t
   RUN: env GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2 not %t 2>&1 | FileCheck %s
   CHECK: Fatal error: this program needs an x86-64-v3 processor; for this one, compile it with --cpu=x86-64-v2

   RUN: sluice --cpu=x86-64 %s -o %t
   RUN: env GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-SSE4_2 %t | grep -x '2.5 8 3'
   RUN: sluice --cpu=x86-64 --emit=asm %s | not grep -E '^\s(v[a-z]+|shlx.?|roundsd)\s'
*)

let n = Array.length Sys.argv
let () = Printf.printf "%g %d %g\n" (float n *. 2.5) (4 lsl n) (ceil (float n +. 1.5))
