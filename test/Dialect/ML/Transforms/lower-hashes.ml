(*
RUN: sluice --emit=first-order %s | FileCheck %s
RUN: sluice -O0 --run %s > %t.runtime
RUN: sluice -O2 --run %s | diff - %t.runtime

A table whose keys all have one form does not call the runtime's walk.

CHECK-LABEL: func private @count.0(
CHECK-NOT:     @sluice_hash(
CHECK-LABEL: func private @after.0(

The runtime, which alone runs at -O0, gives the same numbers.
*)

type place = { name : string; mutable at : int * int }
type wrapped = Wrap of bool * char
type colour = Red | Green

let count table (i : int) (s : string) = Hashtbl.add table (i, s) (Hashtbl.mem table (i + 1, s))
let after () = ()
let show hash = print_int hash; print_newline ()

let check n =
  let s = String.make (n land 15) 'x' in
  show (Hashtbl.hash n);
  show (Hashtbl.seeded_hash n s);
  show (Hashtbl.hash { name = s; at = (n, -n) });
  show (Hashtbl.hash (Wrap (n > 0, 'c'), (if n > 3 then Red else Green), ()));
  show (Hashtbl.hash (n, n, n, n, (n, n, n), n, n, n));
  (* These are too long, have several forms, or hold a float. *)
  show (Hashtbl.hash (n, n, n, n, (n, n, n, n), n, n, n));
  show (Hashtbl.hash_param 1 100 (n, 1));
  show (Hashtbl.hash (Some n, [ s ]));
  show (Hashtbl.hash (n, float n))

let () =
  Sys.opaque_identity count (Hashtbl.create 1) 1 "";
  Sys.opaque_identity after ();
  List.iter check [ 0; 1; -1; 4; 7; 8; 13; 1 lsl 30; 1 lsl 31; -(1 lsl 40); max_int; min_int ]
