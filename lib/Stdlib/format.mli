(** Pretty-printing. Text goes into boxes, and a break hint in a box becomes
    spaces or a new line according to the box's kind and the room left.

    In a format, [@[<kind indent>] and [@]] open and close a box; [@ ], [@,] and
    [@;<spaces offset>] are hints; [@\n] breaks the line; [@?] flushes and [@.] also
    ends the line; [@{<tag>] and [@}] enclose a tag; [@<n>] gives the next item a
    width; and [@@] is [@]. *)

(** An output device, and the state of its layout. *)
type formatter

(** {1 Boxes and breaks} *)

(** Open a box whose hints never split, always split, all split unless it fits,
    split when the line is full, or also split to lessen the indentation. *)
val pp_open_hbox : formatter -> unit -> unit
val pp_open_vbox : formatter -> int -> unit
val pp_open_hvbox : formatter -> int -> unit
val pp_open_hovbox : formatter -> int -> unit
val pp_open_box : formatter -> int -> unit
val pp_close_box : formatter -> unit -> unit

(** Hints: text, spaces and text for each outcome; spaces, or an offset to the
    indentation; one space; and none. *)
val pp_print_custom_break :
  formatter -> fits:string * int * string -> breaks:string * int * string -> unit
val pp_print_break : formatter -> int -> int -> unit
val pp_print_space : formatter -> unit -> unit
val pp_print_cut : formatter -> unit -> unit

(** Break the line; and have the next item printed only if it has just been broken. *)
val pp_force_newline : formatter -> unit -> unit
val pp_print_if_newline : formatter -> unit -> unit

(** Close every box and flush the device; the second ends the line too. *)
val pp_print_flush : formatter -> unit -> unit
val pp_print_newline : formatter -> unit -> unit

(** Tables: set a tab stop here, and go to the next, on a new line if none is left. *)
val pp_open_tbox : formatter -> unit -> unit
val pp_close_tbox : formatter -> unit -> unit
val pp_set_tab : formatter -> unit -> unit
val pp_print_tbreak : formatter -> int -> int -> unit
val pp_print_tab : formatter -> unit -> unit

(** {1 Values} *)

(** Print a value; [pp_print_as] counts it as that wide. *)
val pp_print_as : formatter -> int -> string -> unit
val pp_print_string : formatter -> string -> unit
val pp_print_bytes : formatter -> bytes -> unit
val pp_print_int : formatter -> int -> unit
val pp_print_float : formatter -> float -> unit
val pp_print_bool : formatter -> bool -> unit
val pp_print_char : formatter -> char -> unit

(** Print the items of a container, by default with cuts between them. *)
val pp_print_iter :
  ?pp_sep:(formatter -> unit -> unit) -> (('a -> unit) -> 'b -> unit) ->
  (formatter -> 'a -> unit) -> formatter -> 'b -> unit [@@newer]
val pp_print_array :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter ->
  'a array -> unit [@@newer]

val pp_print_list :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter ->
  'a list -> unit
val pp_print_seq :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter ->
  'a Seq.t -> unit

(** Print whichever case is there. *)
val pp_print_option :
  ?none:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter ->
  'a option -> unit
val pp_print_result :
  ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) -> formatter ->
  ('a, 'e) result -> unit
val pp_print_either :
  left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) -> formatter ->
  ('a, 'b) Either.t -> unit

(** Prints nothing. *)
val pp_print_nothing : formatter -> unit -> unit [@@newer]

(** Prints text with each space as a hint and each newline as a break. *)
val pp_print_text : formatter -> string -> unit

(** {1 Limits} *)

(** The column beyond which no box opens, and the width of a line. Setting either
    discards what is pending; a value out of range is ignored. *)
val pp_get_max_indent : formatter -> unit -> int
val pp_set_max_indent : formatter -> int -> unit
val pp_get_margin : formatter -> unit -> int
val pp_set_margin : formatter -> int -> unit

(** Both at once. *)
type geometry = { max_indent : int; margin : int }

(** A geometry needs [2 <= max_indent < margin]. Otherwise [pp_set_geometry] raises
    [Invalid_argument], and the safe one does nothing. *)
val check_geometry : geometry -> bool
val pp_get_geometry : formatter -> unit -> geometry
val pp_update_geometry : formatter -> (geometry -> geometry) -> unit
val pp_safe_set_geometry : formatter -> max_indent:int -> margin:int -> unit
val pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit

(** The depth of boxes from which the ellipsis is printed in their place. *)
val pp_set_max_boxes : formatter -> int -> unit
val pp_get_max_boxes : formatter -> unit -> int
val pp_over_max_boxes : formatter -> unit -> bool
val pp_set_ellipsis_text : formatter -> string -> unit
val pp_get_ellipsis_text : formatter -> unit -> string

(** {1 Tags} *)

(** Annotations around text. Those in a format are strings. *)
type stag = ..
type tag = string
type stag += String_tag of tag

(** Enclose text in a tag. *)
val pp_open_stag : formatter -> stag -> unit
val pp_close_stag : formatter -> unit -> unit
val pp_open_tag : formatter -> tag -> unit
val pp_close_tag : formatter -> unit -> unit

(** Whether tags are printed, marked, or both. At first they are ignored. *)
val pp_set_print_tags : formatter -> bool -> unit
val pp_set_mark_tags : formatter -> bool -> unit
val pp_set_tags : formatter -> bool -> unit
val pp_get_print_tags : formatter -> unit -> bool
val pp_get_mark_tags : formatter -> unit -> bool

