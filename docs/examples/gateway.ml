(* A request handler with two kinds of rule. Session keys are confidential:
   they reach no reply and no log. Requests are untrusted: none of their text
   reaches a database query until it has been validated.

     sluice --run gateway.ml < gateway.txt 2> log

   Taint is a level like any other. Replies and the log may echo a request, so
   their channels are `untrusted`, and a query has to be `public`. *)

[@@@flow.order untrusted; keys]
[@@@flow.channel stdin untrusted]
[@@@flow.channel stdout untrusted]
[@@@flow.channel stderr untrusted]
[@@@flow.channel exit untrusted]

(* Requests *)

type request = {
  verb : string;
  path : string list;
  parameters : (string * string) list;
}

let split_at separator text =
  match String.split_on_char separator text with
  | [] -> (text, "")
  | first :: rest -> (first, String.concat (String.make 1 separator) rest)

let pieces separator text =
  List.filter (fun piece -> piece <> "") (String.split_on_char separator text)

let parse_request line =
  let verb, target = split_at ' ' line in
  let path, query = split_at '?' target in
  {
    verb;
    path = pieces '/' path;
    parameters = List.map (split_at '=') (pieces '&' query);
  }

let parameter name request =
  List.find_map
    (fun (key, value) -> if String.equal key name then Some value else None)
    request.parameters

(* Replies *)

type reply = { status : int; body : string }

let ok body = { status = 200; body }
let refuse status body = { status; body }

(* Validation. Each of these two vouches for what it lets through. They pass it
   on to a function, since what is read out of an untrusted option would be
   untrusted again. *)

let is_name_character = function
  | 'a' .. 'z' | '0' .. '9' | '_' -> true
  | _ -> false

let with_name text continue =
  let length = String.length text in
  if length >= 1 && length <= 32 && String.for_all is_name_character text then
    continue (text [@flow.declassify public])
  else refuse 400 ("bad name: " ^ text)

let with_limit text continue =
  match int_of_string_opt text with
  | Some n when n >= 1 && n <= 100 -> continue (n [@flow.declassify public])
  | Some _ | None -> refuse 400 ("bad limit: " ^ text)

(* The database. A request may choose which query runs, but not its text. *)

module Database : sig
  val run : string -> string
end = struct
  let count = ref 0

  let run query =
    incr count;
    Printf.sprintf "query %d: %s" !count (query [@flow.at_most public])
end

(* Sessions *)

type account = {
  user : string;
  key : string; [@flow.level keys]
  mutable failures : int;
}

let accounts =
  [
    { user = "ada"; key = "k-7f3a"; failures = 0 };
    { user = "grace"; key = "k-91bc"; failures = 0 };
  ]

let most_failures = 2

(* Whoever sends a key may learn whether it is right. *)
let is_key account guess =
  (String.equal account.key guess [@flow.declassify untrusted])

type access = Granted of account | Denied | Locked

let authenticate request =
  let user = Option.value (parameter "user" request) ~default:"" in
  let guess = Option.value (parameter "key" request) ~default:"" in
  match List.find_opt (fun a -> String.equal a.user user) accounts with
  | None -> Denied
  | Some account when account.failures >= most_failures -> Locked
  | Some account when is_key account guess ->
      account.failures <- 0;
      Granted account
  | Some account ->
      account.failures <- account.failures + 1;
      Printf.eprintf "wrong key for %s\n" account.user;
      Denied

(* Routes *)

(* `sprintf` writes to a buffer, so its result would be as untrusted as the
   branch that calls it. `^` writes to nothing. *)
let select table limit =
  Database.run ("SELECT * FROM " ^ table ^ " LIMIT " ^ string_of_int limit)

let list_rows table request =
  let limit = Option.value (parameter "limit" request) ~default:"10" in
  with_name table @@ fun table ->
  with_limit limit @@ fun limit -> ok (select table limit)

let route account request =
  match (request.verb, request.path) with
  | "GET", [ "whoami" ] -> ok account.user
  | "GET", [ "tables"; table ] -> list_rows table request
  | "GET", _ -> refuse 404 ("no /" ^ String.concat "/" request.path)
  | verb, _ -> refuse 405 (verb ^ " is not allowed")

let handle request =
  match authenticate request with
  | Granted account -> route account request
  | Denied -> refuse 401 "who are you?"
  | Locked -> refuse 423 "locked"

let () =
  let served = ref 0 in
  try
    while true do
      let reply = handle (parse_request (input_line stdin)) in
      Printf.printf "%d %s\n" reply.status reply.body;
      incr served
    done
  with End_of_file -> Printf.eprintf "served %d requests\n" !served
