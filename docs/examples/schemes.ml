let length = List.length
let mem = List.mem
let map = List.map
let choose c a b = if c then a else b
let divide a b = a / b
let safely f = try f () with Not_found -> 0
let set r x = r := x
let greet name = print_string name

type point = { x : int; y : int }

let flip p = { x = p.y; y = p.x }
let key = 42 [@@flow.level secret]
