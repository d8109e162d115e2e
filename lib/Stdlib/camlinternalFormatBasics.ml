(* The representation of formats. CamlinternalFormat builds them. *)

(* What a format has to print, last piece first. *)
type ('b, 'c) pieces =
  | Start
  | Replay  (* Like [Start], but asks for each argument's exact, plain text. *)
  | Text of ('b, 'c) pieces * string  (* Literal text, with any [@] in it. *)
  | Data of ('b, 'c) pieces * string  (* A converted argument. *)
  | Call of ('b, 'c) pieces * ('b -> 'c)
  | Flush of ('b, 'c) pieces
  | Star of ('b, 'c) pieces * int  (* A [*], until its conversion takes it. *)

(* An input, and a function that matches it against the format's text as far as
   the next conversion with a result, and gives that conversion's token. *)
type 'b scanner = 'b * (unit -> string)

(* [print k pieces] takes the arguments, and gives [k] all the pieces.

   [scan k] takes the readers of any [%r], and gives [k] a function that reads
   every token and only then passes their values to a receiver. *)
type ('a, 'b, 'c, 'd, 'e, 'f) format6 = {
  text : string;
  print : (('b, 'c) pieces -> 'f) -> ('b, 'c) pieces -> 'a;
  scan : (('b scanner -> 'a -> 'f) -> 'e) -> 'd;
}
