"""Makes a failing program small."""

from collections.abc import Callable

from shapes import simplest
from tree import Node


def shrink(program: Node, still_fails: Callable[[], bool]) -> None:
    """Edits a list of independent groups in place, keeping each edit after which it still fails.

    An edit keeps types, but may unbind a variable: `still_fails` must tell that failure apart.
    """

    def attempt(node: Node, parts: list[str | Node]) -> bool:
        old, node.parts = node.parts, parts
        if still_fails():
            return True
        node.parts = old
        return False

    step = len(program.parts) // 2
    while step:
        for start in reversed(range(0, len(program.parts), step)):
            if len(program.parts) > step:
                attempt(program, program.parts[:start] + program.parts[start + step :])
        step //= 2

    pending = program.children()
    while pending:
        node = pending.pop()
        smallest = simplest(node.type)
        if len(str(node)) <= len(smallest) + 12 or attempt(node, [smallest]):
            continue
        if any(c.type == node.type and attempt(node, c.parts) for c in node.children()):
            pending.append(node)
        else:
            pending += node.children()
