"""Prints a program of random matches that checks each against the answer.

usage: random_matches.py SEED COUNT
"""

import random
import sys
from dataclasses import dataclass, field

PRELUDE = """
type t = A | B | C | I of int | P of t * t | L of t list | S of string | H of char
let rec weigh = function
  | A -> 1 | B -> 2 | C -> 3 | I n -> 4 + n | S s -> String.length s | H c -> Char.code c
  | P (a, b) -> weigh a + (3 * weigh b) | L l -> List.length l
let checked = ref 0
let check name f value expected =
  incr checked;
  if (try f value with Match_failure _ -> -1) <> expected then print_endline name
"""
STRINGS = ["", "a", "ab", "seven77", "eight888", "eight889", "x" * 50, "x" * 49 + "y"]


@dataclass
class Node:
    """A value, or a pattern, which may also be `_`, `as`, `|` or a range."""

    head: str
    parts: list["Node"] = field(default_factory=list)
    atom: int | str = 0


def make(rng: random.Random, depth: int, is_pattern: bool) -> Node:
    heads = "ABCISH" + ("PPPL" if depth else "")
    if is_pattern:
        heads += "____R" + ("||" if depth else "")
    head = rng.choice(heads)
    count = {"P": 2, "|": 2, "L": rng.randrange(3)}.get(head, 0)
    atoms: dict[str, int | str] = {
        "I": rng.randrange(-1, 3),
        "S": rng.choice(STRINGS),
        "H": rng.choice("abcd"),
        "R": rng.choice(["ab", "bc", "ac", "bd"]),
    }
    parts = [make(rng, depth - 1, is_pattern) for _ in range(count)]
    return Node(head, parts, atoms.get(head, 0))


def bind(rng: random.Random, pattern: Node) -> Node:
    """Names one part of the pattern `x`, in each alternative."""
    if not pattern.parts or rng.random() < 0.3:
        return Node("as", [pattern])
    chosen = rng.randrange(len(pattern.parts))
    parts = [
        bind(rng, part) if index == chosen or pattern.head == "|" else part
        for index, part in enumerate(pattern.parts)
    ]
    return Node(pattern.head, parts)


def instance(rng: random.Random, pattern: Node) -> Node:
    if pattern.head in ("as", "|"):
        return instance(rng, rng.choice(pattern.parts))
    if pattern.head == "_" or rng.random() < 0.1:
        return make(rng, 1, False)
    if pattern.head == "R":
        return Node("H", atom=rng.choice(str(pattern.atom)))
    parts = [instance(rng, part) for part in pattern.parts]
    return Node(pattern.head, parts, pattern.atom)


def show(node: Node) -> str:
    parts = [show(part) for part in node.parts]
    forms = {
        "I": f"I ({node.atom})",
        "S": f'S "{node.atom}"',
        "H": f"H '{node.atom}'",
        "R": "H ('" + "'..'".join(str(node.atom)) + "')",
        "P": f"P ({', '.join(parts)})",
        "L": f"L [{'; '.join(parts)}]",
        "|": f"({' | '.join(parts)})",
        "as": f"({''.join(parts)} as x)",
    }
    return forms.get(node.head, node.head)


def match(pattern: Node, value: Node) -> list[Node] | None:
    """What the pattern binds, or None if it fails."""
    if pattern.head == "_":
        return []
    if pattern.head == "as":
        return None if match(pattern.parts[0], value) is None else [value]
    if pattern.head == "|":
        first = match(pattern.parts[0], value)
        return match(pattern.parts[1], value) if first is None else first
    if pattern.head == "R":
        low, high = str(pattern.atom)[0], str(pattern.atom)[1]
        return [] if value.head == "H" and low <= str(value.atom) <= high else None
    shapes = [(n.head, n.atom, len(n.parts)) for n in (pattern, value)]
    results = [match(p, v) for p, v in zip(pattern.parts, value.parts)]
    if shapes[0] != shapes[1] or None in results:
        return None
    return [bound for result in results for bound in result or []]


def weigh(value: Node) -> int:
    if value.head == "P":
        return weigh(value.parts[0]) + 3 * weigh(value.parts[1])
    if value.head == "I":
        return 4 + int(value.atom)
    if value.head == "H":
        return ord(str(value.atom))
    others = {"S": len(str(value.atom)), "L": len(value.parts)}
    return others.get(value.head, " ABC".find(value.head))


def answer(cases: list[tuple[Node, bool]], value: Node) -> int:
    for index, (pattern, guarded) in enumerate(cases):
        bound = match(pattern, value)
        if bound and not (guarded and weigh(bound[0]) % 2):
            return 100 * weigh(bound[0]) + index
    return -1


def main() -> None:
    rng = random.Random(int(sys.argv[1]))
    print(PRELUDE)
    for number in range(int(sys.argv[2])):
        cases = [
            (
                bind(rng, Node("P", [make(rng, 2, True), make(rng, 2, True)])),
                rng.random() < 0.2,
            )
            for _ in range(rng.randrange(1, 16))
        ]
        print(f"let f{number} = function")
        for index, (pattern, guarded) in enumerate(cases):
            guard = " when weigh x mod 2 = 0" if guarded else ""
            print(f"  | {show(pattern)}{guard} -> (100 * weigh x) + {index}")
        values = [instance(rng, rng.choice(cases)[0]) for _ in range(30)]
        rows = "; ".join(f"({show(v)}, {answer(cases, v)})" for v in values)
        print(f'let () = List.iter (fun (v, n) -> check "f{number}" f{number} v n) [{rows}]')
    print('let () = print_endline (string_of_int !checked ^ " checked")')


main()
