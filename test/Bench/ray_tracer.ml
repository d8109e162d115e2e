(* Rays through spheres, with vectors as records and hits as options. *)

type vector = { x : float; y : float; z : float }
type sphere = { centre : vector; radius : float; shine : float }

let ( +| ) a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let ( -| ) a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let ( *| ) s a = { x = s *. a.x; y = s *. a.y; z = s *. a.z }
let dot a b = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)
let unit v = 1. /. sqrt (dot v v) *| v

let scene =
  List.init 24 (fun i ->
      let t = float i in
      let centre = { x = 3. *. cos t; y = 3. *. sin (2. *. t); z = 8. +. (t /. 4.) } in
      { centre; radius = 0.9; shine = 0.3 +. (t /. 50.) })

let meet origin direction sphere =
  let v = sphere.centre -| origin in
  let b = dot v direction in
  let discriminant = (b *. b) -. dot v v +. (sphere.radius *. sphere.radius) in
  if discriminant < 0. then None
  else
    let t = b -. sqrt discriminant in
    if t > 1e-6 then Some t else None

let nearest origin direction =
  let closer best sphere =
    match (meet origin direction sphere, best) with
    | Some t, Some (t', _) when t >= t' -> best
    | Some t, _ -> Some (t, sphere)
    | None, _ -> best
  in
  List.fold_left closer None scene

let light = unit { x = 1.; y = 3.; z = -2. }

let rec trace depth origin direction =
  match nearest origin direction with
  | None -> 0.1
  | Some (t, sphere) ->
      let point = origin +| (t *| direction) in
      let normal = unit (point -| sphere.centre) in
      let lit = if nearest point light = None then max 0. (dot normal light) else 0. in
      if depth = 0 then lit
      else lit +. (sphere.shine *. trace (depth - 1) point (direction -| (2. *. dot direction normal *| normal)))

let rounds = 20

let () =
  let size = 250 and total = ref 0. in
  let at n = (float n /. float size) -. 0.5 in
  for frame = 1 to rounds do
    let eye = { x = float frame /. 100.; y = 0.; z = 0. } in
    for row = 0 to size - 1 do
      for column = 0 to size - 1 do
        total := !total +. trace 4 eye (unit { x = at column; y = at row; z = 1. })
      done
    done
  done;
  Printf.printf "%.6f\n" !total
