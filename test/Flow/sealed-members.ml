(* A member that is read through a signature still shares its mutable parts.
RUN: %leaks %s
*)
module M : sig
  type t = { mutable a : int; r : int ref }
  type v = V of int ref | F of (int -> unit)
  val mk : unit -> t
  val v : v
  val get : unit -> int
end = struct
  type t = { mutable a : int; r : int ref }
  type v = V of int ref | F of (int -> unit)
  let mk () = { a = 0; r = ref 0 }
  let c = ref 0
  let v = F (fun x -> c := x)
  let get () = !c
end
let h = (1 [@flow.level secret])
let x = M.mk ()
let () = x.M.r := h
let () = print_int !(x.M.r) (* leak *)
let y = M.mk ()
let () = y.M.a <- h
let () = print_int y.M.a (* leak *)
let () = match M.v with M.F f -> f h | _ -> ()
let () = print_int (M.get ()) (* leak *)
let w = M.V (ref 0)
let () = match w with M.V r -> r := h | _ -> ()
let () = match w with M.V r -> print_int !r | _ -> () (* leak *)
let z = M.mk ()
let () = {z with M.a = 1}.M.r := h
let () = print_int !(z.M.r) (* leak *)
