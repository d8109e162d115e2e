(* The layout engine of Format: Oppen's algorithm, with OCaml's kinds of box.

   Tokens wait in a queue until their size is known, or until so much follows
   them that they cannot fit on the line. The size of a box is that of its
   contents, and the size of a break runs to the next break of its box. *)

open Stdlib

type stag = ..

type box =
  | Horizontal
  | Vertical
  | All_or_none
  | Packing
  | Structural  (* Packs, but also breaks wherever that lessens the indentation. *)
  | Fits  (* Any but a vertical box, once it is known to fit. *)

type token =
  | Text of string
  | Break of (string * int * string) * (string * int * string)  (* If it fits; if not. *)
  | Tab_break of int * int
  | Open of int * box
  | Close
  | Open_table
  | Close_table
  | Set_tab
  | Newline
  | If_newline
  | Open_tag of stag
  | Close_tag

(* A negative [size] is not yet known: it is minus [queued] at the token's start. *)
type item = { token : token; length : int; mutable size : int }

type t = {
  mutable out_string : string -> int -> int -> unit;
  mutable out_flush : unit -> unit;
  mutable out_newline : unit -> unit;
  mutable out_spaces : int -> unit;
  mutable out_indent : int -> unit;
  mutable mark_open : stag -> string;
  mutable mark_close : stag -> string;
  mutable print_open : stag -> unit;
  mutable print_close : stag -> unit;
  mutable marks_tags : bool;
  mutable prints_tags : bool;
  mutable margin : int;
  mutable max_indent : int;
  mutable min_space : int;
  mutable max_boxes : int;
  mutable ellipsis : string;
  (* The side that receives tokens. *)
  queue : item Queue.t;
  mutable queued : int;  (* The lengths of all tokens that entered the queue. *)
  mutable unsized : (int * item) list;  (* Each with [queued] just after it entered. *)
  mutable depth : int;
  mutable printed_tags : stag list;
  (* The side that prints them. *)
  mutable dequeued : int;
  mutable space : int;  (* What is left of the line. *)
  mutable indent : int;
  mutable at_line_start : bool;
  mutable boxes : (box * int) list;  (* Each with the width that its lines have. *)
  mutable tables : int list list;  (* The tab stops of each, in order. *)
  mutable marked_tags : stag list;
}

let unbounded = 1_000_000_010

(* Printing *)

let output f s = f.out_string s 0 (String.length s)

let print_text f size s =
  f.space <- f.space - size;
  output f s;
  f.at_line_start <- false

let print_affix f s = if s <> "" then print_text f (String.length s) s

let new_line f (before, offset, after) width =
  print_affix f before;
  f.out_newline ();
  f.at_line_start <- true;
  f.indent <- Int.min f.max_indent (f.margin - width + offset);
  f.space <- f.margin - f.indent;
  f.out_indent f.indent;
  print_affix f after

let same_line f (before, spaces, after) =
  print_affix f before;
  f.space <- f.space - spaces;
  f.out_spaces spaces;
  print_affix f after

let column f = f.margin - f.space
let rest = function [] -> [] | _ :: l -> l

let print_open f size offset box =
  (if column f > f.max_indent then
     match f.boxes with
     | [] -> f.out_newline ()
     | ((Fits | Horizontal), _) :: _ -> ()
     | (_, width) :: _ -> if width > f.space then new_line f ("", 0, "") width);
  let box = if box = Vertical || size > f.space then box else Fits in
  f.boxes <- (box, f.space - offset) :: f.boxes

let print_break f size fits ((before, offset, _) as breaks) (box, width) =
  let overflows = size + String.length before > f.space in
  let splits =
    match box with
    | Horizontal | Fits -> false
    | Vertical | All_or_none -> true
    | Packing -> overflows
    | Structural -> (not f.at_line_start) && (overflows || f.indent > f.margin - width + offset)
  in
  if splits then new_line f breaks width else same_line f fits

let print_tab_break f spaces offset stops =
  let here = column f in
  let stop =
    match (List.find_opt (fun stop -> stop >= here) stops, stops) with
    | Some stop, _ | None, stop :: _ -> stop
    | None, [] -> here
  in
  if stop >= here then same_line f ("", stop - here + spaces, "")
  else new_line f ("", stop + offset, "") f.margin

let skip_token f =
  match Queue.take_opt f.queue with
  | None -> ()
  | Some item ->
      f.dequeued <- f.dequeued - item.length;
      f.space <- f.space + item.size

let print_token f size token =
  match (token, f.boxes, f.tables) with
  | Text s, _, _ -> print_text f size s
  | Break (fits, breaks), box :: _, _ -> print_break f size fits breaks box
  | Tab_break (spaces, offset), _, stops :: _ -> print_tab_break f spaces offset stops
  | Open (offset, box), _, _ -> print_open f size offset box
  | Close, boxes, _ -> f.boxes <- rest boxes
  | Open_table, _, tables -> f.tables <- [] :: tables
  | Close_table, _, tables -> f.tables <- rest tables
  | Set_tab, _, stops :: outer -> f.tables <- List.merge Int.compare stops [ column f ] :: outer
  | Newline, (_, width) :: _, _ -> new_line f ("", 0, "") width
  | Newline, [], _ -> f.out_newline ()
  | If_newline, _, _ -> if f.indent <> column f then skip_token f
  | Open_tag tag, _, _ ->
      output f (f.mark_open tag);
      f.marked_tags <- tag :: f.marked_tags
  | Close_tag, _, _ -> (
      match f.marked_tags with
      | [] -> ()
      | tag :: outer ->
          f.marked_tags <- outer;
          output f (f.mark_close tag))
  | (Break _ | Tab_break _ | Set_tab), _, _ -> ()

let rec print_ready f =
  match Queue.peek_opt f.queue with
  | Some item when item.size >= 0 || f.queued - f.dequeued >= f.space ->
      ignore (Queue.take_opt f.queue);
      print_token f (if item.size >= 0 then item.size else unbounded) item.token;
      f.dequeued <- f.dequeued + item.length;
      print_ready f
  | _ -> ()

(* Receiving *)

let enqueue f item =
  f.queued <- f.queued + item.length;
  Queue.add item f.queue

let enqueue_mark f token = enqueue f { token; length = 0; size = 0 }

let emit f size token =
  enqueue f { token; length = size; size };
  print_ready f

(* Whether boxes are not nested so deeply that their contents are left out. *)
let visible f = f.depth < f.max_boxes

(* Ends the innermost break, or else box, if that is what is being measured. *)
let measure f ~box =
  match f.unsized with
  | (mark, _) :: _ when mark < f.dequeued -> f.unsized <- []
  | (_, item) :: outer when box = match item.token with Open _ -> true | _ -> false ->
      item.size <- item.size + f.queued;
      f.unsized <- outer
  | _ -> ()

let enqueue_unsized f ~ends_break length token =
  let item = { token; length; size = -f.queued } in
  enqueue f item;
  if ends_break then measure f ~box:false;
  f.unsized <- (f.queued, item) :: f.unsized

let add f token = if visible f then emit f 0 token
let add_text f size s = if visible f then emit f size (Text s)
let add_break f length token = if visible f then enqueue_unsized f ~ends_break:true length token

let open_box f offset box =
  f.depth <- f.depth + 1;
  if visible f then enqueue_unsized f ~ends_break:false 0 (Open (offset, box))
  else if f.depth = f.max_boxes then emit f (String.length f.ellipsis) (Text f.ellipsis)

let close_box f =
  if f.depth > 1 then (
    if visible f then (
      enqueue_mark f Close;
      measure f ~box:false;
      measure f ~box:true);
    f.depth <- f.depth - 1)

let open_table f =
  f.depth <- f.depth + 1;
  add f Open_table

let close_table f =
  if f.depth > 1 && visible f then (
    add f Close_table;
    f.depth <- f.depth - 1)

let open_tag f tag =
  if f.prints_tags then (
    f.printed_tags <- tag :: f.printed_tags;
    f.print_open tag);
  if f.marks_tags then enqueue_mark f (Open_tag tag)

let close_tag f =
  if f.marks_tags then enqueue_mark f Close_tag;
  match f.printed_tags with
  | tag :: outer when f.prints_tags ->
      f.printed_tags <- outer;
      f.print_close tag
  | _ -> ()

(* Forgets all that is pending, and opens the outermost box. *)
let reset f =
  Queue.clear f.queue;
  f.queued <- 1;
  f.dequeued <- 1;
  f.unsized <- [];
  f.boxes <- [];
  f.tables <- [];
  f.printed_tags <- [];
  f.marked_tags <- [];
  f.indent <- 0;
  f.depth <- 0;
  f.space <- f.margin;
  open_box f 0 Packing

(* Closes and prints all that is pending. *)
let finish f ~newline =
  List.iter (fun _ -> close_tag f) f.printed_tags;
  while f.depth > 1 do close_box f done;
  f.queued <- unbounded;
  print_ready f;
  if newline then f.out_newline ();
  reset f

let rec output_blanks f n =
  let blanks = "                                                                                " in
  if n > 0 then (
    f.out_string blanks 0 (Int.min n (String.length blanks));
    output_blanks f (n - String.length blanks))

(* Makes newlines and blanks go through [out_string]. *)
let use_plain_spacing f =
  f.out_newline <- (fun () -> output f "\n");
  f.out_spaces <- (fun n -> output_blanks f n);
  f.out_indent <- (fun n -> output_blanks f n)

let create out_string out_flush mark_open mark_close =
  let f =
    { out_string; out_flush; out_newline = ignore; out_spaces = ignore; out_indent = ignore;
      mark_open; mark_close; print_open = ignore; print_close = ignore;
      marks_tags = false; prints_tags = false;
      margin = 78; max_indent = 68; min_space = 10; max_boxes = max_int; ellipsis = ".";
      queue = Queue.create (); queued = 1; unsized = []; depth = 0; printed_tags = [];
      dequeued = 1; space = 78; indent = 0; at_line_start = true;
      boxes = []; tables = []; marked_tags = [] }
  in
  use_plain_spacing f;
  open_box f 0 Packing;
  f
