"""Prints a random program that mixes what the optimiser rewrites.

Its output is a digest of its effects, in the order in which they happen.

usage: random_program.py SEED COUNT
"""

import random
import re
import sys

PRELUDE = """
exception Stop of int
exception Quit
type shape = Dot | Line of int | Box of int * float
type cell = { mutable count : int; mutable weight : float; label : int }
let digest = ref 0
let note n = digest := ((!digest * 31) + n) land 0xfffffff; n
let total = ref 0.0
let kept : (int -> int) ref = ref succ
let twice f x = f (f x)
let compose f g x = f (g x)
let rec repeat n f x = if n <= 0 then x else repeat (n - 1) f (f x)
let rec unwind n k = if n <= 0 then k 1 else 1 + unwind (n - 1) (fun x -> k (x + n))
let ( >>= ) o f = match o with None -> None | Some x -> f x
"""

# `<t>` is an expression of type t, and `<t x:u>` one that may use x, of type u.
# A form that is a leaf comes first.
FORMS = {
    "int": [
        "#", "note <int>", "<int> + <int>", "<int> * <int>", "<int> - <int>",
        "let x = <int> in <int> / (x land 3)", "<int> lsr (<int> land 7)",
        "if <bool> then <int> else <int>", "let x = <int> in <int x:int>",
        "let r = ref <int> in <unit r:ref>; <int r:ref>", "<unit>; <int>",
        "let f = <fun> in <int f:fun>", "let x = <int> in <fun> x",
        "let x, y = <pair> in <int x:int y:int>", "! <ref>",
        "match <option> with None -> <int> | Some x -> <int x:int>",
        "match <shape> with Dot -> <int> | Line x | Box (x, _) -> <int x:int>",
        "match <shape> with Box (x, z) when <bool x:int> -> <int z:float> | _ -> #",
        "try <int> with Stop x -> <int x:int> | Division_by_zero -> <int>",
        "match <int> with x -> <int x:int> | exception Quit -> <int>",
        "if <bool> then raise (Stop <int>) else <int>", "truncate <float> land 255",
        "List.fold_left (fun x y -> <int x:int y:int>) <int> <list>",
        "let x = <shape> in compare x <shape>", "let l = <list> in compare l <list>",
        "twice <fun> <int>", "repeat 3 <fun> <int>", "unwind 2 <fun>",
        "let rec f n = if n <= 0 then <int> else f (n - 1) + <int n:int> in f 2",
        "let c = <cell> in <unit c:cell>; c.count + c.label + truncate c.weight",
        "let l = lazy <int> in <unit>; Lazy.force l + Lazy.force l",
        "let a = [| <int>; <int> |] in a.(<int> land 1) <- <int>; a.(0) - a.(1)",
        "let exception E of int in try if <bool> then raise (E <int>) else # with E x -> x",
    ],
    "bool": [
        "# > 4", "<int> < <int>", "<bool> && <bool>", "<bool> || <bool>",
        "not <bool>", "<float> <= <float>", "<option> = <option>", "<pair> < <pair>",
        "let r = <ref> in r == <ref>", "List.exists (fun x -> <bool x:int>) <list>",
        "List.mem <pair> [ <pair>; <pair> ]", "<shape> <> <shape>",
    ],
    "unit": [
        "()", "<ref> := <int>", "incr <ref>", "if <bool> then <unit>",
        "for i = 0 to <int> land 2 do <unit i:int> done", "ignore (note <int>)",
        "let n = ref 2 in while !n > 0 && <bool> do decr n; <unit> done",
        "List.iter (fun x -> <unit x:int>) <list>", "if <int> land 7 = 0 then raise Quit",
        "try <unit> with Quit -> <unit>", "let z = <float> in total := (!total /. 2.) +. z",
        "<cell>.count <- <int>", "<cell>.weight <- <float>", "<unit>; <unit>",
        "let r = <ref> in let x = <int> in kept := fun y -> incr r; x + y + !r",
    ],
    "float": [
        "#.5", "<float> +. <float>", "float (<int> land 63)", "!total", "<cell>.weight",
        "if <bool> then <float> else <float>", "let z = <float> in <float z:float>",
        "let r = ref <float> in for i = 1 to 2 do let z = <float i:int> in r := !r +. z done; !r",
    ],
    "fun": [
        "( + ) #", "fun x -> <int x:int>", "fun x -> <int x:int>", "compose <fun> <fun>",
        "let r = ref <int> in fun x -> <int x:int r:ref>", "!kept",
        "if <bool> then <fun> else <fun>", "(fun x y -> <int x:int y:int>) <int>",
    ],
    "option": [
        "None", "Some <int>", "if <bool> then <option> else <option>",
        "<option> >>= fun x -> <option x:int>", "List.find_opt (fun x -> <bool x:int>) <list>",
    ],
    "shape": [
        "Dot", "Line <int>", "Box (<int>, <float>)", "if <bool> then <shape> else <shape>",
    ],
    "pair": [
        "#, #", "let x = <int> in (x, <int>)", "if <bool> then <pair> else <pair>",
        "List.fold_left (fun (x, y) n -> <pair x:int y:int n:int>) <pair> <list>",
    ],
    "list": [
        "[ #; # ]", "[]", "<int> :: <list>", "List.map <fun> <list>",
        "List.filter (fun x -> <bool x:int>) <list>", "List.sort compare <list>",
    ],
    "ref": ["ref #", "if <bool> then <ref> else <ref>"],
    "cell": [
        "{ count = #; weight = #.; label = # }", "{ <cell> with label = <int> }",
    ],
}  # fmt: skip


def generate(rng: random.Random, kind: str, scope: dict[str, str], depth: int) -> str:
    variables = [name for name, each in scope.items() if each == kind]
    if variables and (depth <= 0 or rng.random() < (0.8 if kind in "ref cell" else 0.2)):
        return rng.choice(variables)
    form = FORMS[kind][0] if depth <= 0 else rng.choice(FORMS[kind])
    # The names that a form uses for itself hide those outside it.
    own = set(re.findall(r"\b[a-z]\b", re.sub(r"<[a-z][^>]*>", "", form)))
    outer = {name: each for name, each in scope.items() if name not in own}

    def fill(hole: re.Match[str]) -> str:
        wanted, *bound = hole[1].split()
        inner = outer | {each.split(":")[0]: each.split(":")[1] for each in bound}
        return generate(rng, wanted, inner, depth - rng.choice([1, 1, 2]))

    form = re.sub("#", lambda _: str(rng.randrange(10)), form)
    return "(" + re.sub(r"<([a-z][^>]*)>", fill, form) + ")"


def main() -> None:
    rng = random.Random(int(sys.argv[1]))
    print(PRELUDE)
    print("let shared = ref 0")
    for number in range(int(sys.argv[2])):
        scope = {"x": "int", "shared": "ref"}
        print(f"let test{number} x = {generate(rng, 'int', scope, 7)}")
        print(
            f"let () = digest := 0; for i = 0 to 3 do ignore (note (try test{number} i with _ -> 1)) done;"
            " print_endline (string_of_int (!digest + truncate !total))"
        )


main()
