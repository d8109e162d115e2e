"""What the testers share: running compilers and programs, and the loop over seeds.

Starting a compiler costs more than a small program does, so programs that share no name are
compiled together. A batch that fails is halved until the program at fault stands alone.
"""

import argparse
import itertools
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from shrink import shrink
from tree import INPUTS, Node

PRELUDE = (INPUTS / "prelude.ml").read_text()


@dataclass(frozen=True)
class Program:
    seed: int
    code: Node


@dataclass(frozen=True)
class Outcome:
    status: int | None  # None if it ran out of time.
    stdout: str
    stderr: str


@dataclass(frozen=True)
class Fault:
    """Shrinking keeps the `kind` the same. An excuse is no fault of ours, and is only counted."""

    kind: str
    detail: str = ""
    is_excuse: bool = False
    leaking: tuple[int, ...] = ()  # The positions of the programs that showed their secret.


TOO_SLOW = Fault("too slow to compare", is_excuse=True)


class Tester:
    """Tries a property on one program for each seed."""

    batch = 1

    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.has_oracle = not options.no_oracle and shutil.which("ocamlopt") is not None
        self.constructs: Counter[str] = Counter()
        self.totals: Counter[str] = Counter()
        self.faults = 0

    @staticmethod
    def add_flags(parser: argparse.ArgumentParser) -> None:
        """Declares the flags of this tester alone."""

    def generate(self, seed: int) -> Node:
        raise NotImplementedError

    def examine(self, programs: list[Program]) -> Fault | None:
        raise NotImplementedError

    def shortfall(self) -> str | None:
        """Why a run that found no fault proves too little, if it does."""
        return None

    def run(
        self, *command: str, seconds: int = 300, stdin: str = os.devnull, cwd: str = ".", **env: str
    ) -> Outcome:
        """The limit is on processor time, so that a busy machine changes no result."""
        with open(self.folder / stdin, "rb") as source, subprocess.Popen(
            command, cwd=self.folder / cwd, env=os.environ | env, stdin=source,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        ) as child:  # fmt: skip
            resource.prlimit(child.pid, resource.RLIMIT_CPU, (seconds, seconds + 1))
            stdout, stderr = child.communicate()
        if child.returncode == -signal.SIGXCPU:
            return Outcome(None, "", "")
        return Outcome(child.returncode, stdout.decode("latin-1"), stderr.decode("latin-1"))

    def write(self, text: str) -> None:
        (self.folder / "program.ml").write_text(text)

    def sluice(self, *flags: str) -> Outcome:
        return self.run(self.options.sluice, "-w", "-a", "program.ml", *flags)

    def ocamlopt(self, *flags: str) -> Outcome:
        return self.run("ocamlopt", "-w", "-a", *flags, "program.ml")

    def compare_modes(self, expected: Outcome | None, *flags: str, status: int = 0) -> Fault | None:
        """Builds at both levels, and runs each with and without stress on the collector."""
        for level in ("-O0", "-O2"):
            built = self.sluice(level, "--verify-each", *flags, "-o", "program")
            if built.status != 0:
                return refusal(level, built)
            for stress, mode in (("0", level), ("1", level + " under stress")):
                actual = self.run("./program", seconds=60 if expected else 2, SLUICE_GC_STRESS=stress)
                if not expected and actual.status is None:
                    return TOO_SLOW
                expected = expected or actual
                if actual.status != status:
                    return Fault(f"{mode}: exit status {actual.status}", actual.stderr[-300:])
                if actual != expected:
                    detail = first_difference(expected.stdout + expected.stderr, actual.stdout + actual.stderr)
                    return Fault(f"{mode}: the program differs", detail)
        return None

    def settle(self, programs: list[Program]) -> None:
        """Counts each program once, or reports it."""
        totals, faults = self.totals.copy(), self.faults
        fault = self.examine(programs)
        if not fault:
            return
        self.totals = totals
        if len(programs) > 1:
            self.settle(programs[: len(programs) // 2])
            self.settle(programs[len(programs) // 2 :])
        elif fault.is_excuse:
            self.totals[fault.kind] += 1
        if self.faults == faults and not fault.is_excuse:
            self.report(programs, fault)

    def report(self, programs: list[Program], fault: Fault) -> None:
        def still_fails() -> bool:
            again = self.examine(programs)
            return again is not None and again.kind == fault.kind

        self.faults += 1
        totals = self.totals.copy()
        seed = programs[0].seed
        others = f" and the next {len(programs) - 1}, together" if programs[1:] else ""
        print(f"seed {seed}{others}: {fault.kind}\n{fault.detail}", flush=True)
        for program in [] if self.options.no_shrink else programs:
            shrink(program.code, still_fails)
            print(program.code)
        # This leaves the file as it was when it failed.
        self.examine(programs)
        self.totals = totals
        os.makedirs(self.options.keep, exist_ok=True)
        path = shutil.copy(self.folder / "program.ml", Path(self.options.keep, f"fault{seed}.ml"))
        print(f"saved as {path}", flush=True)


def refusal(compiler: str, built: Outcome) -> Fault:
    """Its kind has the start of the message, so that shrinking cannot drift to another error."""
    message = re.search(r"[Ee]rror: [A-Za-z ]{0,20}", built.stderr)
    kind = f"{compiler}: exit status {built.status}, {message[0] if message else 'no message'}"
    return Fault(kind, "\n".join(line[:200] for line in built.stderr.split("\n")[:8]))


def is_verdict(checked: Outcome) -> bool:
    """Whether the compiler accepted the program or said why not, as opposed to crashing."""
    return checked.status in (0, 1) and (checked.status == 1) == ("error: " in checked.stderr)


def first_difference(one: str, other: str) -> str:
    pairs = itertools.zip_longest(one.split("\n"), other.split("\n"), fillvalue="(the end)")
    return next((f"  {a[:300]!r}\n  {b[:300]!r}" for a, b in pairs if a != b), "")


def create_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("count", type=int, help="how many programs to try")
    parser.add_argument("--seed", type=int, default=0, help="the first program's seed")
    parser.add_argument("--groups", type=int, default=1, help="independent parts of a program")
    parser.add_argument("--sluice", default="sluice", help="the compiler, on PATH or absolute")
    parser.add_argument("--keep", default=".", help="the folder for failing programs")
    parser.add_argument("--no-oracle", action="store_true", help="do not use ocamlopt")
    parser.add_argument("--no-shrink", action="store_true", help="keep failing programs whole")
    parser.add_argument("--constructs", action="store_true", help="count each construct")
    return parser


def limit_resources() -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 28, 1 << 28))


def batches(tester: Tester, count: int) -> Iterator[list[Program]]:
    seeds = range(tester.options.seed, tester.options.seed + count)
    for _, batch in itertools.groupby(seeds, lambda seed: seed // tester.batch):
        yield [Program(seed, tester.generate(seed)) for seed in batch]


def main(kind: type[Tester]) -> None:
    parser = create_parser(kind.__doc__)
    kind.add_flags(parser)
    options = parser.parse_args()
    limit_resources()
    with tempfile.TemporaryDirectory() as folder:
        tester = kind(options, Path(folder))
        for programs in batches(tester, options.count):
            tester.settle(programs)
    shown = sorted(tester.constructs.items()) if options.constructs else []
    for name, count in [*shown, ("programs", options.count), *sorted(tester.totals.items())]:
        print(f"{name}: {count}")
    print(f"faults: {tester.faults}")
    sys.exit(1 if tester.faults else tester.shortfall())
