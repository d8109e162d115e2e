"""Prints an ML program whose plain saturation is quadratic or exponential in COUNT."""

import sys

COUNT = int(sys.argv[1])


def repeat(first: str, step: str, last: str) -> None:
    print(first)
    for i in range(COUNT):
        print(step.format(i=i, next=i + 1, tag=i % 7))
    print(last.format(i=COUNT))


# Each function has two copies of the default cases of the one before.
repeat("let a0 = function `A x -> `B x | other -> other",
       "let a{next} v = match a{i} v with `C{tag} x -> `B x | other -> a{i} other",
       "let _ = a{i} (`A 1)")
repeat("let b0 u v = match u with `A -> 1 | _ -> 2",
       "let b{next} u v = match u with `C{tag} -> b{i} v u | w -> b{i} w u + b{i} u v",
       "let _ = b{i} `A `B + 1")
# Many tags meet many matches.
repeat("let state : [ `Idle " + "".join(f"| `S{i} of int " for i in range(7)) + "] ref = ref `Idle",
       "let c{i} x = (match !state with `S{tag} y -> print_int y | _ -> ()); state := `S{tag} (x + 1)",
       "")
# A parameter is taken apart many times before any value comes.
repeat("let d x0 =",
       "  let x{next} = if x{i} = x0 then (snd x{i}, fst x0) else x{i} in",
       "  x{i}\nlet _ = d (1, 2)")
