"""Differential testing of the optimiser, the code generator and the collector."""

import forms
from generator import Generator
from harness import Fault, Outcome, Tester, first_difference, main, refusal
from shapes import ITEMS
from tree import Node

FORMS = forms.load("core", "library", "portable")
MODES = [["-O0"], ["-O2", "--verify-each"], ["--gc-stress"]]


class Differential(Tester):
    """Checks that -O0, -O2, --gc-stress and ocamlopt agree on generated programs."""

    def generate(self, seed: int) -> Node:
        generator = Generator(seed, FORMS, self.constructs, portable=True)
        return Node(ITEMS, [generator.expression(ITEMS, (), 4) for _ in range(self.options.groups)])

    def examine(self, text: str) -> Fault | None:
        self.write(text)
        expected: Outcome | None = None
        if self.has_oracle:
            built = self.ocamlopt("-o", "program")
            if built.status == 0:
                expected = self.run("./program", seconds=2)
            elif "Fatal error" in built.stderr:
                self.totals["crashed ocamlopt"] += 1
            else:
                return refusal("ocamlopt", built)
        for flags in MODES:
            if expected and expected.status is None:
                self.totals["too slow to compare"] += 1
                return None
            mode = " ".join(flags)
            if expected and self.shrinking and not self.shrinking.kind.startswith(mode + ":"):
                continue
            built = self.sluice(*flags, "-o", "program")
            if built.status != 0:
                return refusal(mode, built)
            actual = self.run("./program", seconds=60 if expected else 2)
            expected = expected or actual
            if actual != expected:
                return Fault(f"{mode}: the program differs", first_difference(expected, actual))
        self.totals["compared"] += 1
        return None

    def shortfall(self) -> str | None:
        return "most programs were too slow" if self.totals["compared"] * 2 < self.options.count else None


if __name__ == "__main__":
    main(Differential, groups=12)
