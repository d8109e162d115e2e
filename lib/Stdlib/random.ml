(* Pseudo-random numbers, in OCaml 4.13's sequence. *)

open CamlinternalPrim

module State = struct
  (* A lagged Fibonacci generator of 30-bit words, with lags 55 and 24. *)
  type t = { words : int array; mutable index : int }

  let word_mask = 0x3FFF_FFFF

  let reseed state seed =
    let seed = if array_length seed = 0 then [| 0 |] else seed in
    let n = array_length seed in
    for i = 0 to 54 do
      array_set state.words i i
    done;
    let digest = ref "x" in
    for i = 0 to 54 + if n > 55 then n else 55 do
      let text = !digest ^ string_of_int (array_get seed (unsafe_mod i n)) in
      digest := md5 text 0 (string_length text);
      let noise = Int32.to_int (get32 (as_bytes !digest) 0) and j = i mod 55 in
      array_set state.words j (array_get state.words j lxor noise land word_mask)
    done;
    state.index <- 0

  let system_seed () = [| random_seed (); random_seed (); random_seed () |]

  let make seed =
    let state = { words = array_make 55 0; index = 0 } in
    reseed state seed;
    state

  let make_self_init () = make (system_seed ())
  let copy state = { words = array_sub state.words 0 55; index = state.index }

  let bits state =
    let i = if state.index = 54 then 0 else state.index + 1 in
    let old = array_get state.words i in
    let lagged = array_get state.words (if i >= 31 then i - 31 else i + 24) in
    let word = (lagged + (old lxor (old lsr 25))) land word_mask in
    array_set state.words i word;
    state.index <- i;
    word

  (* Draws up to [top] until the result is not in the last, incomplete, multiple
     of [bound], which would bias it. *)
  let rec below draw top state bound =
    let r = draw state in
    let v = unsafe_mod r bound in
    if r - v > top - bound + 1 then below draw top state bound else v

  let int state bound =
    if bound <= 0 || bound > word_mask then invalid_arg "Random.int"
    else below bits word_mask state bound

  let high_bits31 state =
    let low = bits state lsr 15 in
    ((bits state lsr 14) lsl 15) lor low

  let high_bits62 state =
    let low = bits state lsr 10 in
    let middle = bits state lsr 9 in
    ((bits state lsr 9) lsl 41) lor (middle lsl 20) lor low

  let full_int state bound =
    if bound <= 0 then invalid_arg "Random.full_int"
    else if bound <= word_mask then below bits word_mask state bound
    else if bound <= 0x7FFF_FFFF then below high_bits31 0x7FFF_FFFF state bound
    else below high_bits62 max_int state bound

  let low_bits31 state =
    let low = bits state in
    ((bits state land 1) lsl 30) lor low

  let int32 state bound =
    if bound <= 0l then invalid_arg "Random.int32"
    else Int32.of_int (below low_bits31 0x7FFF_FFFF state (Int32.to_int bound))

  let rec int64 state bound =
    if bound <= 0L then invalid_arg "Random.int64";
    let low = bits state in
    let middle = bits state in
    let high = Int64.shift_left (Int64.of_int (bits state land 7)) 60 in
    let r = Int64.logor high (Int64.of_int ((middle lsl 30) lor low)) in
    let v = Int64.rem r bound in
    if Int64.sub r v > Int64.succ (Int64.sub Int64.max_int bound) then int64 state bound
    else v

  let nativeint state bound = Int64.to_nativeint (int64 state (Int64.of_nativeint bound))

  let float state bound =
    let low = float_of_int (bits state) in
    let high = float_of_int (bits state) in
    ((low *. 0x1p-30) +. high) *. 0x1p-30 *. bound

  let bool state = bits state land 1 = 0

  let bits32 state =
    let low = bits state lsr 14 in
    Int32.of_int (((bits state lsr 14) lsl 16) lor low)

  let bits64 state =
    let low = bits state lsr 9 in
    let middle = bits state lsr 9 in
    let high = Int64.shift_left (Int64.of_int (bits state lsr 8)) 42 in
    Int64.logor high (Int64.of_int ((middle lsl 21) lor low))

  let nativebits state = Int64.to_nativeint (bits64 state)

  let int_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int_in_range";
    let span = max - min + 1 in
    let rec retry () =
      let n = Int64.to_int (bits64 state) in
      if n < min || n > max then retry () else n
    in
    if span > 0 then min + full_int state span else retry ()
end

let default = State.make [| 27182818 |]

let init seed = State.reseed default [| seed |]
let full_init seed = State.reseed default seed
let self_init () = State.reseed default (State.system_seed ())

let bits () = State.bits default
let bits32 () = State.bits32 default
let bits64 () = State.bits64 default
let nativebits () = State.nativebits default
let bool () = State.bool default

let int bound = State.int default bound
let full_int bound = State.full_int default bound
let int32 bound = State.int32 default bound
let int64 bound = State.int64 default bound
let nativeint bound = State.nativeint default bound
let float bound = State.float default bound

let int_in_range ~min ~max = State.int_in_range default ~min ~max

let get_state () = State.copy default

let set_state state =
  array_blit state.State.words 0 default.State.words 0 55;
  default.State.index <- state.State.index
