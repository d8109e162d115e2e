(* -i names each type by a path that is valid where it stands.
RUN: sluice -i %s | FileCheck %s --match-full-lines

CHECK: type t = A | B of (int * t) | C of { mutable next : t; }
CHECK-NEXT: exception E of int * string
CHECK-NEXT: val ( >> ) : ('a -> 'b) -> ('b -> 'c) -> 'a -> 'c
CHECK-NEXT: val cell : '_weak1 list ref
*)
type t = A | B of (int * t) | C of { mutable next : t }

exception E of int * string

let cell = 0
let ( >> ) f g x = g (f x)
let cell = ref []

(* CHECK-NEXT: module type S = sig type +'a t val make : 'a -> 'a t end
CHECK-NEXT: module M : S
CHECK-NEXT: module Alias = M
CHECK-NEXT: module N : sig type 'a t = 'a M.t val make : 'a -> 'a t end
*)
module type S = sig
  type +'a t

  val make : 'a -> 'a t
end

module M : S = struct
  type 'a t = 'a

  let make x = x
end

module Alias = M
module N = struct include M end

(* CHECK-NEXT: module F : functor (X : S) -> sig type u = U of int X.t val one : u end
CHECK-NEXT: module G : sig type u = F(M).u = U of int M.t val one : u end
CHECK-NEXT: module Outer : sig type nonrec t = t val a : t end
*)
module F (X : S) = struct
  type u = U of int X.t

  let one = U (X.make 1)
end

module G = F (M)

module Outer = struct
  type nonrec t = t

  let a = A
end

(* CHECK-NEXT: module Queue : sig end
CHECK-NEXT: val queue : unit -> 'a Stdlib.Queue.t
*)
module Queue = struct end

let queue () = Stdlib.Queue.create ()
