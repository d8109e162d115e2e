(*
RUN: sluice --emit=first-order %s | grep -c string_load | FileCheck %s
RUN: sluice --run %s | FileCheck %s --check-prefix=OUT

Each inlining of `many` shows another call of it. Only a few are followed.

CHECK: {{^([0-9]|1[0-3])$}}
OUT: 5
*)

let return x _ at = Some (x, at)
let ( >>= ) p f text at = match p text at with Some (x, next) -> f x text next | None -> None
let ( <|> ) p q text at = match p text at with None -> q text at | reply -> reply
let space text at = if text.[at] = ' ' then Some ((), at + 1) else None
let rec many p = (p >>= fun () -> many p >>= fun n -> return (n + 1)) <|> return 0
let[@inline never] indent text = many space text 0
let () = Option.iter (fun (n, _) -> print_int n) (indent "     .")
