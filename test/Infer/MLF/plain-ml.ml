(* ML programs that MLF's own rules would refuse, or type otherwise. Their xMLF verifies.

   RUN: sluice --engine=unify --check %s
   RUN: sluice --engine=mlf --emit=typed %s | sluice-opt --ml-verify-types --xmlf-reduce --ml-verify-types -o /dev/null
 *)

(* A scheme's variable passes through a definition that has none. *)
let rec f : 'a. 'a -> 'a = fun x -> ignore (f 1); g x
and g y = ignore (f [y]); y
let _ = f 1, g "one"

(* An open variant of a scheme gains a tag. *)
let wrap : 'a. 'a -> [> `A of 'a ] = fun x -> if true then `B else `A x
let _ = [wrap 1; `C]

(* To MLF `same` is polymorphic, so its use does not settle the type of `cell`. *)
let cell = ref []
let same = Fun.id (fun x -> x)
let () = cell := [same]; ignore (same 1)

(* The body of a sealed functor sees through the seal. *)
module Counter : sig
  type t
  module Show (P : sig val name : t -> string end) : sig val zero : string end
end = struct
  type t = int
  module Show (P : sig val name : int -> string end) = struct let zero = P.name 0 end
end
module Shown = Counter.Show (struct let name _ = "" end)
