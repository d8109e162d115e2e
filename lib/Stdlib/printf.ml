(* Formatted output. *)

open CamlinternalPrim
open CamlinternalFormatBasics

let rec output channel = function
  | Start | Replay | Star _ -> ()
  | Text (before, s) | Data (before, s) -> output channel before; output_string channel s
  | Call (before, printer) -> output channel before; printer channel
  | Flush before -> output channel before; flush channel

(* With no branch but on the pieces, the walk over those of a literal unrolls. *)
let[@inline never] append buffer s = Buffer.add_string buffer s

let rec add buffer = function
  | Start | Replay | Star _ -> ()
  | Text (before, s) | Data (before, s) -> add buffer before; append buffer s
  | Call (before, printer) -> add buffer before; printer buffer
  | Flush before -> add buffer before

(* The texts, last first. The printers run first to last. *)
let rec texts = function
  | Start | Replay | Star _ -> []
  | Text (before, s) | Data (before, s) -> s :: texts before
  | Call (before, printer) -> let earlier = texts before in printer () :: earlier
  | Flush before -> texts before

(* The texts joined, with [room] bytes to spare at the end. *)
let rec join room = function
  | [] -> bytes_create room
  | s :: earlier ->
      let room = room + string_length s in
      let b = join room earlier in
      string_blit s 0 b (bytes_length b - room) (string_length s);
      b

let kfprintf k channel format = format.print (fun pieces -> output channel pieces; k channel) Start
let kbprintf k buffer format = format.print (fun pieces -> add buffer pieces; k buffer) Start
let ksprintf k format = format.print (fun pieces -> k (as_string (join 0 (texts pieces)))) Start
let kprintf = ksprintf

let fprintf channel format = format.print (fun pieces -> output channel pieces) Start
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format

let bprintf buffer format = format.print (fun pieces -> add buffer pieces) Start
let sprintf format = format.print (fun pieces -> as_string (join 0 (texts pieces))) Start

let ikfprintf k target format = format.print (fun _ -> k target) Start
let ifprintf target format = ikfprintf ignore target format
let ikbprintf = ikfprintf
let ibprintf = ifprintf
