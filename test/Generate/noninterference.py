"""Tests the promise: what an accepted program shows does not depend on its secret.

A group makes some state, acts on it under the secret, and then shows each variable on a
line of its own. Each line that the checker blames is sent to a hidden channel instead, so
the observer sees all that the checker believes it may.
"""

import argparse
import re
from collections.abc import Callable
from dataclasses import dataclass

from forms import Form
from harness import PRELUDE, TOO_SLOW, Fault, Outcome, Program, Tester, first_difference, main, refusal
from meddler import COMPOUND_RULES, COMPOUNDS, OPERATIONS, OPERATIONS_ON_STATE, RULES, STATEFUL, UNIT, Meddler
from shapes import ITEMS, MUTABLE, Type
from tree import Node

PROBES, RACES = 3, 2
SIZED = {"array": "Array", "list": "List", "bytes": "Bytes"}
SECRETS = ["0", "1", "2", "7"]
# Programs that run out of stack are outside the promise.
OVERFLOW = "Stack_overflow"
USES_SECRET = "accepted and computing with the secret"
SEPARATOR = "--next program--"


@dataclass(frozen=True)
class Lattice:
    """`mine` is at or below the `observer`, and `theirs` is not."""

    order: str
    observer: str
    mine: str
    theirs: str


LATTICES = [
    Lattice("unused", "public", "public", "secret"),
    Lattice("staff < admin; audit < admin", "staff", "staff", "audit"),
    Lattice("staff < admin; audit < admin", "staff + audit", "audit", "admin"),
    Lattice("guest < staff < admin; guest < audit", "admin", "guest", "staff + audit"),
    Lattice("a < b < c < d", "b", "a", "c"),
]
# The channel that is observed, and how to write there; then the same for the hidden one.
SINKS = [
    ("stdout", "print_endline", "stderr", "prerr_endline"),
    ("stderr", "prerr_endline", "stdout", "print_endline"),
    ("files", "to_file", "stderr", "prerr_endline"),
]
SOURCES = [
    "let h = (int_of_string Sys.argv.(1) [@flow.level THEIRS])",
    "let h : (int [@flow.level THEIRS]) = int_of_string Sys.argv.(1)",
]
HEADER = """[@@@flow.order {0.order}]
[@@@flow.channel {1} ({0.observer})] [@@@flow.channel {2} ({0.observer} + {0.theirs})]
{3}
let high = h land 1 = 1
let mine = (Array.length Sys.argv [@flow.level MINE])
"""
# Whether the file opens is at its level, and decides whether the program goes on.
FILE_HEADER = """[@@@flow.channel exit ({0.observer})]
let file = open_out "seen"
let to_file line = output_string file line; output_char file '\\n'
"""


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
        self.add(f"let () = SHOW ({text})")

    def attempt(self, text: str) -> None:
        self.show(f"try {text} with e -> show_exn e")

    def race(self, form: Form) -> None:
        counter = self.generator.fresh()
        self.add(f"let {counter} = ref 0")
        self.observe_result(self.generator.race(form, counter))
        self.show(f"show_int !{counter}")

    def probe(self, form: Form) -> None:
        """One operation on variables, with the secret in its context or in one operand."""
        generator = self.generator
        self.forget()
        code = generator.operation(form)
        operands = [n for n in code.children() if not any(t[0] == "?" for t in n.type.names())]
        secret = self.random.choice([None, *operands, *operands])
        for operand in operands:
            value = generator.operand(operand.type)
            if operand is secret:
                # The secret picks one part of the value, or the whole of it.
                part = self.random.choice([value, *value.walk()])
                other = generator.operand(part.type, unlike=str(part))
                names = [self.define(part.type, each) for each in (Node(part.type, part.parts), other)]
                part.parts = ["if high then {} else {}".format(*names)]
            operand.parts = [self.define(operand.type, value)]
        generator.state = tuple(v for v in generator.state if STATEFUL.intersection(v[1].names()))
        self.observe_result(code if secret else Node(UNIT, ["if high then ignore ", code]))
        self.observe(views=0)

    def observe_result(self, code: Node) -> None:
        result = self.generator.fresh()
        self.add(f"let {result} : {code.type} option = try Some ", code, " with _ -> None")
        if code.type.name in SIZED:
            self.show(f"show_option (fun x -> show_int ({SIZED[code.type.name]}.length x)) {result}")
        if code.type == UNIT or self.generator.chance(0.5):
            self.show(f"show_option show_any {result}")
        if code.type != UNIT:
            self.view(result, Type("option", (code.type,)))

    def view(self, name: str, of: Type) -> None:
        runs_code = {"lazy_t", "seq"}.intersection(of.names())
        (self.attempt if runs_code else self.show)(f"{of.printer()} {name}")

    def observe(self, views: int) -> None:
        for name, of in self.generator.state:
            if of.name == "lazy_t":
                self.show(f"show_bool (Lazy.is_val {name})")
            for use in [self.generator.touch((name, of), 1) for _ in range(views)]:
                self.attempt(f"{use.type.printer()} {use}")
            if of.name != "->":
                self.view(name, of)

    def build(self) -> Node:
        steps: list[Callable[[], None]] = [self.make_state, self.make_alias, self.make_code]
        steps += [self.act, self.act_in_public]
        self.make_state()
        for step in self.random.choices(steps, k=2):
            step()
        self.act()
        self.observe(views=1)
        for _ in range(PROBES):
            self.probe(self.random.choice(self.random.choice([OPERATIONS_ON_STATE, OPERATIONS, RULES])))
        for _ in range(RACES):
            self.race(self.random.choice(self.random.choice([COMPOUNDS, COMPOUND_RULES])))
        return Node(ITEMS, self.lines)

    def build_aimed(self) -> Node:
        for _ in range(PROBES):
            self.probe(self.random.choice(RULES))
        self.race(self.random.choice(COMPOUND_RULES))
        return Node(ITEMS, self.lines)


