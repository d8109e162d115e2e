(* The few primitives whose operands ocamlopt evaluates from left to right.
   RUN: sluice -O0 --run %s | FileCheck %s
   CHECK: 12 12 123 12 12 12 21 21 21
*)
let show n x = print_int n; x
let next _ = print_char ' '

let () =
  let b = Bytes.make 1 'a' in
  next (show 1 "a").[show 2 0];
  next (Bytes.get (show 1 b) (show 2 0));
  next (Bytes.set (show 1 b) (show 2 0) (show 3 'b'));
  next (Int64.div (show 1 1L) (show 2 1L));
  next (Int32.rem (show 1 1l) (show 2 1l));
  next (compare (show 1 1L) (show 2 1L));
  next (String.unsafe_get (show 1 "a") (show 2 0));
  next (show 1 [| 0 |]).(show 2 0);
  next (show 1 1 / show 2 1)
