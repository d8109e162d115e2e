(* A bytecode machine whose state is in top-level references. *)

type instruction =
  | Push of int | Load of int | Store of int | Add | Sub | Mul | Rem | Less
  | Jump of int | Jump_unless of int | Call of int | Return | Halt

let stack = Array.make 1024 0
let frames = Array.make 1024 0
let variables = Array.make 8 0
let sp = ref 0
let fp = ref 0
let pc = ref 0
let steps = ref 0

let push n = stack.(!sp) <- n; incr sp
let pop () = decr sp; stack.(!sp)
let binary f = let b = pop () in let a = pop () in push (f a b)

exception Halted

let step code =
  let instruction = code.(!pc) in
  incr pc;
  incr steps;
  match instruction with
  | Push n -> push n
  | Load i -> push variables.(i)
  | Store i -> variables.(i) <- pop ()
  | Add -> binary ( + )
  | Sub -> binary ( - )
  | Mul -> binary ( * )
  | Rem -> binary ( mod )
  | Less -> binary (fun a b -> if a < b then 1 else 0)
  | Jump target -> pc := target
  | Jump_unless target -> if pop () = 0 then pc := target
  | Call target -> frames.(!fp) <- !pc; incr fp; pc := target
  | Return -> decr fp; pc := frames.(!fp)
  | Halt -> raise Halted

let program limit =
  [| Push 0; Store 0; Load 0; Push limit; Less; Jump_unless 12; Call 13; Load 0; Push 1; Add;
     Store 0; Jump 2; Halt; Load 1; Push 31; Mul; Load 0; Add; Push 1_000_003; Rem; Store 1;
     Return |]

let rounds = 6_000_000

let () =
  let code = program rounds in
  (try while true do step code done with Halted -> ());
  Printf.printf "%d after %d steps\n" variables.(1) !steps
