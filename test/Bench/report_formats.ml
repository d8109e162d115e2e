(* Lines of a report, formatted with Printf and read back. *)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x7fffffff;
  (!seed lsr 8) mod bound

let names = [| "bolt"; "washer"; "spring"; "flange"; "gasket" |]

let rounds = 1_200_000

let () =
  let buffer = Buffer.create 256 and checksum = ref 0 in
  let mix text = String.iter (fun c -> checksum := ((!checksum * 31) + Char.code c) land 0xFFFFFF) text in
  for line = 1 to rounds do
    let name = names.(random 5) in
    let count = random 10_000 in
    let key = Printf.sprintf "%s-%d" name count in
    Printf.bprintf buffer "%6d %-12s %04x %c\n" line key count name.[0];
    if line mod 4 = 0 then Printf.bprintf buffer "  total %.2f\n" (float count /. 7.);
    if Buffer.length buffer > 4000 then (
      let lines = String.split_on_char '\n' (Buffer.contents buffer) in
      mix (String.concat "|" (List.map String.trim lines));
      Buffer.clear buffer)
  done;
  Printf.printf "checksum %d\n" !checksum
