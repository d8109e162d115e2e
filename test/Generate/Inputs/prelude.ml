type colour = Red | Green | Blue
type shape =
  | Dot | Circle of float | Gap | Rect of int * int | Named of string * shape
  | Box of { mutable w : int; h : float }
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type vec = { mutable vx : float; vy : float }
type 'a cell = { key : int; mutable item : 'a; weight : float }
type 'a both = { left : 'a; right : 'a }
type 'a wrap = Wrap of 'a
type tag = [ `A | `B of int | `C of float * string | `D ]
type poly = { apply : 'a. 'a -> 'a -> 'a }

exception Plain
exception Code of int
exception Detail of string * float
exception Nested of exn
exception Alias = Code

module Ints = Map.Make (Int)
module Sealed : sig
  type 'a t
  val make : 'a -> 'a t
  val get : 'a t -> 'a
  val set : 'a t -> 'a -> unit
  val writes : 'a t -> int
end = struct
  type 'a t = { mutable value : 'a; count : int ref }
  let make value = { value; count = ref 0 }
  let get t = t.value
  let set t value = t.value <- value; incr t.count
  let writes t = !(t.count)
end

type buffer = Buffer.t
type 'a queue = 'a Queue.t
type 'a stack = 'a Stack.t
type 'a table = (int, 'a) Hashtbl.t
type 'a map = 'a Ints.t
type 'a seq = 'a Seq.t
type 'a sealed = 'a Sealed.t

(* A value is built with no exception, even by its type. *)
let bytes_of c = try Bytes.make 3 c with Invalid_argument _ -> Bytes.empty
let queue_of x = let q = Queue.create () in Queue.add x q; q
let stack_of x = let s = Stack.create () in Stack.push x s; s
let table_of k x : _ table = let t = Hashtbl.create 1 in Hashtbl.add t k x; t

(* These keep data from doubling in a loop. *)
let rec take n = function x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let clip s = if String.length s > 40 then String.sub s 0 40 else s

let say s = print_string s; print_char ' '
let group items = "(" ^ String.concat "," items ^ ")"
let show_any _ = "_"
let show_unit () = "()"
let show_bool = string_of_bool
let show_int = string_of_int
let show_int32 = Int32.to_string
let show_int64 = Int64.to_string
let show_nativeint = Nativeint.to_string
let show_float (x : float) = if x <> x then "nan" else show_int64 (Int64.bits_of_float x)
let show_char c = show_int (Char.code c)
let show_string (s : string) = s
let show_bytes = Bytes.to_string
let show_buffer = Buffer.contents
let show_tuple2 f g (a, b) = group [ f a; g b ]
let show_tuple3 f g h (a, b, c) = group [ f a; g b; h c ]
let show_option f = function None -> "None" | Some x -> "Some " ^ f x
let show_list f l = group (List.map f l)
let show_array f a = show_list f (Array.to_list a)
let show_ref f r = f !r
let show_lazy_t f l = f (Lazy.force l)
let show_colour = function Red -> "Red" | Green -> "Green" | Blue -> "Blue"
let rec show_shape = function
  | Dot -> "Dot"
  | Gap -> "Gap"
  | Circle r -> show_float r
  | Rect (a, b) -> group [ show_int a; show_int b ]
  | Named (name, s) -> name ^ show_shape s
  | Box { w; h } -> group [ show_int w; show_float h ]
let rec show_tree f = function
  | Leaf -> "."
  | Node (l, x, r) -> group [ show_tree f l; f x; show_tree f r ]
let show_vec v = group [ show_float v.vx; show_float v.vy ]
let show_cell f c = group [ show_int c.key; f c.item; show_float c.weight ]
let show_both f b = group [ f b.left; f b.right ]
let show_wrap f (Wrap x) = f x
let show_tag : tag -> string = function
  | `A -> "A" | `D -> "D" | `B n -> show_int n | `C (x, s) -> show_float x ^ s
let rec show_exn = function
  | Plain -> "Plain" | Exit -> "Exit" | Not_found -> "Not_found"
  | Division_by_zero -> "Division_by_zero" | Stack_overflow -> "Stack_overflow"
  | Code n -> show_int n
  | Detail (s, x) -> s ^ show_float x
  | Nested e -> "Nested " ^ show_exn e
  | Failure s | Invalid_argument s -> s
  | Match_failure (_, line, column) | Assert_failure (_, line, column) ->
      group [ show_int line; show_int column ]
  | _ -> "exception"
let show_queue f q = Queue.fold (fun s x -> s ^ f x) "" q
let show_stack f s = Stack.fold (fun s x -> s ^ f x) "" s
let show_table f t = Hashtbl.fold (fun k x s -> s ^ show_int k ^ f x) t ""
let show_map f m = show_list (show_tuple2 show_int f) (Ints.bindings m)
let show_seq f s = show_list f (List.of_seq s)
let show_sealed f s = group [ f (Sealed.get s); show_int (Sealed.writes s) ]
