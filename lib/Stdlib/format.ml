(* Pretty-printing. *)

module Pretty = CamlinternalPretty
open Pretty

type formatter = Pretty.t

(* Boxes and breaks *)

let pp_open_hbox f () = Pretty.open_box f 0 Horizontal
let pp_open_vbox f indent = Pretty.open_box f indent Vertical
let pp_open_hvbox f indent = Pretty.open_box f indent All_or_none
let pp_open_hovbox f indent = Pretty.open_box f indent Packing
let pp_open_box f indent = Pretty.open_box f indent Structural
let pp_close_box f () = Pretty.close_box f

let pp_print_custom_break f ~fits ~breaks =
  let before, spaces, after = fits in
  add_break f (String.length before + spaces + String.length after) (Break (fits, breaks))

let pp_print_break f spaces offset = add_break f spaces (Break (("", spaces, ""), ("", offset, "")))
let pp_print_space f () = pp_print_break f 1 0
let pp_print_cut f () = pp_print_break f 0 0

let pp_force_newline f () = add f Newline
let pp_print_if_newline f () = add f If_newline

let pp_print_flush f () = finish f ~newline:false; f.out_flush ()
let pp_print_newline f () = finish f ~newline:true; f.out_flush ()

let pp_open_tbox f () = open_table f
let pp_close_tbox f () = close_table f
let pp_set_tab f () = add f Set_tab
let pp_print_tbreak f spaces offset = add_break f spaces (Tab_break (spaces, offset))
let pp_print_tab f () = pp_print_tbreak f 0 0

(* Values *)

let pp_print_as f size s = add_text f size s
let pp_print_string f s = add_text f (String.length s) s
let pp_print_bytes f b = pp_print_string f (Bytes.to_string b)
let pp_print_int f n = pp_print_string f (string_of_int n)
let pp_print_float f x = pp_print_string f (string_of_float x)
let pp_print_bool f b = pp_print_string f (string_of_bool b)
let pp_print_char f c = pp_print_string f (CamlinternalConversion.of_char c)

let pp_print_iter ?(pp_sep = pp_print_cut) iter print f items =
  let first = ref true in
  iter (fun x -> if !first then first := false else pp_sep f (); print f x) items

let pp_print_list ?pp_sep print f l = pp_print_iter ?pp_sep List.iter print f l
let pp_print_seq ?pp_sep print f s = pp_print_iter ?pp_sep Seq.iter print f s
let pp_print_array ?pp_sep print f a = pp_print_iter ?pp_sep Array.iter print f a

let pp_print_option ?(none =
  fun _ () -> ()) print f = function None -> none f () | Some x -> print f x

let pp_print_result ~ok ~error f = function Ok x -> ok f x | Error e -> error f e

let pp_print_either ~left ~right f =
  function Either.Left x -> left f x | Either.Right x -> right f x

let pp_print_nothing _ () = ()

let pp_print_text f s =
  let word start stop = pp_print_string f (CamlinternalDirective.between s start stop) in
  let rec from start i =
    if i = String.length s then (if start < i then word start i)
    else
      match String.unsafe_get s i with
      | ' ' -> word start i; pp_print_space f (); from (i + 1) (i + 1)
      | '\n' -> word start i; pp_force_newline f (); from (i + 1) (i + 1)
      | _ -> from start (i + 1)
  in
  from 0 0

(* Limits *)

let pp_get_max_indent f () = f.max_indent

let pp_set_max_indent f n =
  if n > 1 && n < f.margin then (
    f.min_space <- f.margin - n;
    f.max_indent <- n;
    reset f)

let pp_get_margin f () = f.margin

let pp_set_margin f n =
  if n >= 1 then (
    f.margin <- Int.min n (unbounded - 1);
    pp_set_max_indent f
      (if f.max_indent <= f.margin then f.max_indent
       else Int.max (f.margin - f.min_space) (f.margin / 2)))

type geometry = { max_indent : int; margin : int }

let geometry_fault { max_indent; margin } =
  if max_indent < 2 then Some "max_indent < 2"
  else if margin <= max_indent then Some "margin <= max_indent"
  else None

