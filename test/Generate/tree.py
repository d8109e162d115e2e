"""Generated code, as text that remembers the type of each subexpression."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from shapes import ITEMS, Type

INPUTS = Path(__file__).parent / "Inputs"


@dataclass(eq=False)
class Node:
    type: Type
    parts: list["str | Node"]

    def __str__(self) -> str:
        text = "".join(map(str, self.parts))
        is_atom = text.isalnum() or text == "()"
        return text if is_atom or self.type == ITEMS else f"({text})"

    def children(self) -> list["Node"]:
        return [part for part in self.parts if isinstance(part, Node)]

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children():
            yield from child.walk()
