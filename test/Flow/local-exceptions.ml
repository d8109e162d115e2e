(* A handler removes a local exception only if it can meet no other instance.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

let rec each f = function [] -> () | x :: rest -> f x; each f rest

let _ = fun l ->
  let exception Found in
  (try List.iter (fun x -> if x = n then raise Found) l with Found -> ());
  print_newline ()

let _ = fun l ->
  let exception Found of int in
  let check x = if x = n then raise (Found x) in
  let rec walk = function [] -> () | row :: rest -> each check row; walk rest in
  (try walk l with Found _ -> ());
  print_newline ()

let _ = fun () ->
  let exception E in
  try if h then raise E with E -> print_newline () (* leak *)

(* The inner instance leaves its scope, and passes the outer handler. *)
let rec leaves depth =
  let exception E in
  if depth = 0 then (if h then raise E)
  else ((try leaves 0 with E -> ()); print_newline ()) (* leak *)

let rec carries depth =
  let exception E of int in
  if depth = 0 then raise (E n) else try carries 0 with E _ -> ()
let _ = fun () -> try carries 1 with e -> print_int (Hashtbl.hash e) (* leak *)

(* The outer instance is raised under the inner handler. *)
let rec passed top f =
  let exception E in
  try
    if top then passed false (fun () -> if h then raise E)
    else ((try f () with E -> ()); print_newline ()) (* leak *)
  with E -> ()

let hook = ref ignore
let rec stored top =
  let exception E in
  try
    if top then (hook := (fun () -> if h then raise E); stored false)
    else ((try !hook () with E -> ()); print_newline ()) (* leak *)
  with E -> ()

let returned f =
  let exception E in
  (try f () with E -> ());
  print_newline (); (* leak *)
  fun () -> if h then raise E
let _ = fun () -> returned (returned ignore)

let rec built e =
  let exception E in
  match e with
  | None -> built (Some E)
  | Some e -> (try if h then raise e with E -> ()); print_newline () (* leak *)

let rec renamed f =
  let exception E in
  let module M = struct exception F = E end in
  match f with
  | None -> (try renamed (Some (fun () -> if h then raise M.F)) with E -> ())
  | Some f -> (try f () with E -> ()); print_newline () (* leak *)

let rec kept e =
  let exception E of int in
  match e with
  | None -> (try raise (E n) with e -> kept (Some e); ())
  | Some e -> (try (if true then raise e) with E _ -> ())
let _ = fun () -> try kept None with e -> print_int (Hashtbl.hash e) (* leak *)

(* Each instance takes a serial number. *)
let _ = fun () ->
  if h then (let exception E in ());
  let exception F in
  print_int (Printexc.exn_slot_id F) (* leak *)
