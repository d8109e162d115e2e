(* A secret deep in a recursive variant keeps its level through a signature, even
   if the first level of the value holds only constants.

RUN: not sluice --check -w -a %s 2>&1 | FileCheck %s --implicit-check-not=error:
CHECK: :23:{{.*}} error: illegal flow
CHECK: :24:{{.*}} error: illegal flow
CHECK: :25:{{.*}} error: illegal flow
*)
let h = (1 [@flow.level secret])
module M : sig
  type t
  val abstract : [ `P of t * 'r | `Q ] as 'r
  val plain : [ `P of t * int * 'r | `Q ] as 'r
  val delayed : [ `P of (unit -> t) * 'r | `Q ] as 'r
  val get : t -> int
end = struct
  type t = int
  let abstract = `P (0, `P (h, `Q))
  let plain = `P (0, 0, `P (0, h, `Q))
  let delayed = `P ((fun () -> 0), `P ((fun () -> h), `Q))
  let get x = x
end
let () = match M.abstract with `P (_, `P (x, _)) -> print_int (M.get x) | _ -> ()
let () = match M.plain with `P (_, _, `P (_, x, _)) -> print_int x | _ -> ()
let () = match M.delayed with `P (_, `P (x, _)) -> print_int (M.get (x ())) | _ -> ()
let () = match M.plain with `P (x, _, _) -> print_int (M.get x) | _ -> ()
