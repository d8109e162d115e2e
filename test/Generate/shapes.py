"""The types of generated programs, and the ways to build a value of each.

Inputs/prelude.ml declares the types, and a printer `show_NAME` for each.
"""

import re
from functools import cache
from typing import NamedTuple


class Type(NamedTuple):
    """A constructor and its arguments, or a variable of a form such as 'a.

    An opaque type stands for a parameter of a polymorphic function or functor.
    Its name is `?x`, where x is a variable in scope that has that type.
    """

    name: str
    args: tuple["Type", ...] = ()

    def is_variable(self) -> bool:
        return self.name.startswith("'")

    def is_opaque(self) -> bool:
        return self.name.startswith("?")

    def names(self) -> list[str]:
        return [self.name] + [name for arg in self.args for name in arg.names()]

    def substitute(self, bound: dict[str, "Type"]) -> "Type":
        if not self.args:
            return bound.get(self.name, self)
        return Type(self.name, tuple(arg.substitute(bound) for arg in self.args))

    def __str__(self) -> str:
        if self.is_opaque():
            return "_"
        if self.name in ("->", "*"):
            return "(" + f" {self.name} ".join(map(str, self.args)) + ")"
        return " ".join([*map(str, self.args), self.name])

    def printer(self) -> str:
        if self.is_opaque() or self.name == "->":
            return "show_any"
        name = f"tuple{len(self.args)}" if self.name == "*" else self.name
        return "(" + " ".join([f"show_{name}", *(arg.printer() for arg in self.args)]) + ")"


@cache
def parse_type(text: str) -> Type:
    tokens = re.findall(r"->|[()*]|'?\w+", text)[::-1]

    def take(token: str) -> bool:
        return tokens[-1:] == [token] and bool(tokens.pop())

    def applied() -> Type:
        if take("("):
            result = arrow()
            take(")")
        else:
            result = Type(tokens.pop())
        while tokens and tokens[-1][0].isalpha():
            result = Type(tokens.pop(), (result,))
        return result

    def arrow() -> Type:
        parts = [applied()]
        while take("*"):
            parts.append(applied())
        left = Type("*", tuple(parts)) if parts[1:] else parts[0]
        return Type("->", (left, arrow())) if take("->") else left

    return arrow()


BOOL, EXN, ITEMS = Type("bool"), Type("exn"), Type("items")

LITERALS = {
    "unit": ["()"],
    "bool": ["false", "true"],
    "int": "0 1 2 3 1 2 4 5 7 8 10 63 100 255 (-1) (-2) (-7) 0x7fffffff "
    "4611686018427387903 (-4611686018427387904) 2305843009213693952".split(),
    "float": "0. 1. 2. 0.5 0.1 3.25 (-0.) (-1.5) 1e10 1e308 5e-324".split(),
    "char": ["'a'", "'b'", "'z'", "'0'", "'\\000'", "'\\255'"],
    "string": ['""', '"a"', '"b"', '"ab"', '"12"', '"seven 7"', '"eight, 8"', '"a longer string"'],
    "int32": "0l 1l 3l (-1l) 65536l 2147483647l (-2147483648l)".split(),
    "int64": "0L 1L 3L (-1L) 4294967296L 9223372036854775807L (-9223372036854775808L)".split(),
    "nativeint": "0n 1n (-1n) 4611686018427387904n".split(),
}

