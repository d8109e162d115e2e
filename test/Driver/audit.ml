(* RUN: sluice --audit %s | FileCheck %s --implicit-check-not=audit.ml

   The list is the same for a program that leaks, and keeps out of printed IR.
   RUN: mkdir -p %t && (cat %s; echo 'let () = print_int key') > %t/audit.ml
   RUN: not sluice --audit %t/audit.ml | FileCheck %s
   RUN: sluice --audit --emit=ml %s -o - 2> %t/list | sluice-opt > /dev/null
   RUN: FileCheck %s < %t/list
*)

let key = (42 [@flow.level secret])
let is_even = ((key mod 2 = 0) [@flow.declassify public])
(* CHECK: audit.ml:[[@LINE-1]]:{{[0-9]+}}: release to public
*)

external same : int -> int = "%identity"
(* CHECK: audit.ml:[[@LINE-1]]:{{[0-9]+}}: outside the promise: external same
*)

external log : string -> unit = "log_bytecode" "log_line"
(* CHECK: audit.ml:[[@LINE-1]]:1: outside the promise: external log = "log_line"{{$}}
*)
external digest : string -> int = "digest" [@@flow.pure]
(* CHECK: audit.ml:[[@LINE-1]]:1: outside the promise: external digest = "digest", trusted to be pure
*)

(* A functor's body is listed once, however often it is applied. *)
module First () = struct let of_string s = String.unsafe_get s 0 end
(* CHECK: audit.ml:[[@LINE-1]]:44: outside the promise: String.unsafe_get
*)
module A = First ()
module B = First ()
