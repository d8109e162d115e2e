(*
RUN: sluice --emit=first-order %s | FileCheck %s --implicit-check-not=@long --implicit-check-not=@short
RUN: sluice --emit=asm %s | FileCheck %s --check-prefix=ASM

CHECK-LABEL: func private @user.0(
CHECK-DAG:     call @tiny.0
CHECK-DAG:     call @also_tiny.0
CHECK-DAG:     call @unmarked.0

LLVM does not inline it either.

ASM: callq ml.tiny.0
*)

let[@inline never] tiny n = n + 1
let also_tiny n = n + 2 [@@ocaml.inline never]
let[@inline] short n = (n * n * n * n * n) + (n * 3 * n * 5 * n * 7) lxor (n lsl 3) lxor (n lsr 7)
let[@inline] twice n = short (short n)
let unmarked n = twice (twice (twice (twice n)))
let[@inline always] long n = twice (twice (twice (twice n)))
let user n = tiny n + also_tiny n + unmarked n + long n
let () = print_int (Sys.opaque_identity user 1)
