"""Takes out each flow rule in turn, and sees whether the testers of the promise then find a leak.

Most programs need few of the rules. So all that are still unnoticed are taken out together, and
halved only on the programs that then leak. A rule is noticed once a program leaks without it alone,
and does not with it.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path
from random import Random

import weakened
from channels import Channels
from harness import Fault, Outcome, Program, Tester, batches, create_parser, limit_resources
from noninterference import Noninterference


class Remembering(Tester):
    """Most removals leave the repaired program as it was, and then it is not compiled again."""

    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        super().__init__(options, folder)
        self.executables: dict[str, bytes] = {}

    def sluice(self, *flags: str) -> Outcome:
        if (outcome := super().sluice("--check")).status != 0:
            return outcome
        text, executable = (self.folder / "program.ml").read_text(), self.folder / "program"
        if text not in self.executables:
            if (outcome := super().sluice(*flags)).status != 0:
                return outcome
            self.executables[text] = executable.read_bytes()
        executable.write_bytes(self.executables[text])
        return outcome


class RememberingNoninterference(Remembering, Noninterference):
    # Without a basic rule every program leaks, and would be compiled at each halving.
    batch = 5


class RememberingChannels(Remembering, Channels):
    pass


class Hunt:
    def __init__(self, names: list[str], rules: set[int]) -> None:
        self.names = names
        self.unnoticed = rules

    @staticmethod
    def examine(tester: Tester, programs: list[Program], without: list[int]) -> Fault | None:
        os.environ["SLUICE_WITHOUT"] = ",".join(map(str, without))
        return tester.examine(programs)

    def narrow(self, tester: Tester, programs: list[Program], rules: list[int]) -> None:
        rules = [rule for rule in rules if rule in self.unnoticed]
        if not rules or not (fault := self.examine(tester, programs, rules)):
            return
        if not fault.leaking:
            if not programs[1:] and not fault.is_excuse:
                sys.exit(f"seed {programs[0].seed}, without {rules}: {fault.kind}\n{fault.detail}")
            for half in (programs[::2], programs[1::2]) if programs[1:] else ():
                self.narrow(tester, half, rules)
            return
        programs = [programs[index] for index in fault.leaking]
        if rules[1:]:
            self.narrow(tester, programs, rules[::2])
            self.narrow(tester, programs, rules[1::2])
        elif not self.examine(tester, programs[:1], []):
            self.unnoticed.remove(rules[0])
            found_by = f"{type(tester).__name__.removeprefix('Remembering').lower()} {programs[0].seed}"
            print(f"noticed by {found_by}: {self.names[rules[0]]}", flush=True)

    def run(self, tester: Remembering, count: int) -> None:
        for programs in batches(tester, count):
            # Two rules that cover for each other should not stay together from batch to batch.
            rules = Random(programs[0].seed).sample(sorted(self.unnoticed), len(self.unnoticed))
            self.narrow(tester, programs, rules)
            tester.executables.clear()


def main() -> None:
    parser = create_parser(__doc__)
    parser.add_argument("--channels", type=int, default=0, help="how many programs of `channels` to add")
    parser.add_argument("--build", type=Path, help="a build to weaken, unless --sluice is one already")
    parser.add_argument("--only", type=Path, help="try just the rules that this file names")
    Noninterference.add_flags(parser)
    parser.set_defaults(optimised=0)
    options = parser.parse_args()
    if options.build:
        options.sluice = str(weakened.build(options.build.resolve()))
    names = weakened.rules_of(Path(options.sluice))
    limit_resources()

    lines = options.only.read_text().splitlines() if options.only else names
    wanted = {line.removeprefix("unnoticed: ") for line in lines}
    hunt = Hunt(names, {rule for rule, name in enumerate(names) if name in wanted})
    tried = len(hunt.unnoticed)
    with tempfile.TemporaryDirectory() as folder:
        hunt.run(RememberingNoninterference(options, Path(folder)), options.count)
        hunt.run(RememberingChannels(options, Path(folder)), options.channels)
    for rule in sorted(hunt.unnoticed):
        print(f"unnoticed: {names[rule]}")
    print(f"rules: {tried}\nnoticed: {tried - len(hunt.unnoticed)}")


if __name__ == "__main__":
    main()
