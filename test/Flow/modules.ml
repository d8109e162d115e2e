(* A signature hides no flow, and each application of a functor has its own.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

module Box : sig
  type t
  type visible = { inner : t }
  type number = private int
  exception Holds of t
  val make : int -> t
  val get : t -> int
  val number : int -> number
  val tagged : int -> [ `Box of t ]
  val marked : (int[@flow.level secret])
  val ( + ) : t -> t -> t
end = struct
  type t = int
  type visible = { inner : t }
  type number = int
  exception Holds of t
  let make x = x
  let get x = x
  let number x = x
  let tagged x = `Box x
  let marked = 0
  let ( + ) = ( + )
end

let _ = fun () -> print_int (Box.get (Box.make n)) (* leak *)
let _ = fun () -> ignore (Box.make n); print_int (Box.get (Box.make 0))
let _ = fun () -> print_int (Hashtbl.hash (Box.make n)) (* leak *)
let _ = fun () -> print_int Box.(get (make 0 + make n)) (* leak *)
let _ = fun () -> print_int (Box.get { Box.inner = Box.make n }.inner) (* leak *)
let _ = fun () -> print_int (Box.number n :> int) (* leak *)
let _ = fun () -> match Box.tagged n with `Box b -> print_int (Box.get b) (* leak *)
let _ = fun () -> try raise (Box.Holds (Box.make n)) with Box.Holds b -> print_int (Box.get b) (* leak *)
let _ = fun () -> print_int Box.marked (* leak *)

module Hidden : sig type t val make : unit -> t val show : t -> int end = struct
  type t = (int[@flow.level secret])
  let make () = 0
  let show x = x
end
let _ = fun () -> print_int (Hidden.show (Hidden.make ())) (* leak *)

module Open : sig val same : ([> `A of int ] as 'a) -> 'a end = struct let same x = x end
let _ = fun () -> match Open.same (`B n) with `B x -> print_int x | _ -> () (* leak *)

module Counter () = struct let count = ref 0 end
module High = Counter ()
module Low = Counter ()
let () = if h then incr High.count
let () = print_int !Low.count
let () = print_int !High.count (* leak *)

module Show (X : sig val x : int end) = struct
  let () = print_int X.x (* leak *)
end
module _ = Show (struct let x = n end)

(* A primitive keeps the levels inside a variant, behind a signature too. *)
module Tagged : sig val id : [ `F of unit -> bool ] -> [ `F of unit -> bool ] end = struct let id = Fun.id end
let _ = fun () -> match Tagged.id (`F (fun () -> h)) with `F f -> if f () then print_newline () (* leak *)

module Opened : sig type t = private (int [@flow.level secret]) val v : t end = struct type t = int let v = 0 end
let _ = fun () -> print_int (Opened.v :> int) (* leak *)
