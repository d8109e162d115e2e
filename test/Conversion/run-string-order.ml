(* The order of strings, whether or not their first seven bytes decide it.
   RUN: sluice --run %s | FileCheck %s
   CHECK: 196 of 196
*)
let ascending =
  [| ""; "\000"; "\000\000"; "a"; "a\000"; "a\000b"; "abcdef"; "abcdefg"; "abcdefg\000";
     "abcdefgh"; "abcdefghi"; "abcdefh"; "b"; "\255" |]

let () =
  let right = ref 0 and all = ref 0 in
  let check i a j b = incr all; if String.compare a b = compare i j then incr right in
  Array.iteri (fun i a -> Array.iteri (check i a) ascending) ascending;
  Printf.printf "%d of %d\n" !right !all
