"""Times the language server's answers on a program of 2,000 lines.

usage: editor.py SLUICE_LSP
"""

import re
import runpy
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ROUNDS = 21
NAME = "large.ml"


def make_program() -> str:
    """Copies of the long examples, each in a module, under one policy."""
    lines = ["[@@@flow.order company; office; bids; reserves; untrusted; keys]"]
    lines += [f"[@@@flow.channel {name} secret]" for name in ("stdout", "stderr", "exit")]
    while len(lines) < 2000:
        for name in ("payroll", "auction", "gateway"):
            text = (ROOT / "docs" / "examples" / f"{name}.ml").read_text()
            body = ["  " + line for line in re.sub(r"\[@@@.*\n", "", text).splitlines()]
            if len(lines) < 2000:
                lines += [f"module M{len(lines)} = struct", *body, "end"]
    return "\n".join([*lines, "let last = (0 [@flow.level secret])\n"])


def report(title: str, action: Callable[[], object], undo: Callable[[], object] | None = None) -> None:
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        action()
        times.append(1000 * (time.perf_counter() - start))
        if undo:
            undo()
    print(f"| {title} | {statistics.median(times):.0f} | {min(times):.0f} |")


def main() -> None:
    client = runpy.run_path(str(ROOT / "test/Editor/Inputs/client.py"))["Client"]([sys.argv[1]])
    text = make_program()
    client.open(NAME, text)
    assert not client.diagnostics[NAME], client.diagnostics
    print(len(text.splitlines()), "lines\n| Answer | Median, ms | Best, ms |\n| --- | ---: | ---: |")

    def report_edit(title: str, inserted: str, count: int) -> None:
        def insert() -> None:
            client.edit(NAME, "secret])\n", "secret])\n" + inserted)
            assert len(client.diagnostics[NAME]) == count, client.diagnostics

        report(title, insert, lambda: client.edit(NAME, inserted, ""))

    def ask(question: str, marked: str) -> None:
        assert client.ask(question, NAME, marked)

    report_edit("Diagnostics after an edit", "let more = last", 0)
    report_edit("The same, with a syntax error", "let more = (", 1)
    report_edit("The same, with a leak and its path", "let more = (last [@flow.at_most keys])", 1)
    report("Hover", lambda: ask("hover", "let ^overtime"))
    report("Go to definition", lambda: ask("definition", "= ^gross"))
    report("Document symbols", lambda: client.symbols(NAME))
    client.finish()


if __name__ == "__main__":
    main()
