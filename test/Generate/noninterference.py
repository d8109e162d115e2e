"""Tests the promise: what an accepted program shows does not depend on its secret.

A group makes some state, acts on it under the secret, and then shows each variable on a
line of its own. The lines that the checker blames are dropped, so what runs is all that
it believes to be public. Each variable also goes to stderr, which is secret.
"""

import re
from collections.abc import Callable

from harness import Fault, Tester, first_difference, main, refusal
from meddler import STATEFUL, UNIT, Meddler
from shapes import ITEMS, MUTABLE, Type
from tree import Node

PROBES, RACES = 10, 3
SECRETS = ["0", "1", "2", "7"]
HEADER = """[@@@flow.channel stderr secret]
let h = (int_of_string Sys.argv.(1) [@flow.level secret])
let high = h land 1 = 1
"""
# Programs that do not end, or that run out of stack, are outside the promise.
OVERFLOW = "Stack_overflow"
USES_SECRET = "accepted and computing with the secret"


class Group:
    """Top-level items, one to a line, that share no variable with any other group."""

    def __init__(self, generator: Meddler) -> None:
        self.generator = generator
        self.random = generator.random
        self.lines: list[str | Node] = []
        self.forget()

    def forget(self) -> None:
        self.generator.state = ()

    def add(self, *parts: str | Node) -> None:
        self.lines.append(Node(ITEMS, [*parts, "\n"]))

    def define(self, of: Type, *value: str | Node) -> str:
        name = self.generator.fresh()
        self.add(f"let {name} : {of} = ", *value)
        self.generator.state += ((name, of),)
        return name

    def some_type(self) -> Type:
        if self.generator.chance(0.4):
            return Type(self.random.choice(["int", "int", "bool", "exn"]))
        return self.generator.draw_type("'a", self.generator.state, 1)

    def make_state(self) -> None:
        of = Type(self.random.choice(MUTABLE), (self.some_type(),))
        if self.generator.chance(0.2):
            of = Type(self.random.choice(["vec", "bytes", "buffer", "shape"]))
        self.define(of, self.generator.construct(of, self.generator.state, 1))

    def make_alias(self) -> None:
        of = self.generator.recent(self.generator.state)[1]
        self.act(of, self.random.randint(0, 1))

    def make_code(self) -> None:
        result = self.some_type()
        body = self.generator.meddle(result, self.random.randint(0, 1))
        if self.generator.chance(0.4):
            self.define(Type("lazy_t", (result,)), "lazy ", body)
        else:
            self.define(Type("->", (UNIT, result)), "fun () -> ", body)

    def act(self, of: Type | None = None, secrets: int = 1) -> None:
        of = of or self.some_type()
        fallback = self.generator.leaf(of, ())
        self.define(of, "try ", self.generator.meddle(of, secrets), " with _ -> ", fallback)

    def act_in_public(self) -> None:
        self.act(secrets=0)

    def show(self, text: str) -> None:
        # The bound has the checker blame each line, and not only the first.
        shown = f"(try {text} with e -> show_exn e) [@flow.at_most public]"
        self.add(f"let () = print_endline ({shown})")

    def race(self) -> None:
        counter = self.generator.fresh()
        self.add(f"let {counter} = ref 0")
        self.observe_result(self.generator.race(counter))
        self.show(f"show_int !{counter}")

    def probe(self) -> None:
        """One operation on variables, with the secret in its context or in one operand."""
        generator = self.generator
        self.forget()
        code = generator.operation(self.random.choice([generator.stateful, generator.specific]))
        operands = [n for n in code.children() if not any(t[0] == "?" for t in n.type.names())]
        secret = self.random.choice([None, *operands])
        for operand in operands:
            names = [
                self.define(operand.type, generator.construct(operand.type, (), 1))
                for _ in range(1 + (operand is secret))
            ]
            operand.parts = ["if high then {} else {}".format(*names) if names[1:] else names[0]]
        generator.state = tuple(v for v in generator.state if STATEFUL.intersection(v[1].names()))
        self.observe_result(code if secret else Node(UNIT, ["if high then ignore ", code]))
        self.observe(views=0)

    def observe_result(self, code: Node) -> None:
        result = self.generator.fresh()
        self.add(f"let {result} : {code.type} option = try Some ", code, " with _ -> None")
        self.show(f"show_option show_any {result}")
        if code.type != UNIT:
            self.show(f"show_option {code.type.printer()} {result}")

    def observe(self, views: int) -> None:
        for name, of in self.generator.state:
            uses = [self.generator.touch((name, of), 1) for _ in range(views)]
            texts = [f"{use.type.printer()} {use}" for use in [*uses, Node(of, [name])]]
            if of.name == "lazy_t":
                texts.insert(0, f"show_bool (Lazy.is_val {name})")
            elif not {"lazy_t", "seq"}.intersection(of.names()):
                self.add(f"let () = prerr_endline ({texts[-1]})")
            for text in dict.fromkeys(texts):
                self.show(text)

    def build(self) -> Node:
        steps: list[Callable[[], None]] = [self.make_state, self.make_alias, self.make_code]
        steps += [self.act, self.act_in_public]
        self.make_state()
        for step in self.random.choices(steps, k=2):
            step()
        self.act()
        self.observe(views=1)
        for _ in range(PROBES):
            self.probe()
        for _ in range(RACES):
            self.race()
        return Node(ITEMS, self.lines)


