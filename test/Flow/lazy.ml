(* Suspensions, and patterns that force them.
   RUN: %leaks %s
*)

let h = (true [@flow.level secret])
let n = (1 [@flow.level secret])

exception A

let choose a b = if h then a else b

let _ = fun () -> print_int (Lazy.force (lazy n)) (* leak *)
let _ = fun () -> let l = lazy (print_newline ()) in if h then Lazy.force l (* leak *)
let _ = fun () -> Lazy.force (choose (lazy (print_newline ())) (lazy ())) (* leak *)
let _ = fun () -> try Lazy.force (lazy (if h then raise A)) with A -> print_newline () (* leak *)
let _ = fun r -> let l = lazy !r in if h then ignore (Lazy.force l); r := 1; print_int (Lazy.force l) (* leak *)
let _ = fun () -> let l = lazy (succ 0) in if h then ignore (Lazy.force l); if Lazy.is_val l then print_newline () (* leak *)
let _ = fun () -> if Lazy.is_val (choose (lazy 0) (lazy (succ 0))) then print_newline () (* leak *)
let _ = fun () -> let l = lazy (if h then raise A) in (try Lazy.force l with A -> ()); if Lazy.is_val l then print_newline () (* leak *)
let _ = fun () -> print_int (Lazy.force (Lazy.from_val n)) (* leak *)
let _ = fun () -> let l = lazy (succ n) in if h then ignore (Lazy.force l); print_newline ()
let _ = fun () -> ignore (Lazy.force (lazy n)); print_int (Lazy.force (lazy 0))

(* A suspension may force itself. *)
let _ = fun () -> let rec l = lazy (if h then Lazy.force l) in try Lazy.force l with Lazy.Undefined -> print_newline () (* leak *)
let _ = fun () ->
  let knot = ref (lazy ()) in
  let inner = lazy (try Lazy.force !knot with Lazy.Undefined -> ()) in
  let outer = lazy (try Lazy.force inner with Lazy.Undefined -> print_newline ()) in (* leak *)
  knot := lazy (Lazy.force inner); if h then Lazy.force inner; Lazy.force outer

(* Patterns *)
let _ = fun () -> let (lazy x) = lazy n in print_int x (* leak *)
let _ = fun () -> match n, lazy (print_newline ()) with 0, lazy () -> () | _ -> () (* leak *)
let _ = fun () -> let 0, lazy () = n, lazy (print_newline ()) in () (* leak *)
let _ = fun () -> let (0, lazy () | _, _) = n, lazy (print_newline ()) in () (* leak *)
let _ = fun () -> match lazy (if h then raise A) with lazy () -> print_newline () (* leak *)
let _ = fun () -> let (lazy ()) = lazy (if h then raise A) in print_newline () (* leak *)
exception Later of int * unit Lazy.t
let _ = fun () -> try raise (Later (n, lazy (print_newline ()))) with Later (0, lazy ()) -> () (* leak *)
let _ = fun () -> let lazy (), lazy () = lazy (print_newline ()), lazy (if h then raise A) in () (* leak *)
let _ = fun () -> let lazy (), lazy () = lazy (if h then raise A), lazy (print_newline ()) in () (* leak *)
