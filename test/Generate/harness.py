"""What the testers share: running compilers and programs, and the loop over seeds."""

import argparse
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from shrink import shrink
from tree import INPUTS, Node


@dataclass(frozen=True)
class Outcome:
    status: int | None  # None if it ran out of time.
    stdout: str
    stderr: str


@dataclass(frozen=True)
class Fault:
    """Shrinking keeps the `kind` the same."""

    kind: str
    detail: str


def _limit_files() -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 28, 1 << 28))


class Tester:
    """Tries a property on one program for each seed."""

    header = ""

    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.has_oracle = not options.no_oracle and shutil.which("ocamlopt") is not None
        self.constructs: Counter[str] = Counter()
        self.totals: Counter[str] = Counter()
        self.shrinking: Fault | None = None

    def generate(self, seed: int) -> Node:
        raise NotImplementedError

    def examine(self, text: str) -> Fault | None:
        raise NotImplementedError

    def shortfall(self) -> str | None:
        """Why a run that found no fault proves too little, if it does."""
        return None

    def source(self, program: Node) -> str:
        return self.header + (INPUTS / "prelude.ml").read_text() + str(program)

    def run(self, *command: str, seconds: int = 300) -> Outcome:
        try:
            done = subprocess.run(
                command, cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True,
                encoding="latin-1", timeout=seconds, preexec_fn=_limit_files, check=False,
            )  # fmt: skip
        except subprocess.TimeoutExpired:
            return Outcome(None, "", "")
        return Outcome(done.returncode, done.stdout, done.stderr)

    def write(self, text: str) -> None:
        (self.folder / "program.ml").write_text(text)

    def sluice(self, *flags: str) -> Outcome:
        return self.run(self.options.sluice, "-w", "-a", "program.ml", *flags)

    def ocamlopt(self, *flags: str) -> Outcome:
        return self.run("ocamlopt", "-w", "-a", "program.ml", *flags)

    def report(self, seed: int, program: Node, fault: Fault) -> None:
        def still_fails() -> bool:
            again = self.examine(self.source(program))
            return again is not None and again.kind == fault.kind

        print(f"seed {seed}: {fault.kind}\n{fault.detail}", flush=True)
        if not self.options.no_shrink:
            totals, self.shrinking = self.totals.copy(), fault
            shrink(program, still_fails)
            self.totals, self.shrinking = totals, None
            print(program)
        path = Path(self.options.keep, f"fault{seed}.ml")
        path.write_text(self.source(program))
        print(f"saved as {path}", flush=True)


def refusal(compiler: str, built: Outcome) -> Fault:
    """Its kind has the start of the message, so that shrinking cannot drift to another error."""
    message = re.search(r"[Ee]rror: [A-Za-z ]{0,20}", built.stderr)
    kind = f"{compiler}: exit status {built.status}, {message[0] if message else 'no message'}"
    return Fault(kind, "\n".join(line[:200] for line in built.stderr.split("\n")[:8]))


def first_difference(one: Outcome, other: Outcome) -> str:
    for a, b in zip(one.stdout.split("\n"), other.stdout.split("\n")):
        if a != b:
            return f"  {a[:300]!r}\n  {b[:300]!r}"
    return f"  {one.status} {one.stderr[-300:]!r}\n  {other.status} {other.stderr[-300:]!r}"


def main(kind: type[Tester], groups: int) -> None:
    parser = argparse.ArgumentParser(description=kind.__doc__)
    parser.add_argument("count", type=int, help="how many programs to try")
    parser.add_argument("--seed", type=int, default=0, help="the first program's seed")
    parser.add_argument("--groups", type=int, default=groups, help="independent parts of a program")
    parser.add_argument("--sluice", default="sluice", help="the compiler, on PATH or absolute")
    parser.add_argument("--keep", default=".", help="the folder for failing programs")
    parser.add_argument("--no-oracle", action="store_true", help="do not use ocamlopt")
    parser.add_argument("--no-shrink", action="store_true", help="keep failing programs whole")
    parser.add_argument("--constructs", action="store_true", help="count each construct")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        tester = kind(options, Path(folder))
        faults = 0
        for seed in range(options.seed, options.seed + options.count):
            program = tester.generate(seed)
            if fault := tester.examine(tester.source(program)):
                faults += 1
                tester.report(seed, program, fault)
    shown = sorted(tester.constructs.items()) if options.constructs else []
    for name, count in [*shown, ("programs", options.count), *sorted(tester.totals.items())]:
        print(f"{name}: {count}")
    print(f"faults: {faults}")
    sys.exit(1 if faults else tester.shortfall())
