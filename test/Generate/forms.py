"""Reads Inputs/*.forms: typed templates of OCaml code. docs/testing.md has the syntax."""

import re
from dataclasses import dataclass
from functools import cache

from shapes import Type, parse_type
from tree import INPUTS


@dataclass(frozen=True, eq=False)
class Hole:
    kind: str
    type: Type
    binds: tuple[tuple[str, Type], ...]


@dataclass(frozen=True, eq=False)
class Form:
    construct: str
    weight: float
    type: Type
    parts: tuple[str | Hole, ...]

    def holes(self) -> list[Hole]:
        return [part for part in self.parts if isinstance(part, Hole)]


def _parse_hole(kind: str, text: str) -> Hole:
    result, _, scope = text.partition("|")
    binds = [bind.split(":") for bind in scope.split(",") if bind]
    return Hole(kind, parse_type(result), tuple((x.strip(), parse_type(t)) for x, t in binds))


def _parse_form(construct: str, weight: float, line: str) -> Form:
    result, _, code = line.partition(" : ")
    pieces = re.split(r"\$(\w*)\[([^\]]*)\]", re.sub(" ;; ?", "\n", code))
    parts: list[str | Hole] = [pieces[0]]
    for kind, text, after in zip(pieces[1::3], pieces[2::3], pieces[3::3]):
        parts += [_parse_hole(kind, text), after]
    return Form(construct, weight, parse_type(result), tuple(parts))


def _alternatives(line: str) -> list[str]:
    choice = re.search(r"<<(.*?)>>", line)
    if not choice:
        return [line]
    lines = [line.replace(choice[0], word) for word in choice[1].split(",")]
    return [expanded for each in lines for expanded in _alternatives(each)]


@cache
def load(*names: str) -> list[Form]:
    forms = []
    for name in names:
        text = re.sub(r"\n +", " ", (INPUTS / f"{name}.forms").read_text())
        for construct, weight, body in re.findall(r"^== (.*) (\S+)\n((?:[^=\n].*\n|\n)*)", text, re.M):
            lines = [line for line in body.splitlines() if line and not line.startswith("--")]
            for line in lines:
                variants = _alternatives(line)
                share = float(weight) / len(lines) / len(variants)
                forms += [_parse_form(construct, share, variant) for variant in variants]
    return forms
