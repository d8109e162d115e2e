[@@@flow.order nurse < doctor; billing]
[@@@flow.channel stdout nurse]
[@@@flow.channel stderr (doctor + billing)]

type patient = {
  name : string;
  dose : int; [@flow.level nurse]
  diagnosis : string; [@flow.level doctor]
  owes : int; [@flow.level billing]
}

let patients = [ { name = "Ada"; dose = 20; diagnosis = "flu"; owes = 150 } ]

let () =
  List.iter
    (fun p ->
      Printf.printf "%s: %d mg\n" p.name p.dose;
      Printf.eprintf "%s: %s, owes %d\n" p.name p.diagnosis p.owes)
    patients