let check_geometry geometry = Option.is_none (geometry_fault geometry)
let pp_get_geometry f () = { max_indent = pp_get_max_indent f (); margin = pp_get_margin f () }

let pp_update_geometry f update =
  let { max_indent; margin } = update (pp_get_geometry f ()) in
  pp_set_margin f margin;
  pp_set_max_indent f max_indent

let pp_safe_set_geometry f ~max_indent ~margin =
  if check_geometry { max_indent; margin } then
    pp_update_geometry f (fun _ -> { max_indent; margin })

let pp_set_geometry f ~max_indent ~margin =
  match geometry_fault { max_indent; margin } with
  | Some fault -> invalid_arg ("Format.pp_set_geometry: " ^ fault)
  | None -> pp_safe_set_geometry f ~max_indent ~margin

let pp_set_max_boxes f n = if n > 1 then f.max_boxes <- n
let pp_get_max_boxes f () = f.max_boxes
let pp_over_max_boxes f () = f.depth = f.max_boxes
let pp_set_ellipsis_text f s = f.ellipsis <- s
let pp_get_ellipsis_text f () = f.ellipsis

(* Tags *)

type stag = Pretty.stag = ..
type tag = string
type stag += String_tag of tag

let pp_open_stag f tag = Pretty.open_tag f tag
let pp_close_stag f () = Pretty.close_tag f
let pp_open_tag f name = pp_open_stag f (String_tag name)
let pp_close_tag = pp_close_stag

let pp_set_print_tags f on = f.prints_tags <- on
let pp_set_mark_tags f on = f.marks_tags <- on
let pp_set_tags f on = f.prints_tags <- on; f.marks_tags <- on
let pp_get_print_tags f () = f.prints_tags
let pp_get_mark_tags f () = f.marks_tags

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

type formatter_tag_functions = {
  mark_open_tag : tag -> string;
  mark_close_tag : tag -> string;
  print_open_tag : tag -> unit;
  print_close_tag : tag -> unit;
}

let on_strings default f = function String_tag name -> f name | _ -> default

let pp_set_formatter_stag_functions f functions =
  f.mark_open <- functions.mark_open_stag;
  f.mark_close <- functions.mark_close_stag;
  f.print_open <- functions.print_open_stag;
  f.print_close <- functions.print_close_stag

let pp_get_formatter_stag_functions f () =
  { mark_open_stag = f.mark_open; mark_close_stag = f.mark_close;
    print_open_stag = f.print_open; print_close_stag = f.print_close }

let pp_set_formatter_tag_functions f functions =
  f.mark_open <- on_strings "" functions.mark_open_tag;
  f.mark_close <- on_strings "" functions.mark_close_tag;
  f.print_open <- on_strings () functions.print_open_tag;
  f.print_close <- on_strings () functions.print_close_tag

let pp_get_formatter_tag_functions f () =
  let named g name = g (String_tag name) in
  { mark_open_tag = named f.mark_open; mark_close_tag = named f.mark_close;
    print_open_tag = named f.print_open; print_close_tag = named f.print_close }

(* Devices *)

type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

(* The engine asks only for good ranges. Skipping a bad one, where raising would
   be usual, keeps an exception that depends on the text out of every printer. *)

let in_range write s offset n =
  if not (CamlinternalPrim.outside (String.length s) offset n) then write s offset n

let to_channel channel = in_range (CamlinternalPrim.write channel)

let to_buffer buffer =
  in_range (fun s offset n -> Buffer.add_string buffer (CamlinternalPrim.string_sub s offset n))

let pp_set_formatter_output_functions (f : formatter) write flush =
  f.Pretty.out_string <- write;
  f.Pretty.out_flush <- flush

let pp_get_formatter_output_functions f () = (f.Pretty.out_string, f.Pretty.out_flush)

let pp_set_all_formatter_output_functions f ~out ~flush ~newline ~spaces =
  pp_set_formatter_output_functions f out flush;
  f.Pretty.out_newline <- newline;
  f.Pretty.out_spaces <- spaces

