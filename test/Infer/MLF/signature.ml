let id x = x
let choose x y = if true then x else y
let choose_id y = choose id y
let self (x : ('a. 'a -> 'a)) = x x
let k x y = x
let k_poly = (k : 'a -> ('b. 'b -> 'b) -> 'a)
let give_id f = f (fun x -> x)
let ids = [id]
let frozen : ('a. 'a -> 'a) list = ids
let shared x = let _ = [self x] in x
let mixed y = choose (fun _ -> y)
let never () = raise Exit
let tag = `A
let cell = ref id
let weak = ref []
let only_b x = (function `A -> 0 | `B -> 1) x + (function `A _ -> 0 | `B -> 1) x
type t = K of ('a. 'a -> 'a)

(* RUN: sluice --engine=mlf -i %s | FileCheck --match-full-lines %s
   CHECK:      val id : 'a -> 'a
   CHECK-NEXT: val choose : 'a -> 'a -> 'a
   CHECK-NEXT: val choose_id : ('a >= ('b. 'b -> 'b)). 'a -> 'a
   CHECK-NEXT: val self : ('a >= ('b. 'b -> 'b)). ('c. 'c -> 'c) -> 'a
   CHECK-NEXT: val k : ('a >= ('b. 'b -> 'c)). 'c -> 'a
   CHECK-NEXT: val k_poly : 'a -> ('b. 'b -> 'b) -> 'a
   CHECK-NEXT: val give_id : ('a >= ('b. 'b -> 'b)). ('a -> 'c) -> 'c
   CHECK-NEXT: val ids : ('a >= ('b. 'b -> 'b)). 'a list
   CHECK-NEXT: val frozen : ('a. 'a -> 'a) list
   CHECK-NEXT: val shared : ('a = ('b. 'b -> 'b)). 'a -> 'a
   CHECK-NEXT: val mixed : ('a >= ('b. 'b -> 'c)). 'c -> 'a -> 'a
   CHECK-NEXT: val never : unit -> 'a
   CHECK-NEXT: val tag : [> `A ]
   CHECK-NEXT: val cell : ('_weak1 >= ('a. 'a -> 'a)). '_weak1 ref
   CHECK-NEXT: val weak : ('_weak2 >= ('a. 'a list)). '_weak2 ref
   CHECK-NEXT: val only_b : [< `B ] -> int
   CHECK-NEXT: type t = K of ('a. 'a -> 'a)
 *)
