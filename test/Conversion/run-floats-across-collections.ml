(* Floats that are in registers survive the slow paths of allocation and of the
   barrier. LLVM ends a `preserve_all` function with a `vzeroupper`, which wipes
   the upper halves of the vectors that it has just restored.

   RUN: sluice --emit=llvm %s | FileCheck %s --check-prefix=IR --implicit-check-not=preserve_allcc
   RUN: sluice --gc-stress --run %s | FileCheck %s

   IR: define internal preserve_mostcc ptr @sluice.refill

   CHECK: 1250. 1250. 1250. 1250. 1250. 1250. 1250. 1250. 500
*)

(* The vector of four 2.5s is made once, and is live across each allocation. *)
let[@inline never] run (a : float array) step kept =
  for round = 1 to 500 do
    kept := round :: !kept;
    for i = 0 to Array.length a - 1 do
      a.(i) <- a.(i) +. step
    done
  done

let () =
  let a = Array.make 64 0. and kept = ref [] in
  run a (Sys.opaque_identity 2.5) kept;
  for i = 0 to 7 do print_float a.(i); print_char ' ' done;
  print_int (List.length !kept)