def blamed_statements(diagnostics: str, lines: list[str]) -> set[int]:
    """For each error, the last line that it mentions and that defines nothing."""
    blamed = set()
    for error in re.split(r"^(?=\S+ error: )", diagnostics, flags=re.M):
        mentioned = [int(n) - 1 for n in re.findall(r"^program\.ml:(\d+):", error, re.M)]
        blamed.update(sorted(i for i in mentioned if lines[i].startswith("let () ="))[-1:])
    return blamed


def build_repaired(tester: Tester, text: str, repair: Callable[[str], str], *flags: str) -> Fault | None:
    """Changes each statement that the checker blames, until it accepts and builds the program."""
    lines = text.split("\n")
    while True:
        tester.write("\n".join(lines))
        built = tester.sluice(*flags, "-o", "program")
        if built.status == 0:
            return None
        if built.status != 1 or "error: illegal flow" not in built.stderr:
            return refusal("sluice", built)
        blamed = blamed_statements(built.stderr, lines)
        if not blamed:
            return Fault("rejected", is_excuse=True)
        tester.totals["statements blamed"] += len(blamed)
        for index in blamed:
            lines[index] = repair(lines[index])


class Noninterference(Tester):
    """Checks that accepted programs show an observer the same whatever their secret."""

    batch = 50

    @staticmethod
    def add_flags(parser: argparse.ArgumentParser) -> None:
        parser.add_argument("--optimised", type=int, default=1, help="how many batches in 7 get -O2")
        parser.add_argument("--aimed", action="store_true", help="use only Inputs/probes.forms")

    def generate(self, seed: int) -> Node:
        generator = Meddler(seed, self.constructs)
        build = Group.build_aimed if self.options.aimed else Group.build
        return Node(ITEMS, [build(Group(generator)) for _ in range(self.options.groups)])

    def examine(self, programs: list[Program]) -> Fault | None:
        # The periods have no common factor, so every combination comes round.
        turn = programs[0].seed // Noninterference.batch
        lattice = LATTICES[turn % len(LATTICES)]
        seen, show, hidden, hide = SINKS[turn % len(SINKS)]
        level = "-O2" if turn % 7 >= 7 - self.options.optimised else "-O0"

        text = HEADER.format(lattice, seen, hidden, SOURCES[turn % len(SOURCES)]) + PRELUDE
        if seen == "files":
            text += FILE_HEADER.format(lattice)
        for program in programs:
            text += f'let _ = SHOW "{SEPARATOR}"; {hide} "{SEPARATOR}"\n{program.code}'
        if seen == "files":
            # Without a bound on each line, one run would blame only one write to the file.
            text = re.sub(r"SHOW (\(.*)", rf"SHOW (\1 [@flow.at_most {lattice.observer}])", text)
        text = text.replace("SHOW", show).replace("MINE", lattice.mine).replace("THEIRS", lattice.theirs)

        def repair(line: str) -> str:
            is_plain = line.startswith(f"let () = {show} ") and "with e ->" not in line
            return re.sub(r"\[@flow.at_most.*?]", "", line.replace(show, hide, 1)) if is_plain else ""

        self.totals[f"built at {level}"] += len(programs)
        return build_repaired(self, text, repair, level) or self.compare_runs(seen, hidden)

    def output(self, run: Outcome, channel: str) -> list[str]:
        """What each program wrote to a channel."""
        if channel == "files":
            return (self.folder / "seen").read_bytes().decode("latin-1").split(SEPARATOR)[1:]
        return (run.stdout if channel == "stdout" else run.stderr).split(SEPARATOR)[1:]

    def compare_runs(self, seen: str, hidden: str) -> Fault | None:
        shown, withheld = [], []
        for secret in SECRETS:
            run = self.run("./program", secret, seconds=1)
            if run.status is None or OVERFLOW in run.stdout + run.stderr:
                return TOO_SLOW
            if run.status != 0:
                return Fault(f"the program exits with {run.status}", run.stderr[-300:])
            shown.append(self.output(run, seen))
            withheld.append(self.output(run, hidden))
        versions = [sorted(set(texts)) for texts in zip(*shown, strict=True)]
        if leaking := tuple(index for index, texts in enumerate(versions) if texts[1:]):
            return Fault("a secret leaks", first_difference(*versions[leaking[0]][:2]), leaking=leaking)
        self.totals["accepted"] += len(shown[0])
        self.totals[USES_SECRET] += sum(len(set(texts)) > 1 for texts in zip(*withheld))
        self.totals["lines compared"] += sum(text.count("\n") - 1 for text in shown[0])
        return None

    def shortfall(self) -> str | None:
        if self.totals[USES_SECRET] * 3 < self.options.count:
            return "under a third of the programs were " + USES_SECRET
        if self.totals["lines compared"] < self.options.count:
            return "the observer saw less than a line of each program"
        return None


if __name__ == "__main__":
    main(Noninterference)
