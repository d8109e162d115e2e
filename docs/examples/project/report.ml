let () = Printf.printf "%d requests\n" 3
