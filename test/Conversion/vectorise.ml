(* Array loops lose their bounds checks and are vectorised, but a sum of floats
   keeps its order.
   RUN: sluice --emit=llvm %s | FileCheck %s

   CHECK-LABEL: define {{.*}} @ml.scale.0
   CHECK:         fmul <4 x double>
   CHECK-LABEL: define {{.*}} @ml.add.0
   CHECK:         add <4 x i64>
   CHECK-LABEL: define {{.*}} @ml.total.0
   CHECK-NOT:     x double>
   CHECK:       define
*)
let[@inline never] scale k a = for i = 0 to Array.length a - 1 do a.(i) <- k *. a.(i) done
let[@inline never] add n a b = for i = 0 to n - 1 do a.(i) <- a.(i) + b.(i) done
let[@inline never] total a = Array.fold_left ( +. ) 0. a

let () =
  let floats = Array.make 100 1. and integers = Array.make 100 1 in
  scale 2. floats;
  add 50 integers (Array.copy integers);
  print_float (total floats)
