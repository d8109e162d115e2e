"""Tests the promise on whole programs that use every channel, exit, and raise to the top.

Each channel is either seen by the observer or hidden. The hidden inputs change from run to
run, and all that is seen must stay the same. Statements that the checker blames are dropped.
"""

import shutil
from collections import Counter
from random import Random

import forms
from generator import Generator
from harness import TOO_SLOW, Fault, Program, Tester, first_difference, main
from noninterference import LATTICES, SECRETS, USES_SECRET, build_repaired
from patterns import Scope
from shapes import ITEMS, Type
from tree import Node

FORMS = forms.load("channels")
STATEMENTS = 10
INPUTS = ["stdin", "argv", "env", "files"]
OUTPUTS = ["stdout", "stderr", "exit", "files"]
SHOWS = "printing to the observer"
HEADER = """let h = ((try int_of_string (Sys.getenv "H") with _ -> 0) [@flow.level {}])
let high = h land 1 = 1
let state = ref 0
"""


class Talker(Generator):
    """Uses only the forms of Inputs/channels.forms, and a few of their constructs at a time."""

    def __init__(self, seed: int, counts: Counter[str]) -> None:
        super().__init__(seed, [], counts, portable=False)
        topics = sorted({form.construct for form in FORMS})
        chosen = ["plain", *self.random.sample(topics, 3)]
        self.forms = [form for form in FORMS if form.construct in chosen]

    def expression(self, of: Type, scope: Scope, size: int) -> Node:
        if any(variable[1] == of for variable in scope) and self.chance(0.7):
            return Node(of, [self.recent(tuple(v for v in scope if v[1] == of))[0]])
        fitting = [f for f in self.forms if f.type == of and (self.nesting < 3 or not f.holes())]
        self.nesting += 1
        node = self.fill(self.pick(fitting), {}, scope, 0)
        self.nesting -= 1
        return node

    def statement(self) -> Node:
        code = self.expression(Type("unit"), (), 0)
        guarded: list[str | Node] = ["try ", code, " with _ -> ()"]
        return Node(ITEMS, ["let () = ", *(guarded if self.chance(0.6) else [code]), "\n"])


class Channels(Tester):
    """Checks that hidden inputs change no output that is seen, nor the exit status if that is."""

    def generate(self, seed: int) -> Node:
        talker = Talker(seed, self.constructs)
        return Node(ITEMS, [talker.statement() for _ in range(STATEMENTS * self.options.groups)])

    def examine(self, programs: list[Program]) -> Fault | None:
        random = Random(f"policy {programs[0].seed}")
        lattice = random.choice(LATTICES)
        channels = list(dict.fromkeys(INPUTS + OUTPUTS))
        hidden = {channel for channel in channels if random.random() < 0.45}
        hidden.discard(random.choice(OUTPUTS))
        text = f"[@@@flow.order {lattice.order}]\n"
        for channel in channels:
            level = lattice.observer + f" + {lattice.theirs}" * (channel in hidden)
            text += f"[@@@flow.channel {channel} ({level})]\n"
        text += HEADER.format(lattice.theirs) + str(programs[0].code)
        if fault := build_repaired(self, text, lambda _: "", "-O0"):
            return fault

        runs = [self.observe(secret, hidden) for secret in SECRETS]
        for run in runs:
            if run["exit"] == "None":
                return TOO_SLOW
            if run["exit"].startswith("-"):
                return Fault(f"the program exits with {run['exit']}", run["stderr"][-300:])
            for channel in OUTPUTS:
                if channel not in hidden and run[channel] != runs[0][channel]:
                    detail = first_difference(runs[0][channel], run[channel])
                    return Fault(f"a secret leaks to {channel}", detail, leaking=(0,))
        self.totals["accepted"] += 1
        self.totals[SHOWS] += any(runs[0][name] for name in {"stdout", "stderr"} - hidden)
        self.totals[USES_SECRET] += any(run != runs[0] for run in runs)
        return None

    def shortfall(self) -> str | None:
        if self.totals[USES_SECRET] * 3 < self.options.count:
            return "under a third of the programs were " + USES_SECRET
        return None if self.totals[SHOWS] * 10 >= self.options.count else "the observer saw too little"

    def observe(self, secret: str, hidden: set[str]) -> dict[str, str]:
        """Runs the program in a new folder, and returns what went to each output."""
        stdin, argv, env, files = (int(secret) if name in hidden else 2 for name in INPUTS)
        home = self.folder / "home"
        shutil.rmtree(home, ignore_errors=True)
        (home / f"folder{files % 2}").mkdir(parents=True)
        (home / "a").write_text(f"{files}\n" * files)
        if files % 2 == 0:
            (home / "b").write_text(f"{files} b\n")
        (self.folder / "stdin").write_text(f"{stdin}\n" * stdin)
        variables = {"H": secret, f"E{env % 2}": str(env)}
        run = self.run(
            "../program", *[str(argv)] * argv, seconds=1, stdin="stdin", cwd="home", **variables
        )
        found = [(p.relative_to(home), p.is_file() and p.read_bytes()) for p in sorted(home.rglob("*"))]
        listing = "\n".join(map(str, found))
        return {"stdout": run.stdout, "stderr": run.stderr, "exit": str(run.status), "files": listing}


if __name__ == "__main__":
    main(Channels)
