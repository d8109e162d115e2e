(*
RUN: sluice --emit=ml %s | sluice-opt --ml-link-library --ml-infer --ml-hoist-formats \
RUN:   --ml-resolve-variables --ml-uncurry --ml-lower-terms=optimise --ml-fuse-lists | FileCheck %s
RUN: sluice -O0 --run %s > %t.plain
RUN: sluice -O2 --gc-stress --run %s | diff - %t.plain

Stages with no effects become one traversal.

CHECK-LABEL: func private @pure.0(
CHECK-NOT:     call @{{(map|filter)}}
CHECK:         call @pipeline.
CHECK-LABEL: func private @to_list.0(
CHECK-NOT:     call @{{(map|filter)}}
CHECK:         call @pipeline.

One stage may have effects.

CHECK-LABEL: func private @one_effect.0(
CHECK-NOT:     call @map
CHECK:         call @pipeline.

But not beside one that has effects too, sees them, or may not end.

CHECK-LABEL: func private @two_effects.0(
CHECK:         call @map.
CHECK-LABEL: func private @seen.0(
CHECK:         call @filter.
CHECK-LABEL: func private @digested.0(
CHECK:         call @map.
CHECK-LABEL: func private @two_failures.0(
CHECK:         call @map.
CHECK-LABEL: func private @endless.0(
CHECK:         call @map.
CHECK-LABEL: func private @between.0(
CHECK:         call @map.

A stage that may raise stays outside a handler.

CHECK-LABEL: func private @handled.0(
CHECK:         call @map.

A list with another use stays.

CHECK-LABEL: func private @shared.0(
CHECK:         call @map.
CHECK-LABEL: func private @show.0(
*)

let pure l =
  l |> List.filter (fun n -> n mod 3 > 0) |> List.map float |> List.fold_left ( -. ) 1.

let to_list k l =
  l
  |> List.map (fun n -> n * k)
  |> List.filter_map (fun n -> if n > 4 then Some (n, k) else None)
  |> List.map fst

let one_effect l = List.iter print_int (List.map succ l)
let two_effects l = List.iter print_int (List.map (fun n -> print_char '.'; n) l)

let seen limit l =
  List.iter (fun n -> limit := !limit - n) (List.filter (fun n -> n < !limit) l)

let digested b l =
  List.map (fun _ -> Digest.bytes b) l
  |> List.iter (fun digest -> Bytes.unsafe_set b 0 (String.unsafe_get digest 0))

let two_failures l =
  List.map (fun n -> if n = 1 then raise Exit) (List.map (fun n -> 10 / (n - 2)) l)

let rec settle n = if n = 0 then 0 else settle (n - 1)
let endless l = List.iter print_int (List.map settle l)

let between cell l =
  let scaled = List.map (fun n -> n * !cell) l in
  incr cell;
  List.fold_left ( + ) 0 scaled

let handled l =
  let shares = List.map (fun n -> 10 / (n - 2)) l in
  try List.fold_left ( + ) 0 shares with Division_by_zero -> 0

let shared l =
  let next = List.map succ l in
  (List.length next, next)

let show n = Printf.printf " %d\n" n

let () =
  let l = List.init 6 succ and limit = ref 5 in
  show (truncate (pure l));
  List.iter show (to_list 2 l);
  one_effect l;
  two_effects l;
  seen limit l;
  show !limit;
  (try ignore (two_failures l) with Exit -> show 1 | Division_by_zero -> show 2);
  endless l;
  show (between limit l);
  show (try handled l with Division_by_zero -> -1);
  show (fst (shared l));
  show (List.length (List.filter (fun n -> n > 2) l))
