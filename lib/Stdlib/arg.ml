(* Command lines. *)

type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

exception Help of string
exception Bad of string

let current = ref 0

(* Help *)

let find_option key options = List.find_opt (fun (name, _, _) -> name = key) options

(* A mistake in the command line; [Wants_help] is reported without a complaint. *)
exception Mistake of string
exception Wants_help

let with_help options =
  let missing key =
    match find_option key options with
    | Some _ -> []
    | None -> [ (key, Unit (fun () -> raise Wants_help), " Display this list of options") ]
  in
  options @ missing "-help" @ missing "--help"

let choices left separator right = function
  | [] -> "<none>"
  | symbols -> left ^ String.concat separator symbols ^ right

let usage_string options usage =
  let line = function
    | _, _, "" -> ""
    | key, Symbol (symbols, _), doc -> "  " ^ key ^ " " ^ choices "{" "|" "}" symbols ^ doc ^ "\n"
    | key, _, doc -> "  " ^ key ^ " " ^ doc ^ "\n"
  in
  String.concat "" (usage :: "\n" :: List.map line (with_help options))

let usage options usage = prerr_string (usage_string options usage)

(* Where a [doc] goes on after the name of the option's argument. *)
let description_start doc =
  let n = String.length doc in
  let rec skip_spaces i = if i < n && doc.[i] = ' ' then skip_spaces (i + 1) else i in
  match (String.index_opt doc '\t', String.index_opt doc ' ') with
  | Some i, _ | None, Some i -> skip_spaces (i + 1)
  | None, None -> n

let align ?(limit = max_int) options =
  let options = with_help options in
  let width = function
    | key, Symbol _, _ -> String.length key
    | key, _, doc -> String.length key + description_start doc
  in
  let column = Int.min limit (List.fold_left (fun w o -> Int.max w (width o)) 0 options) in
  let spaces n = String.make (Int.max 0 n) ' ' in
  let pad ((key, spec, doc) as option) =
    let cut = description_start doc and tab = String.index_opt doc '\t' in
    let text = String.mapi (fun i c -> if Some i = tab then ' ' else c) doc in
    match spec with
    | _ when doc = "" -> option
    | Symbol _ -> (key, spec, "\n   " ^ spaces (column - cut) ^ text)
    | _ ->
        let description = String.sub text cut (String.length text - cut) in
        (key, spec, String.sub text 0 cut ^ spaces (column - width option) ^ description)
  in
  List.map pad options

(* Parsing *)

(* Carries out the option [word], whose argument is [attached] if it had an [=]. *)
let perform can_expand current argv word attached spec =
  let wrong given expected =
    raise (Mistake ("wrong argument '" ^ given ^ "'; option '" ^ word ^ "' expects " ^ expected))
  in
  let words_left () = Array.length !argv - !current - 1 in
  let no_argument () = Option.iter (fun given -> wrong given "no argument") attached in
  let take expected convert use =
    let text =
      match attached with
      | Some text -> text
      | None when words_left () > 0 -> !argv.(!current + 1)
      | None -> raise (Mistake ("option '" ^ word ^ "' needs an argument"))
    in
    (match convert text with Some x -> use x | None -> wrong text expected);
    if attached = None then incr current
  in
  let rec act = function
    | Unit f -> no_argument (); f ()
    | Set r -> no_argument (); r := true
    | Clear r -> no_argument (); r := false
    | Bool f -> take "a boolean" bool_of_string_opt f
    | Int f -> take "an integer" int_of_string_opt f
    | Float f -> take "a float" float_of_string_opt f
    | String f -> take "" Option.some f
    | Set_int r -> act (Int (fun n -> r := n))
    | Set_float r -> act (Float (fun x -> r := x))
    | Set_string r -> act (String (fun s -> r := s))
    | Symbol (symbols, f) ->
        take ("one of: " ^ choices "" " " "" symbols) (fun s -> List.find_opt (( = ) s) symbols) f
    | Tuple specs -> no_argument (); List.iter act specs
    | Rest f ->
        no_argument ();
        while words_left () > 0 do act (String f) done
    | Rest_all f ->
        let words = ref [] in
        act (Rest (fun s -> words := s :: !words));
        f (List.rev !words)
    | Expand f ->
        if not can_expand then
          invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic";
        let words = ref [||] in
        act (String (fun s -> words := f s));
        let cut = !current + 1 in
        argv := Array.concat [ Array.sub !argv 0 cut; !words; Array.sub !argv cut (words_left ()) ]
  in
  act spec

let read_word can_expand current argv options anonymous =
  let word = !argv.(!current) in
  let unknown () =
    if word = "-help" || word = "--help" then raise Wants_help
    else raise (Mistake ("unknown option '" ^ word ^ "'"))
  in
  if not (String.starts_with ~prefix:"-" word) then anonymous word
  else
    match (find_option word options, String.index_opt word '=') with
    | Some (_, spec, _), _ -> perform can_expand current argv word None spec
    | None, None -> unknown ()
    | None, Some i -> (
        let attached = String.sub word (i + 1) (String.length word - i - 1) in
        match find_option (String.sub word 0 i) options with
        | Some (_, spec, _) -> perform can_expand current argv word (Some attached) spec
        | None -> unknown ())

let read_words can_expand current argv options anonymous usage =
  let program = if !current < Array.length !argv then !argv.(!current) else "(?)" in
  incr current;
  while !current < Array.length !argv do
    (try read_word can_expand current argv !options anonymous with
    | Wants_help -> raise (Help (usage_string !options usage))
    | Mistake reason | Bad reason ->
        raise (Bad (program ^ ": " ^ reason ^ ".\n" ^ usage_string !options usage)));
    incr current
  done

let parse_argv_dynamic ?(current = current) argv options anonymous usage =
  read_words false current (ref argv) options anonymous usage

let parse_argv ?current argv options anonymous usage =
  parse_argv_dynamic ?current argv (ref options) anonymous usage

let parse_and_expand_argv_dynamic current argv options anonymous usage =
  read_words true current argv options anonymous usage

let or_exit parse =
  try parse () with
  | Help text -> print_string text; exit 0
  | Bad text -> prerr_string text; exit 2

let parse_dynamic options anonymous usage =
  or_exit (fun () -> parse_argv_dynamic Sys.argv options anonymous usage)

let parse options anonymous usage = parse_dynamic (ref options) anonymous usage

let parse_expand options anonymous usage =
  or_exit (fun () -> read_words true (ref !current) (ref Sys.argv) (ref options) anonymous usage)

let read_ended_by terminator path =
  let pieces =
    String.split_on_char terminator (In_channel.with_open_bin path In_channel.input_all)
  in
  Array.of_list (List.rev (match List.rev pieces with "" :: words | words -> words))

let write_ended_by terminator path words =
  Out_channel.with_open_bin path (fun channel ->
      Array.iter (fun word -> output_string channel word; output_char channel terminator) words)

let read_arg path =
  let without_return word =
    Option.value (Filename.chop_suffix_opt ~suffix:"\r" word) ~default:word
  in
  Array.map without_return (read_ended_by '\n' path)

let read_arg0 path = read_ended_by '\000' path
let write_arg path words = write_ended_by '\n' path words
let write_arg0 path words = write_ended_by '\000' path words
