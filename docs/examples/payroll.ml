(* Payroll. Reads a staff list on the standard input, and writes a report that
   the whole company may read. The payslips go to the standard error, which
   only the payroll office reads.

     sluice --run payroll.ml < payroll.txt 2> payslips

   The report has two things that come from the list: who works where, and each
   department's total cost, if it has enough people to hide any one salary. *)

[@@@flow.order company < office]
[@@@flow.channel stdin office]
[@@@flow.channel stdout company]
[@@@flow.channel stderr office]
[@@@flow.channel exit office]

(* Money is counted in cents. *)
module Money = struct
  let of_string text =
    match String.split_on_char '.' text with
    | [ whole ] -> Option.map (fun n -> n * 100) (int_of_string_opt whole)
    | [ whole; cents ] when String.length cents = 2 ->
        int_of_string_opt (whole ^ cents)
    | _ -> None

  let to_string cents = Printf.sprintf "%d.%02d" (cents / 100) (cents mod 100)
  let percent rate cents = ((cents * rate) + 50) / 100
end

type contract =
  | Salaried of int
  | Hourly of { rate : int; hours : int }

type employee = {
  name : string;
  department : string;
  contract : contract;
  pension_rate : int;
}

(* Reading the list *)

let words line = List.filter (fun w -> w <> "") (String.split_on_char ' ' line)
let ( let* ) = Option.bind

let parse_contract = function
  | [ "salary"; amount ] ->
      let* amount = Money.of_string amount in
      Some (Salaried amount)
  | [ "hourly"; rate; hours ] ->
      let* rate = Money.of_string rate in
      let* hours = int_of_string_opt hours in
      Some (Hourly { rate; hours })
  | _ -> None

let parse_employee line =
  match words line with
  | name :: department :: pension :: contract ->
      let* pension_rate = int_of_string_opt pension in
      let* contract = parse_contract contract in
      Some { name; department; contract; pension_rate }
  | _ -> None

(* A bad line is the office's business. Stopping at it would tell the company,
   by the missing report, that there was one. *)
let read_staff () =
  let rec loop number staff =
    match input_line stdin with
    | exception End_of_file -> List.rev staff
    | line -> (
        match parse_employee line with
        | Some employee -> loop (number + 1) (employee :: staff)
        | None ->
            Printf.eprintf "line %d is left out: %s\n" number line;
            loop (number + 1) staff)
  in
  loop 1 []

(* Pay *)

let normal_hours = 160

let gross = function
  | Salaried amount -> amount
  | Hourly { rate; hours } ->
      let overtime = max 0 (hours - normal_hours) in
      (rate * hours) + Money.percent 50 (rate * overtime)

(* The rate of each band applies to the pay above its threshold. *)
let bands = [ (600_000, 40); (150_000, 20) ]

let tax taxable =
  let step (rest, due) (threshold, rate) =
    let part = max 0 (rest - threshold) in
    (rest - part, due + Money.percent rate part)
  in
  snd (List.fold_left step (taxable, 0) bands)

type payslip = { pay : int; pension : int; withheld : int; net : int }

let payslip employee =
  let pay = gross employee.contract in
  let pension = Money.percent employee.pension_rate pay in
  let withheld = tax (pay - pension) in
  { pay; pension; withheld; net = pay - pension - withheld }

(* The employer matches the pension. *)
let cost employee =
  let slip = payslip employee in
  slip.pay + slip.pension

let print_payslip employee =
  let slip = payslip employee in
  Printf.eprintf "%s: gross %s, pension %s, tax %s, net %s\n" employee.name
    (Money.to_string slip.pay)
    (Money.to_string slip.pension)
    (Money.to_string slip.withheld)
    (Money.to_string slip.net)

(* The report *)

module Departments = Map.Make (String)

let by_department staff =
  let add groups employee =
    Departments.update employee.department
      (fun others -> Some (employee :: Option.value others ~default:[]))
      groups
  in
  Departments.bindings (List.fold_left add Departments.empty staff)

type summary = { title : string; people : string list; total : int option }

let smallest_group = 3

let summarise (title, members) =
  let people = List.sort String.compare (List.map (fun e -> e.name) members) in
  let total =
    if List.length members < smallest_group then None
    else Some (List.fold_left (fun sum e -> sum + cost e) 0 members)
  in
  { title; people; total }

(* The one release: all that a reviewer has to read is `summarise`. *)
let publish staff =
  (List.map summarise (by_department staff) [@flow.declassify company])

let print_summary { title; people; total } =
  Printf.printf "%s (%s): %s\n" title
    (String.concat ", " people)
    (match total with
    | Some cents -> Money.to_string cents
    | None -> "too few people to show")

let () =
  let staff = read_staff () in
  List.iter print_summary (publish staff);
  List.iter print_payslip staff
