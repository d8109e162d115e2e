let password = "open sesame" [@@flow.level secret]

let check guess = ((guess = password) [@flow.declassify public])

let () = print_endline (if check Sys.argv.(1) then "welcome" else "wrong")
