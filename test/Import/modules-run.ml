(* The module language, from source to output.
RUN: sluice -O0 --run %s | FileCheck %s --match-full-lines
*)

(* A functor inside a sealed module sees through that module's seal. *)
module Counter : sig
  type t

  val zero : t

  module Show (P : sig val prefix : t -> string end) : sig
    val show : t -> string
  end
end = struct
  type t = int

  let zero = 0

  module Show (P : sig val prefix : int -> string end) = struct
    let show n = P.prefix n ^ string_of_int n
  end
end

module Shown = Counter.Show (struct let prefix _ = "#" end)

(* CHECK: #0
*)
let () = print_endline (Shown.show Counter.zero)

(* Each application runs the body again, and has its own exceptions.
CHECK-NEXT: applied
CHECK-NEXT: applied
CHECK-NEXT: first
*)
module Failing (_ : sig end) = struct
  exception E

  let () = print_endline "applied"
end

module First = Failing (List)
module Second = Failing (List)

let () = try raise First.E with Second.E -> print_endline "second" | First.E -> print_endline "first"

(* A functor keeps the environment of its definition.
CHECK-NEXT: old old
*)
let word = "old"

module type WORD = sig val word : string end

module Say (_ : sig end) = struct let word = word end
module Twice (F : functor (_ : sig end) -> WORD) = struct
  module A = F (List)

  let word = A.word ^ " " ^ A.word
end

let word = "new"

let () = let open Twice (Say) in print_endline word

(* What the library has gained since OCaml 4.13 hides nothing, and is not
   required of a module.
CHECK-NEXT: mine
*)
let take = "mine"
let () = print_endline List.(take)

module Old : Set.S = struct
  include Set.Make (Int)

  let to_list = ()
end

(* `with module` equates types, and leaves each module its own values.
CHECK-NEXT: 2
*)
module Cell (_ : sig end) = struct
  module Sub = struct let cell = ref 1 end
end

module One = Cell (List)
module Two = Cell (List)

module Held : sig
  module M : sig val cell : int ref end
end with module M = One.Sub = struct
  module M = Two.Sub
end

let () = Two.Sub.cell := 2; Printf.printf "%d\n" !Held.M.cell
