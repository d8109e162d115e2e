"""Tests the MLF engine on programs with polymorphic annotations."""

import argparse

from harness import Fault, Program, Tester, is_verdict, main, refusal
from systemf import PRELUDE, Meeting, Terms
from tree import Node

ENGINE = "--engine=mlf"
ACCEPTED, REJECTED = "flawed programs accepted", "flawed programs rejected"


class Polymorphism(Tester):
    """Checks that MLF accepts System F's terms, that whatever it accepts verifies and runs, and that a verdict does not
    depend on the order in which types meet."""

    batch = 40

    @staticmethod
    def add_flags(parser: argparse.ArgumentParser) -> None:
        parser.add_argument("--flawed", type=int, default=50, help="how many in 100 may be ill typed")
        parser.add_argument("--size", type=int, default=10, help="how large a term is")

    def is_flawed(self, seed: int) -> bool:
        return bool(seed * self.options.flawed % 100 < self.options.flawed)

    def generate(self, seed: int) -> Node:
        return Terms(seed, self.constructs, 0.02 * self.is_flawed(seed)).program(self.options.size)

    def write_programs(self, programs: list[Program], swapped: bool = False) -> None:
        meetings = [node for program in programs for node in program.code.walk() if isinstance(node, Meeting)]
        for meeting in meetings:
            meeting.swapped = swapped
        self.write(PRELUDE + "".join(str(program.code) for program in programs))

    def examine(self, programs: list[Program]) -> Fault | None:
        accepted = [program for program in programs if not self.is_flawed(program.seed)]
        self.totals["terms of System F accepted"] += len(accepted)
        for program in (program for program in programs if self.is_flawed(program.seed)):
            self.write_programs([program])
            if not is_verdict(checked := self.sluice("--check", ENGINE)):
                return refusal("mlf", checked)
            self.totals[REJECTED if checked.status else ACCEPTED] += 1
            if checked.status == 0:
                accepted.append(program)
            elif any(isinstance(node, Meeting) for node in program.code.walk()):
                self.write_programs([program], swapped=True)
                if self.sluice("--check", ENGINE).status != 1:
                    return Fault("swapping changes the verdict", checked.stderr[:300])
        return self.examine_accepted(accepted) if accepted else None

    def examine_accepted(self, programs: list[Program]) -> Fault | None:
        # The first of these takes each subterm's scheme in place, and the second copies it.
        self.write_programs(programs, swapped=True)
        if (checked := self.sluice("--check", ENGINE)).status != 0:
            return refusal("swapped", checked)
        self.write_programs(programs)
        if (checked := self.sluice("--emit=typed", ENGINE, "-o", "typed.mlir")).status != 0:
            return refusal("mlf", checked)
        passes = ("--ml-verify-types", "--xmlf-reduce", "--ml-verify-types")
        if (checked := self.run(self.options.sluice + "-opt", *passes, "typed.mlir", "-o", "reduced.mlir")).status != 0:
            return refusal("xMLF", checked)
        # Without verification, types are erased by another route.
        if (built := self.sluice(ENGINE, "-o", "program")).status != 0:
            return refusal("erased", built)
        return self.compare_modes(self.run("./program", seconds=60), ENGINE)

    def shortfall(self) -> str | None:
        is_one_sided = self.options.flawed and not (self.totals[ACCEPTED] and self.totals[REJECTED])
        return "the flawed programs all have one verdict" if is_one_sided else None


if __name__ == "__main__":
    main(Polymorphism)
