(* The library serves secrets and public data in one program.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

exception Wrong

(* Fun.protect adds no exception unless its cleanup raises one. *)
let () =
  (try Fun.protect ~finally:ignore (fun () -> if h then raise Wrong) with Wrong -> ());
  print_newline ()

let _ = fun () -> try Fun.protect ~finally:(fun () -> if h then raise Wrong) ignore with _ -> print_newline () (* leak *)

let table = Hashtbl.create 1
let () = Hashtbl.replace table "key" n
let () = print_int (Hashtbl.length table)
let () = print_int (Hashtbl.find table "key") (* leak *)

let () = print_int (List.length (List.sort compare [ n; 0 ]))
let () = print_int (List.hd (List.sort compare [ n; 0 ])) (* leak *)
