"""Tests an inference engine against `unify`, and the code for what only that engine accepts."""

import argparse
from collections import Counter

import forms
from differential import FORMS, source
from forms import Form
from generator import Generator
from harness import Fault, Program, Tester, is_verdict, main, refusal
from patterns import Scope
from shapes import ITEMS, Type
from tree import Node

ONLY = "mutants that only this engine accepts"


class Mutator(Generator):
    """Puts one of the `mutations`, which OCaml rejects, in an ordinary program."""

    def __init__(self, seed: int, counts: Counter[str], mutations: list[Form]) -> None:
        super().__init__(seed, FORMS, counts, portable=True)
        self.mutations = mutations
        self.is_due = False

    def expression(self, of: Type, scope: Scope, size: int) -> Node:
        # A leaf may stand outside every handler, so it must not raise.
        if not self.is_due or of == ITEMS or size <= 1 or not self.chance(0.3):
            return super().expression(of, scope, size)
        self.is_due = False
        return self.fill(self.pick(self.mutations), {"'a": of}, scope, 8)

    def mutant(self) -> Node:
        while True:
            self.is_due = True
            program = self.program(1, 1)
            if not self.is_due:
                return program


class Engines(Tester):
    """Checks that an engine accepts all that unify does, and that whatever else it accepts is safe."""

    batch = 40

    @staticmethod
    def add_flags(parser: argparse.ArgumentParser) -> None:
        parser.add_argument("--engine", required=True, help="the engine to test")
        parser.add_argument("--mutants", type=int, default=25, help="how many in 100 are mutated")

    def is_mutant(self, seed: int) -> bool:
        return bool(seed * self.options.mutants % 100 < self.options.mutants)

    def generate(self, seed: int) -> Node:
        if not self.is_mutant(seed):
            return Generator(seed, FORMS, self.constructs, portable=True).program(self.options.groups, 4)
        mutations = forms.load("polymorphism" if self.options.engine == "mlf" else "subtyping")
        return Mutator(seed, self.constructs, mutations).mutant()

    def examine(self, programs: list[Program]) -> Fault | None:
        engine = f"--engine={self.options.engine}"
        if plain := [program for program in programs if not self.is_mutant(program.seed)]:
            self.write(source(plain))
            if (checked := self.sluice("--check", "--verify-each", engine)).status != 0:
                return refusal("unify" if self.sluice("--check", "--engine=unify").status else engine, checked)
            self.totals["well-typed programs accepted"] += len(plain)

        accepted = []
        for program in (program for program in programs if self.is_mutant(program.seed)):
            self.write(source([program]))
            checked = self.sluice("--check", engine)
            if not is_verdict(checked):
                return refusal(engine, checked)
            if self.sluice("--check", "--engine=unify").status == 0:
                if checked.status != 0:
                    return refusal(engine, checked)
                self.totals["mutants that both accept"] += 1
            elif checked.status == 0:
                accepted.append(program)
            else:
                self.totals["mutants that both reject"] += 1
        if not accepted:
            return None
        self.totals[ONLY] += len(accepted)
        self.write(source(accepted))
        return self.compare_modes(None, engine)


if __name__ == "__main__":
    main(Engines)