# Each is both an expression and a pattern. The first of a type is not recursive.
CONSTRUCTORS = {
    "option": ["None", "Some <'a>", "Some <'a>"],
    "list": ["[]", "<'a> :: <'a list>", "[<'a>; <'a>]", "[<'a>; <'a>; <'a>]"],
    "array": ["[||]", "[|<'a>|]", "[|<'a>; <'a>; <'a>|]", "[|<'a>; <'a>; <'a>; <'a>|]"],
    "ref": ["{contents = <'a>}"],
    "lazy_t": ["lazy <'a>"],
    "colour": ["Red", "Green", "Blue"],
    "shape": ["Dot", "Gap", "Circle <float>", "Rect (<int>, <int>)",
              "Named (<string>, <shape>)", "Box {w = <int>; h = <float>}"],
    "tree": ["Leaf", "Node (<'a tree>, <'a>, <'a tree>)"],
    "vec": ["{vx = <float>; vy = <float>}", "{vy = <float>; vx = <float>}"],
    "cell": ["{key = <int>; item = <'a>; weight = <float>}"],
    "both": ["{left = <'a>; right = <'a>}", "{right = <'a>; left = <'a>}"],
    "wrap": ["Wrap <'a>"],
    "tag": ["`A : tag", "`D : tag", "`B <int> : tag", "`C (<float>, <string>) : tag"],
    "exn": ["Not_found", "Exit", "Plain", "Code <int>", "Detail (<string>, <float>)",
            "Failure <string>", "Division_by_zero", "Alias <int>", "Nested <exn>"],
}  # fmt: skip

# Abstract types have no patterns.
BUILDERS = {
    "bytes": ["Bytes.of_string <string>", "bytes_of <char>"],
    "buffer": ["Buffer.create 1"],
    "queue": ["Queue.create ()", "queue_of <'a>"],
    "stack": ["Stack.create ()", "stack_of <'a>"],
    "table": ["Hashtbl.create 1", "table_of <int> <'a>"],
    "map": ["Ints.empty", "Ints.add <int> <'a> <'a map>"],
    "seq": ["Seq.empty", "Seq.cons <'a> <'a seq>"],
    "sealed": ["Sealed.make <'a>"],
}

# How often each type is drawn.
COMMON = "int int int int float float float bool string int64".split()
GROUND = [*LITERALS, "colour", "shape", "shape", "vec", "vec", "tag", "exn", "bytes", "buffer"]
UNARY = "option option list list tree both wrap lazy_t map seq".split()
MUTABLE = "ref ref ref array array array cell queue stack table sealed".split()

# The types that only Inputs/channels.forms has.
_STAND_INS = {"name": '"a"', "in_channel": "stdin", "out_channel": "stdout"}
_DELAYED = {"->", "lazy_t", "seq"}
_INCOMPARABLE = _DELAYED | {"exn", "buffer", "queue", "stack", "table", "map", "sealed"}


def admits(variable: str, candidate: Type) -> bool:
    """Whether a form's variable may stand for a type.

    'd is stored, so it holds no code: that rules out recursion through the heap.
    'e and 'f are compared too, so they hold nothing whose layout is unspecified.
    """
    banned = {"'d": _DELAYED, "'e": _INCOMPARABLE, "'f": _INCOMPARABLE}.get(variable, set())
    return banned.isdisjoint(candidate.names())


def constructors(of: Type, table: dict[str, list[str]]) -> list[list[str | Type]]:
    """The entries of `table` for a type, as text and the types of the gaps in it."""
    if of.name == "*":
        parts: list[str | Type] = []
        for arg in of.args:
            parts += [", ", arg]
        return [parts[1:]]
    bound = {"'a": of.args[0]} if of.args else {}
    return [
        [parse_type(part).substitute(bound) if i % 2 else part
         for i, part in enumerate(re.split("[<>]", entry))]
        for entry in table.get(of.name, [])
    ]  # fmt: skip


def simplest(of: Type) -> str:
    """The text of a small value."""
    if of == ITEMS:
        return ""
    if of.is_opaque():
        return of.name[1:]
    if of.name in LITERALS:
        return LITERALS[of.name][0]
    if of.name in _STAND_INS:
        return _STAND_INS[of.name]
    if of.name == "->":
        return f"(fun _ -> {simplest(of.args[1])})"
    parts = constructors(of, CONSTRUCTORS | BUILDERS)[0]
    return "(" + "".join(p if isinstance(p, str) else simplest(p) for p in parts) + ")"
