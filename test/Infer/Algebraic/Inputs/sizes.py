"""Compares the sizes of the types in two signatures that `sluice -i` printed."""

import re
import sys
from pathlib import Path

TOKEN = re.compile(r"->|[*|&(),]|[\w'.]+")


def read(path: str) -> dict[str, list[str]]:
    values = re.findall(r"^val (\S+) :(.*(?:\n .*)*)", Path(path).read_text(), re.MULTILINE)
    return {name: TOKEN.findall(text) for name, text in values}


def symbols(tokens: list[str]) -> int:
    return sum(token not in "()," for token in tokens)


def states(tokens: list[str]) -> int:
    """Counts the nodes of the type as a tree. The parts of a join or a meet are one state, so the largest counts."""
    finished, largest, current = [0], [0], [0]
    for token in tokens:
        if token == "(":
            for stack in (finished, largest, current):
                stack.append(0)
        elif token == ")":
            inner = finished.pop() + max(largest.pop(), current.pop())
            current[-1] += inner
        elif token in ("|", "&"):
            largest[-1], current[-1] = max(largest[-1], current[-1]), 0
        elif token in ("->", ","):
            finished[-1] += max(largest[-1], current[-1]) + (token == "->")
            largest[-1] = current[-1] = 0
        else:
            current[-1] += 1
    return finished[0] + max(largest[0], current[0])


def main() -> None:
    ours, theirs = read(sys.argv[1]), read(sys.argv[2])
    assert ours.keys() == theirs.keys()
    print(len(ours), "values")
    for measure in (states, symbols):
        larger = [name for name in sorted(ours) if measure(ours[name]) > measure(theirs[name])]
        print(f"more {measure.__name__}:", *larger or ["none"])


if __name__ == "__main__":
    main()
