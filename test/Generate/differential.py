"""Differential testing of the optimiser, the code generator and the collector."""

import forms
from generator import Generator
from harness import PRELUDE, TOO_SLOW, Fault, Outcome, Program, Tester, main, refusal
from tree import Node

FORMS = forms.load("core", "library", "portable", "optimiser")
# ocamlopt 4.13 often crashes on a reference that it has made into a variable.
ORACLE_FIXES = "let[@inline never] ref x = ref x\n"


def source(programs: list[Program]) -> str:
    """Each program draws the same random numbers in a batch as it does alone."""
    texts = [str(program.code) for program in programs]
    return PRELUDE + "".join("let () = Random.init 0\n" * ("Random." in text) + text for text in texts)


class Differential(Tester):
    """Checks that -O0, -O2, the collector's stress mode and ocamlopt agree on generated programs."""

    batch = 40

    def generate(self, seed: int) -> Node:
        return Generator(seed, FORMS, self.constructs, portable=True).program(self.options.groups, 4)

    def examine(self, programs: list[Program]) -> Fault | None:
        self.write(source(programs))
        expected: Outcome | None = None
        if self.has_oracle:
            (self.folder / "fixes.ml").write_text(ORACLE_FIXES)
            if not (self.folder / "fixes.cmx").exists():
                self.run("ocamlopt", "-c", "fixes.ml")
            built = self.ocamlopt("-open", "Fixes", "fixes.cmx", "-o", "program")
            if "Fatal error" in built.stderr:
                if programs[1:]:
                    return Fault("crashed ocamlopt", is_excuse=True)
                self.totals["crashed ocamlopt"] += 1
            elif built.status != 0:
                return refusal("ocamlopt", built)
            elif (expected := self.run("./program", seconds=2)).status is None:
                return TOO_SLOW
        self.totals["compared"] += len(programs)
        return self.compare_modes(expected)

    def shortfall(self) -> str | None:
        return "most programs were too slow" if self.totals["compared"] * 2 < self.options.count else None


if __name__ == "__main__":
    main(Differential)