let pp_get_all_formatter_output_functions f () =
  (f.Pretty.out_string, f.Pretty.out_flush, f.Pretty.out_newline, f.Pretty.out_spaces)

let pp_set_formatter_out_functions f device =
  pp_set_all_formatter_output_functions f ~out:device.out_string ~flush:device.out_flush
    ~newline:device.out_newline ~spaces:device.out_spaces;
  f.Pretty.out_indent <- device.out_indent

let pp_get_formatter_out_functions f () =
  let out_string, out_flush, out_newline, out_spaces = pp_get_all_formatter_output_functions f () in
  { out_string; out_flush; out_newline; out_spaces; out_indent = f.Pretty.out_indent }

let pp_set_formatter_out_channel f channel =
  pp_set_formatter_output_functions f (to_channel channel) (fun () -> flush channel);
  use_plain_spacing f

let make_formatter write flush =
  create write flush
    (on_strings "" (fun name -> "<" ^ name ^ ">"))
    (on_strings "" (fun name -> "</" ^ name ^ ">"))

let formatter_of_out_channel channel = make_formatter (to_channel channel) (fun () -> flush channel)
let formatter_of_buffer buffer = make_formatter (to_buffer buffer) ignore

let formatter_of_out_functions device =
  let f = make_formatter device.out_string device.out_flush in
  pp_set_formatter_out_functions f device;
  f

let flushed_at_exit channel =
  let f = formatter_of_out_channel channel in
  at_exit (fun () -> pp_print_flush f ());
  f

let err_formatter = flushed_at_exit stderr
let std_formatter = flushed_at_exit stdout

let take_text f buffer =
  finish f ~newline:false;
  let text = Buffer.contents buffer in
  Buffer.reset buffer;
  text

let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf
let flush_str_formatter () = take_text str_formatter stdbuf

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer = { mutable latest_first : symbolic_output_item list }

let make_symbolic_output_buffer () = { latest_first = [] }
let clear_symbolic_output_buffer record = record.latest_first <- []
let add_symbolic_output_item record item = record.latest_first <- item :: record.latest_first
let get_symbolic_output_buffer record = List.rev record.latest_first

let flush_symbolic_output_buffer record =
  let items = get_symbolic_output_buffer record in
  clear_symbolic_output_buffer record;
  items

let formatter_of_symbolic_output_buffer record =
  let note = add_symbolic_output_item record in
  formatter_of_out_functions
    { out_string = (fun s offset n -> note (Output_string (String.sub s offset n)));
      out_flush = (fun () -> note Output_flush);
      out_newline = (fun () -> note Output_newline);
      out_spaces = (fun n -> note (Output_spaces n));
      out_indent = (fun n -> note (Output_indent n)) }

(* Formats *)

module Layout = CamlinternalLayout

let text_of print =
  let buffer = Buffer.create 64 in
  let f = formatter_of_buffer buffer in
  print f;
  take_text f buffer

let run f items = Layout.run (fun name -> String_tag name) text_of f items
let collect k format = CamlinternalFormatBasics.(format.print k Start)
let printers pieces = Layout.items (fun print -> Layout.Printer print) pieces

let kfprintf k f format = collect (fun pieces -> run f (printers pieces); k f) format
let kdprintf k format = collect (fun pieces -> k (fun f -> run f (printers pieces))) format
let kasprintf k format = kdprintf (fun print -> k (text_of print)) format

let ksprintf k format =
  let items = Layout.items (fun make -> Layout.Argument (make ())) in
  collect (fun pieces -> k (text_of (fun f -> run f (items pieces)))) format

let kprintf = ksprintf

let fprintf f format = kfprintf ignore f format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let dprintf format = kdprintf (fun print -> print) format
let asprintf format = kasprintf (fun text -> text) format
let sprintf format = ksprintf (fun text -> text) format

let bprintf buffer format =
  kfprintf (fun f -> finish f ~newline:false) (formatter_of_buffer buffer) format

