(* Functions on functions. *)

let () = CamlinternalExn.install ()

external id : 'a -> 'a = "%identity"
let const x _ = x
let flip f x y = f y x
let negate p x = not (p x)
let compose f g x = f (g x)

exception Finally_raised = CamlinternalExn.Finally_raised

let protect ~finally work =
  let finish () = try finally () with e -> raise (Finally_raised e) in
  let result = try work () with e -> finish (); raise e in
  finish ();
  result
