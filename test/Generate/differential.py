"""Differential testing of the optimiser, the code generator and the collector."""

import forms
from generator import Generator
from harness import PRELUDE, TOO_SLOW, Fault, Outcome, Program, Tester, main, refusal
from tree import Node

FORMS = forms.load("core", "library", "portable", "optimiser")
# ocamlopt 4.13 often crashes on a reference that it has made into a variable.
ORACLE_FIXES = "let[@inline never] ref x = ref x\n"
# How a batch ends, with the exit status that this gives.
ENDINGS = [
    ("()", 0),
    ("exit 7", 7),
    ('raise (Detail ("a\\n", 0.5))', 2),
    ('at_exit (fun () -> say "last"); raise (Code (-3))', 2),
    ('at_exit (fun () -> say "last"; exit 4); exit 3', 4),
    ("print_int [||].(Sys.opaque_identity 0)", 2),
    ("assert (Sys.opaque_identity false)", 2),
]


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
        ending, status = ENDINGS[programs[-1].seed % len(ENDINGS)]
        self.write(f'{source(programs)}let () = say "end"; {ending}\n')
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
            elif "end " not in expected.stdout[-10:]:
                return Fault("the program ends early", expected.stderr[-300:])
        self.totals["compared"] += len(programs)
        return self.compare_modes(expected, status=status)

    def shortfall(self) -> str | None:
        return "most programs were too slow" if self.totals["compared"] * 2 < self.options.count else None


if __name__ == "__main__":
    main(Differential)