(** A mark is output with no width; printing is any action. The second type is for
    string tags alone. *)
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

(** What a formatter does with tags. *)
val pp_set_formatter_stag_functions : formatter -> formatter_stag_functions -> unit
val pp_get_formatter_stag_functions : formatter -> unit -> formatter_stag_functions
val pp_set_formatter_tag_functions : formatter -> formatter_tag_functions -> unit
val pp_get_formatter_tag_functions : formatter -> unit -> formatter_tag_functions

(** {1 Devices} *)

(** How to write part of a string, flush, end a line, and write spaces between
    items or at a line's start. *)
type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

(** Get and set a formatter's device, in whole or in part. *)
val pp_set_formatter_output_functions :
  formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit
val pp_get_formatter_output_functions :
  formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit)
val pp_set_all_formatter_output_functions :
  formatter -> out:(string -> int -> int -> unit) -> flush:(unit -> unit) ->
  newline:(unit -> unit) -> spaces:(int -> unit) -> unit
val pp_get_all_formatter_output_functions :
  formatter -> unit ->
  (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
val pp_set_formatter_out_functions : formatter -> formatter_out_functions -> unit
val pp_get_formatter_out_functions : formatter -> unit -> formatter_out_functions
val pp_set_formatter_out_channel : formatter -> out_channel -> unit

(** New formatters. *)
val make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter
val formatter_of_out_channel : out_channel -> formatter
val formatter_of_buffer : Buffer.t -> formatter
val formatter_of_out_functions : formatter_out_functions -> formatter

(** The formatters of [stderr] and [stdout], which are flushed at exit. *)
val err_formatter : formatter
val std_formatter : formatter

(** A shared buffer, its formatter, and a way to take its text. *)
val stdbuf : Buffer.t
val str_formatter : formatter
val flush_str_formatter : unit -> string

(** A call of a device. *)
type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

(** A record of such calls. *)
type symbolic_output_buffer

(** Keep a record; [flush] gives its items and clears it. *)
val make_symbolic_output_buffer : unit -> symbolic_output_buffer
val clear_symbolic_output_buffer : symbolic_output_buffer -> unit
val add_symbolic_output_item : symbolic_output_buffer -> symbolic_output_item -> unit
val get_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
val flush_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
val formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter

(** {1 Formats} *)

(** Print, then call a continuation: with the formatter, with a function that will
    do the printing, or with the text. *)
val kfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
val kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b
val kprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b

(** The same without a continuation. The printers of [sprintf] give strings. *)
val fprintf : formatter -> ('a, formatter, unit) format -> 'a
val printf : ('a, formatter, unit) format -> 'a
val eprintf : ('a, formatter, unit) format -> 'a
val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a
val asprintf : ('a, formatter, unit, string) format4 -> 'a
val sprintf : ('a, unit, string) format -> 'a
val bprintf : Buffer.t -> ('a, formatter, unit) format -> 'a

(** These take the same arguments and print nothing. *)
val ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
val ifprintf : formatter -> ('a, formatter, unit) format -> 'a

(** {1 The standard formatter} *)

(** Each is its [pp_] namesake, applied to [std_formatter]. *)
val open_hbox : unit -> unit
val open_vbox : int -> unit
val open_hvbox : int -> unit
val open_hovbox : int -> unit
val open_box : int -> unit
val close_box : unit -> unit
val print_break : int -> int -> unit
val print_space : unit -> unit
val print_cut : unit -> unit
val force_newline : unit -> unit
val print_if_newline : unit -> unit
val print_flush : unit -> unit
val print_newline : unit -> unit
val open_tbox : unit -> unit
val close_tbox : unit -> unit
val set_tab : unit -> unit
val print_tbreak : int -> int -> unit
val print_tab : unit -> unit
val print_as : int -> string -> unit
val print_string : string -> unit
val print_bytes : bytes -> unit
val print_int : int -> unit
val print_float : float -> unit
val print_bool : bool -> unit
val print_char : char -> unit
val get_max_indent : unit -> int
val set_max_indent : int -> unit
val get_margin : unit -> int
val set_margin : int -> unit
val get_geometry : unit -> geometry
val update_geometry : (geometry -> geometry) -> unit
val safe_set_geometry : max_indent:int -> margin:int -> unit
val set_geometry : max_indent:int -> margin:int -> unit
val set_max_boxes : int -> unit
val get_max_boxes : unit -> int
val over_max_boxes : unit -> bool
val set_ellipsis_text : string -> unit
val get_ellipsis_text : unit -> string
val open_stag : stag -> unit
val close_stag : unit -> unit
val open_tag : tag -> unit
val close_tag : unit -> unit
val set_print_tags : bool -> unit
val set_mark_tags : bool -> unit
val set_tags : bool -> unit
val get_print_tags : unit -> bool
val get_mark_tags : unit -> bool
val set_formatter_stag_functions : formatter_stag_functions -> unit
val get_formatter_stag_functions : unit -> formatter_stag_functions
val set_formatter_tag_functions : formatter_tag_functions -> unit
val get_formatter_tag_functions : unit -> formatter_tag_functions
val set_formatter_output_functions :
  (string -> int -> int -> unit) -> (unit -> unit) -> unit
val get_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit)
val set_all_formatter_output_functions :
  out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) ->
  spaces:(int -> unit) -> unit
val get_all_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
val set_formatter_out_functions : formatter_out_functions -> unit
val get_formatter_out_functions : unit -> formatter_out_functions
val set_formatter_out_channel : out_channel -> unit
