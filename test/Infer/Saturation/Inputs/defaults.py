"""Prints a function with COUNT default cases, and a call that reaches none that gives a string."""

import sys

FORM, COUNT = sys.argv[1], int(sys.argv[2])
NAMES = [f"v{i}" for i in range(COUNT)]
MATCHES = [f"match {name} with `A -> 0 | _ ->" for name in NAMES]

if FORM == "nested":
    print("let f", *NAMES, "=", *MATCHES, '"none"')
    print("let _ = succ (f `A", "`B " * (COUNT - 1), ")")
else:
    print("let f", *NAMES, "= [", *(f'({match} "none");' for match in MATCHES), "]")
    print("let _ = List.map succ (f", "`A " * COUNT, ")")
