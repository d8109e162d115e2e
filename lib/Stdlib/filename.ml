(* Unix paths. *)

open CamlinternalPrim

let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"

let concat directory name =
  if directory = "" || String.ends_with ~suffix:"/" directory then directory ^ name
  else directory ^ "/" ^ name

let is_relative path = not (String.starts_with ~prefix:"/" path)

let is_implicit path =
  is_relative path
  && not (String.starts_with ~prefix:"./" path || String.starts_with ~prefix:"../" path)

(* Where the run of characters that satisfy [p] and end at [stop] begins. *)
let rec run_start p path stop =
  if stop > 0 && p (string_get path (stop - 1)) then run_start p path (stop - 1) else stop

let before_slashes path stop = run_start (fun c -> c = '/') path stop
let before_name path stop = run_start (fun c -> c <> '/') path stop

let basename path =
  let stop = before_slashes path (string_length path) in
  let start = before_name path stop in
  if path = "" then "." else if stop = 0 then "/" else string_sub path start (stop - start)

let dirname path =
  let start = before_name path (before_slashes path (string_length path)) in
  match before_slashes path start with
  | 0 -> if is_relative path then "." else "/"
  | stop -> string_sub path 0 stop

let check_suffix path suffix = String.ends_with ~suffix path

let chop_suffix path suffix =
  let n = string_length path - string_length suffix in
  if n < 0 then invalid_arg "Filename.chop_suffix" else string_sub path 0 n

let chop_suffix_opt ~suffix path =
  if check_suffix path suffix then
    Some (string_sub path 0 (string_length path - string_length suffix))
  else None

(* The dots that start a name are no extension. *)
let extension_start path =
  let n = string_length path in
  let dot = run_start (fun c -> c <> '.' && c <> '/') path n - 1 in
  if dot < 0 || string_get path dot <> '.' then n
  else if run_start (fun c -> c = '.') path dot = before_name path dot then n
  else dot

let extension path =
  let start = extension_start path in
  string_sub path start (string_length path - start)

let remove_extension path = string_sub path 0 (extension_start path)

let chop_extension path =
  if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path

let quote word = "'" ^ String.concat "'\\''" (String.split_on_char '\'' word) ^ "'"

let quote_command command ?stdin ?stdout ?stderr arguments =
  let redirect operator = function None -> "" | Some path -> operator ^ quote path in
  String.concat " " (List.map quote (command :: arguments))
  ^ redirect " <" stdin ^ redirect " >" stdout
  ^ if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr

(* Temporary files *)

let temp_dir_name = Option.value (Sys.getenv_opt "TMPDIR") ~default:"/tmp"

let chosen_directory = ref temp_dir_name

let get_temp_dir_name () = !chosen_directory
let set_temp_dir_name directory = chosen_directory := directory

(* Tries random names until [create] accepts one. *)
let with_fresh_name directory prefix suffix create =
  let rec attempt left =
    let middle = CamlinternalText.format_int "%06x" (random_seed () land 0xFF_FFFF) in
    let path = concat directory (prefix ^ middle ^ suffix) in
    try create path with Sys_error _ when left > 0 -> attempt (left - 1)
  in
  attempt 20

let open_temp_file ?(mode = [ Open_text ]) ?(perms = 0o600) ?(temp_dir =
  !chosen_directory) prefix suffix =
  with_fresh_name temp_dir prefix suffix (fun path ->
      (path, open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms path))

let temp_file ?temp_dir prefix suffix =
  let path, channel = open_temp_file ?temp_dir prefix suffix in
  close_out channel;
  path

let temp_dir ?(temp_dir = !chosen_directory) ?(perms = 0o700) prefix suffix =
  with_fresh_name temp_dir prefix suffix (fun path -> Sys.mkdir path perms; path)