let ikfprintf k f format = collect (fun _ -> k f) format
let ifprintf f format = ikfprintf ignore f format

(* The standard formatter *)

let open_hbox () = pp_open_hbox std_formatter ()
let open_vbox indent = pp_open_vbox std_formatter indent
let open_hvbox indent = pp_open_hvbox std_formatter indent
let open_hovbox indent = pp_open_hovbox std_formatter indent
let open_box indent = pp_open_box std_formatter indent
let close_box () = pp_close_box std_formatter ()
let print_break spaces offset = pp_print_break std_formatter spaces offset
let print_space () = pp_print_space std_formatter ()
let print_cut () = pp_print_cut std_formatter ()
let force_newline () = pp_force_newline std_formatter ()
let print_if_newline () = pp_print_if_newline std_formatter ()
let print_flush () = pp_print_flush std_formatter ()
let print_newline () = pp_print_newline std_formatter ()
let open_tbox () = pp_open_tbox std_formatter ()
let close_tbox () = pp_close_tbox std_formatter ()
let set_tab () = pp_set_tab std_formatter ()
let print_tbreak spaces offset = pp_print_tbreak std_formatter spaces offset
let print_tab () = pp_print_tab std_formatter ()
let print_as size s = pp_print_as std_formatter size s
let print_string s = pp_print_string std_formatter s
let print_bytes b = pp_print_bytes std_formatter b
let print_int n = pp_print_int std_formatter n
let print_float x = pp_print_float std_formatter x
let print_bool b = pp_print_bool std_formatter b
let print_char c = pp_print_char std_formatter c
let get_max_indent () = pp_get_max_indent std_formatter ()
let set_max_indent n = pp_set_max_indent std_formatter n
let get_margin () = pp_get_margin std_formatter ()
let set_margin n = pp_set_margin std_formatter n
let get_geometry () = pp_get_geometry std_formatter ()
let update_geometry update = pp_update_geometry std_formatter update
let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry std_formatter ~max_indent ~margin
let set_geometry ~max_indent ~margin = pp_set_geometry std_formatter ~max_indent ~margin
let set_max_boxes n = pp_set_max_boxes std_formatter n
let get_max_boxes () = pp_get_max_boxes std_formatter ()
let over_max_boxes () = pp_over_max_boxes std_formatter ()
let set_ellipsis_text s = pp_set_ellipsis_text std_formatter s
let get_ellipsis_text () = pp_get_ellipsis_text std_formatter ()
let open_stag tag = pp_open_stag std_formatter tag
let close_stag () = pp_close_stag std_formatter ()
let open_tag name = pp_open_tag std_formatter name
let close_tag () = pp_close_tag std_formatter ()
let set_print_tags on = pp_set_print_tags std_formatter on
let set_mark_tags on = pp_set_mark_tags std_formatter on
let set_tags on = pp_set_tags std_formatter on
let get_print_tags () = pp_get_print_tags std_formatter ()
let get_mark_tags () = pp_get_mark_tags std_formatter ()
let set_formatter_stag_functions fs = pp_set_formatter_stag_functions std_formatter fs
let get_formatter_stag_functions () = pp_get_formatter_stag_functions std_formatter ()
let set_formatter_tag_functions fs = pp_set_formatter_tag_functions std_formatter fs
let get_formatter_tag_functions () = pp_get_formatter_tag_functions std_formatter ()

let set_formatter_output_functions write flush =
  pp_set_formatter_output_functions std_formatter write flush

let get_formatter_output_functions () = pp_get_formatter_output_functions std_formatter ()

let set_all_formatter_output_functions ~out ~flush ~newline ~spaces =
  pp_set_all_formatter_output_functions std_formatter ~out ~flush ~newline ~spaces

let get_all_formatter_output_functions () = pp_get_all_formatter_output_functions std_formatter ()
let set_formatter_out_functions device = pp_set_formatter_out_functions std_formatter device
let get_formatter_out_functions () = pp_get_formatter_out_functions std_formatter ()
let set_formatter_out_channel channel = pp_set_formatter_out_channel std_formatter channel
