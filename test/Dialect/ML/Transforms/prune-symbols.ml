(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-lower-terms --ml-prune-symbols \
RUN:   | FileCheck %s --implicit-check-not=unread

A global that is never read goes, with the functions that only its value names.

CHECK: func private @called.0(
*)

let unread_function x = x + 1
let unread = ref unread_function
let called x = print_int x
let () = called 1
