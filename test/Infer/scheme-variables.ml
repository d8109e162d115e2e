(* In an item, a type variable that only the term names may stand for one of the scheme's.

   RUN: for e in unify algebraic saturation mlf; do sluice --engine=$e --check %s || exit 1; done
 *)
let same : 'a. 'a -> 'a = fun (x : 'a) -> x
let first : 'a. 'a -> 'b -> 'a = fun (x : 'c) (_ : 'b) -> x
let rec loop : 'a. 'a -> 'a = fun (x : 'a) -> ignore (loop 1); x
let rec even : 'a. 'a -> 'a = fun (x : 'a) -> odd x and odd (y : 'a) = y
let _ = same 1, same "", first 1 "", loop "", even 1, odd ""
