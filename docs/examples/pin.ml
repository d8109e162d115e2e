let pin = (read_line () [@flow.level secret])
let () = if pin = "1234" then print_string "easy"
