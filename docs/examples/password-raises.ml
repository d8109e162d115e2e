let password = "open sesame" [@@flow.level secret]

let check guess =
  let same = ref true in
  String.iteri (fun i c -> if c <> guess.[i] then same := false) password;
  (!same [@flow.declassify public])

let () = print_endline (if check Sys.argv.(1) then "welcome" else "wrong")
