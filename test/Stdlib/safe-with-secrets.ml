(* The library can be used on secrets without tainting what follows, and keeps a
container's shape apart from its elements.

RUN: sluice --check %s
*)

module Ints = Map.Make (Int)

let n = (1 [@flow.level secret])
let s = ("s" [@flow.level secret])

(* None of these raises at a secret level. *)
let _ = Printf.sprintf "%5d %s %.2f %x %S %F %*d" n s (float n) n s (float n) n n
let _ = Format.asprintf "@[<hov %d>%a@ %s@]" n Format.pp_print_int n s
let _ = (Scanf.sscanf_opt s "%d %S" (fun a _ -> a), int_of_string_opt s, Digest.string s)
let _ = String.(concat "," (split_on_char ' ' (trim (uppercase_ascii (escaped s)))))
let _ = Filename.(basename s, extension s, quote s)
let _ = Ints.(find_opt 1 (union (fun _ a _ -> Some a) (singleton n n) (remove n empty)))
let _ = Buffer.add_string (Buffer.create n) s
let _ = Hashtbl.replace (Hashtbl.create n) s 1
let _ = Printexc.to_string (Failure s)

(* Secret elements, public shapes. *)
let () =
  print_int (List.length (List.sort compare [ n; 1; 2 ]));
  let a = Array.of_list [ n; 2 ] in
  Array.sort compare a;
  print_int (Array.length (Array.concat [ a; a ]));
  Ints.iter (fun key _ -> print_int key) (Ints.add 1 n (Ints.add 2 n Ints.empty));
  let t = Hashtbl.create 1 in
  Hashtbl.replace t "a" n;
  Hashtbl.iter (fun key _ -> print_string key) t;
  let q = Queue.create () in
  Queue.add n q;
  print_int (Queue.length q)

(* Reading under a secret branch changes nothing. *)
let () =
  let t = Hashtbl.create 1 in
  if n > 0 then Hashtbl.iter (fun () () -> ()) t;
  Format.printf "%d %s@." (Hashtbl.length t) (Printexc.to_string Exit)
