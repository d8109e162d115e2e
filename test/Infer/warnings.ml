(* The warnings that need types.
   RUN: sluice --check %s 2>&1 | FileCheck %s --implicit-check-not=warning:
   RUN: sluice --check -w -5-8-11 %s 2>&1 | count 0
   RUN: not sluice --check -warn-error +8 %s 2>&1 | FileCheck %s --check-prefix=ERROR
   ERROR: error: this pattern-matching is not exhaustive
*)
type point = { x : int; flag : bool }

(* CHECK: [[@LINE+2]]:12: warning: this pattern-matching is not exhaustive; `_ :: _ :: _` is not matched [-w 8]
*)
let list = function [] -> 0 | [ _ ] -> 1

(* CHECK: warning: {{.*}} `(Some 1, false)` is not matched
*)
let nested = function None, _ | Some 0, _ -> 0 | _, true -> 1

(* CHECK: warning: {{.*}} `{flag = false; _}` is not matched
*)
let record { flag = true; x } = x

(* CHECK: warning: {{.*}} `'{'` is not matched
*)
let letter = function 'a' .. 'z' -> 0

(* CHECK: warning: {{.*}} `_` is not matched, unless by a guarded case
*)
let guarded = function n when n > 0 -> 1

(* CHECK: [[@LINE+2]]:49: warning: this match case is unused [-w 11]
*)
let unused = function Some _ -> 0 | None -> 1 | Some 2 -> 2

(* CHECK: [[@LINE+2]]:18: warning: this function application is partial
*)
let partial () = List.iter print_int; ()

let complete = function true, _ | _, true -> 1 | false, false -> 0
let silenced = (function 0 -> 0) [@warning "-8"]
