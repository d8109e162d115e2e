(* A default case is typed under "or the value has only the listed tags". One
   that no caller reaches may be ill typed, and still compiles.
RUN: sluice --engine=saturation -O0 --run %s | FileCheck %s
RUN: sluice --engine=saturation -O2 --gc-stress --run %s | FileCheck %s
RUN: sluice --engine=saturation --emit=typed %s -o %t.mlir
RUN: sluice --run %t.mlir | FileCheck %s

CHECK: each caller: 42 none
CHECK-NEXT: dead code: 1 2 3 4 5 6 7 8 9
CHECK-NEXT: more dead code: 1 2 3 3
CHECK-NEXT: other tags: 3
CHECK-NEXT: nested: 1 2 deep
CHECK-NEXT: through calls: 8 none
CHECK-NEXT: outer cell: 6
CHECK-NEXT: weak: 5
CHECK-NEXT: sealed: 7
CHECK-NEXT: recursive: 3
CHECK-NEXT: floats: 2.5
*)

type point = { x : float; y : float }

let value = function `Num n -> n | _ -> "none"
let number = function `Num n -> n | _ -> "none"
let () = Printf.printf "each caller: %d %s\n" (number (`Num 41) + 1) (value `Blank)

let applies = function `A n -> n | _ -> 1 2
let projects = function `A n -> n | _ -> fst "pair"
let adds = function `A n -> n | _ -> "one" + 1.5
let multiplies = function `A n -> n | _ -> truncate (1 *. "two")
let reads = function `A n -> n | _ -> truncate (3).x + (4).missing
let tests = function `A n -> n | _ -> if "yes" then 1 else (match 1.5 with [] -> 0 | _ -> 1)
let indexes = function `A n -> n | _ -> 1.(2) + String.length 3 + !4
let raises = function `A n -> n | _ -> raise (Int64.add 1 2.0)
let loops = function `A n -> n | _ -> for _ = "a" to 2.0 do () done; (match (1, 2) with a, _, c -> a + c)

let () =
  Printf.printf "dead code: %d %d %d %d %d %d %d %d %d\n" (applies (`A 1)) (projects (`A 2))
    (adds (`A 3)) (multiplies (`A 4)) (reads (`A 5)) (tests (`A 6)) (indexes (`A 7))
    (raises (`A 8)) (loops (`A 9))

let[@inline never] scale x = x *. 1.5
let add a b = a + b

let tests_constants = function
  | `A n -> n
  | _ -> (match 1 with "s" -> 1 | _ -> 0) + (match "s" with 1.5 -> 1 | _ -> 0)
         + (match 2.5 with `Q x -> x | `R -> 1) + Lazy.force 1
let builds = function `A n -> n | _ -> ignore { x = 1; y = "a" }; ignore { "s" with z = 2 }; { 3 with x = 2. }
let miscounts = function `A n -> n | _ -> add 1 2 3 + add 1 + String.length "a" "b"
let unboxes = function `A x -> scale x | _ -> scale "s" +. scale 1 +. scale scale

let () =
  Printf.printf "more dead code: %d %d %d %g\n" (tests_constants (`A 1)) (builds (`A 2))
    (miscounts (`A 3)) (unboxes (`A 2.))

let only_b = function `B n -> n
let a_or_b = function `A -> 1 | other -> only_b other
let () = Printf.printf "other tags: %d\n" (a_or_b `A + a_or_b (`B 2))

let nested u v = match u with `A n -> n | _ -> ( match v with `A n -> n | _ -> "deep")
let () = Printf.printf "nested: %d %d %s\n" (nested (`A 1) `B) (nested `B (`A 2)) (nested `B `B)

let twice v = (number v, number v)
let first v = fst (twice v)
let () = Printf.printf "through calls: %d %s\n" (first (`Num 7) + 1) (first `Other)

let total = ref 0
let record = function `Add n -> total := !total + n | _ -> total := "broken"
let () = List.iter record [ `Add 1; `Add 5 ]; Printf.printf "outer cell: %d\n" !total

let weak = Fun.id number
let () = Printf.printf "weak: %d\n" (weak (`Num 5))

module M : sig val get : [ `Num of int ] -> int end = struct let get = number end
let () = Printf.printf "sealed: %d\n" (M.get (`Num 7))

let rec length = function `Nil -> 0 | `Cons rest -> 1 + length rest | _ -> "improper"
let () = Printf.printf "recursive: %d\n" (length (`Cons (`Cons (`Cons `Nil))))

let half = function `F x -> x /. 2. | _ -> 0
let () = Printf.printf "floats: %g\n" (half (`F 4.) +. 0.5)