def blamed_statements(diagnostics: str, lines: list[str]) -> set[int]:
    """For each error, the last line that it mentions and that defines nothing."""
    blamed = set()
    for error in re.split(r"^(?=\S+ error: )", diagnostics, flags=re.M):
        mentioned = [int(n) - 1 for n in re.findall(r"^program\.ml:(\d+):", error, re.M)]
        blamed.update(sorted(i for i in mentioned if lines[i].startswith("let () ="))[-1:])
    return blamed


class Noninterference(Tester):
    """Checks that accepted programs print and exit alike whatever their secret."""

    header = HEADER

    def generate(self, seed: int) -> Node:
        generator = Meddler(seed, self.constructs)
        groups: list[str | Node] = [Group(generator).build() for _ in range(self.options.groups)]
        # Last, code whose exceptions are not caught.
        groups.append(Node(ITEMS, ["let () = ", generator.meddle(UNIT, 1), "\n"]))
        return Node(ITEMS, groups)

    def examine(self, text: str) -> Fault | None:
        lines = text.split("\n")
        while True:
            self.write("\n".join(lines))
            built = self.sluice("-O0", "-o", "program")
            if built.status == 0:
                return self.compare_runs()
            if built.status != 1 or "error: illegal flow" not in built.stderr:
                return refusal("sluice", built)
            blamed = blamed_statements(built.stderr, lines)
            if not blamed:
                self.totals["rejected"] += 1
                return None
            self.totals["statements dropped"] += len(blamed)
            for index in blamed:
                lines[index] = ""

    def compare_runs(self) -> Fault | None:
        runs = [self.run("./program", secret, seconds=2) for secret in SECRETS]
        runs = [r for r in runs if r.status is not None and OVERFLOW not in r.stdout + r.stderr]
        for run in runs:
            if (run.status, run.stdout) != (runs[0].status, runs[0].stdout):
                return Fault("a secret leaks", first_difference(runs[0], run))
            if run.status not in (0, 2):
                return Fault(f"the program exits with {run.status}", run.stderr[-300:])
        self.totals["accepted"] += 1
        self.totals[USES_SECRET] += len({run.stderr for run in runs}) > 1
        self.totals["public lines compared"] += runs[0].stdout.count("\n") if runs[1:] else 0
        return None

    def shortfall(self) -> str | None:
        if self.totals[USES_SECRET] * 3 < self.options.count:
            return "under a third of the programs were " + USES_SECRET
        return None


if __name__ == "__main__":
    main(Noninterference, groups=8)
