let password = "open sesame" [@@flow.level secret]
let matched = ref 0

let check guess =
  matched := 0;
  String.iteri
    (fun i c -> if c = guess.[i] then incr matched)
    password;
  !matched = String.length password

let () =
  if check Sys.argv.(1) then print_endline "welcome"
  else Printf.printf "wrong: %d letters match\n" !matched
