(* Schemes print with their cleaned constraints, and typed IR parses back and runs.
RUN: sluice --engine=saturation -i %s | FileCheck %s --match-full-lines
RUN: sluice --engine=saturation --emit=typed %s -o %t.mlir
RUN: FileCheck %s --check-prefix=IR < %t.mlir
RUN: sluice --emit=typed %t.mlir | diff %t.mlir -
RUN: sluice --run %t.mlir | FileCheck %s --check-prefix=RUNS
IR: ml.engine = "saturation"
IR: !ml<"'a 'b. ('a -> 'b) -> 'a -> 'b #where 'b <= 'a">
IR: ml.const "none" : !ml<"_">
RUNS: 42 2

CHECK:      val map : ('a -> 'b) -> 'a list -> 'b list
CHECK-NEXT: val twice : ('a -> 'b) -> 'a -> 'b where 'b <= 'a
CHECK-NEXT: val self : 'a -> 'b where 'a <= 'a -> 'b
CHECK-NEXT: val either : bool -> 'a where {{(int|string)}} <= 'a, {{(int|string)}} <= 'a
CHECK-NEXT: val both : 'a -> int * string where 'a <= {{(int|string)}}, 'a <= {{(int|string)}}
CHECK-NEXT: val eat : 'a -> 'b as 'b
CHECK-NEXT: val value :
CHECK-NEXT:   'a -> 'b where 'a <= [ `Num of 'b | _ ], ('a <= [ `Num of 'b ] or string <= 'b)
CHECK-NEXT: val decided : int
CHECK-NEXT: val pass : [ `A | 'a ] -> 'a where [ `B ] <= 'a
CHECK-NEXT: val forward : [ `A | 'a ] -> int where 'a <= [ `B of int ]
CHECK-NEXT: val sum : ([ `Cons of int * 'a | `Nil ] as 'a) -> int
CHECK-NEXT: val area : {h : int; w : int; ..} -> int
CHECK-NEXT: val bump : 'a -> 'a where 'a <= {n : int; ..}
CHECK-NEXT: val labelled : a:int -> ?b:int -> unit -> int
CHECK-NEXT: val log : '_weak1 list ref where {{(int|string)}} <= '_weak1, {{(int|string)}} <= '_weak1
CHECK-NEXT: val weak : int -> int
*)
let rec map f = function [] -> [] | x :: rest -> f x :: map f rest
let twice f x = f (f x)
let self x = x x
let either c = if c then 1 else "one"
let both x = (x + 1, x ^ "")
let rec eat _ = eat
let value = function `Num n -> n | _ -> "none"
let decided = value (`Num 41)
let pass = function `A -> `B | other -> other
let forward = function `A -> 0 | other -> (fun (`B n) -> n + 1) other
let rec sum = function `Nil -> 0 | `Cons (x, rest) -> x + sum rest
let area r = r.w * r.h
let bump r = { r with n = r.n + 1 }
let labelled ~a ?(b = 1) () = a + b
let log = ref []
let weak = Fun.id Fun.id

let () =
  log := 1 :: !log;
  log := "two" :: !log;
  Printf.printf "%d %d\n" (weak decided + 1) (List.length !log)
