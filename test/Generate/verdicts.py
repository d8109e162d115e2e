"""Differential testing of the parser and the type checker."""

import re

import forms
from generator import Generator
from harness import PRELUDE, Fault, Program, Tester, is_verdict, main, refusal
from shapes import ITEMS
from tree import Node

FORMS = forms.load("core", "library", "portable")
TOKEN = r"""("[^"]*"|'[^' ]+'|[\w.']+|[-+*/<>=:|&@^]+|\S)"""


def damage(program: Node, generator: Generator) -> str:
    """Makes one small change that may or may not leave the program legal, and names it."""
    random = generator.random
    nodes = [node for node in program.walk() if node.type != ITEMS]
    node = random.choice(nodes)
    roll = random.random()
    if roll < 0.2:
        node.parts = [generator.leaf(generator.draw_type("'a", ()), ())]
        return "another type"
    if roll < 0.4:
        node.parts = [str(random.choice(nodes))]
        return "another expression"
    if roll < 0.5:
        node.parts = [random.choice(["raise Exit", "[]", "None", "ref []", "fun x -> x", "`A"])]
        return "a polymorphic value"
    texts = [(n, i) for n in program.walk() for i, p in enumerate(n.parts) if isinstance(p, str)]
    node, index = random.choice([(n, i) for n, i in texts if len(str(n.parts[i]).split()) > 1])
    pieces = re.split(TOKEN, str(node.parts[index]))
    others = re.findall(TOKEN, "".join(part for part in node.parts if isinstance(part, str)))
    pieces[random.randrange(1, len(pieces), 2)] = "" if roll < 0.7 else f" {random.choice(others)} "
    node.parts[index] = "".join(pieces)
    return "a token less" if roll < 0.7 else "another token"


class Verdicts(Tester):
    """Checks that slightly broken programs get OCaml's verdict, or without it, some verdict."""

    def generate(self, seed: int) -> Node:
        generator = Generator(seed, FORMS, self.constructs, portable=True)
        program = generator.program(self.options.groups, 2)
        self.constructs["damage: " + damage(program, generator)] += 1
        return program

    def examine(self, programs: list[Program]) -> Fault | None:
        self.write(PRELUDE + str(programs[0].code))
        actual = self.sluice("--check")
        if not is_verdict(actual):
            return refusal("sluice", actual)
        verdict = "rejected" if actual.status else "accepted"
        self.totals[verdict] += 1
        if self.has_oracle:
            expected = self.ocamlopt("-c", "-stop-after", "typing", "-error-style", "short")
            if bool(expected.status) != bool(actual.status):
                return Fault(f"wrongly {verdict}", (actual.stderr + expected.stderr)[:600])
        return None


if __name__ == "__main__":
    main(Verdicts)
