let () = print_endline ("Hello, " ^ Account.name)
