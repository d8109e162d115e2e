"""Runs the benchmarks beside ocamlopt, and writes the figures into the docs."""

import argparse
import os
import re
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import chart
from measure import Compiler, Result, count_instructions, race

HERE = Path(__file__).resolve().parent
PAGE = HERE.parents[1] / "docs" / "performance.md"

SOURCES = sorted(HERE.glob("*.ml"))


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])


def publish(section: str, text: str) -> None:
    """Prints the text, and puts it between the section's markers in the docs."""
    print(text)
    markers = re.compile(rf"(<!-- {section} -->\n).*?(<!-- end -->)", re.DOTALL)
    staged = PAGE.with_suffix(".new")
    staged.write_text(markers.sub(lambda found: found[1] + text + found[2], PAGE.read_text()))
    staged.replace(PAGE)


def compare_with_ocamlopt(sluice: str, rounds: int) -> None:
    ocamlopt = ["ocamlopt", "-w", "-a"]
    compilers = [
        Compiler("O2", [sluice, "-w", "-a"]),
        Compiler("O0", [sluice, "-w", "-a", "-O0"]),
        Compiler("ocamlopt", ocamlopt),
        Compiler("tuned", [*ocamlopt, "-unsafe", "-inline", "200"], {"OCAMLRUNPARAM": "s=1M"}),
    ]
    results = {source.stem: race(source, compilers, rounds) for source in SOURCES}
    columns: dict[str, Callable[[dict[str, Result]], float]] = {
        "Time": lambda each: each["O2"].run.seconds / each["ocamlopt"].run.seconds,
        "Time, over tuned": lambda each: each["O2"].run.seconds / each["tuned"].run.seconds,
        "Time at `-O0`": lambda each: each["O0"].run.seconds / each["ocamlopt"].run.seconds,
        "Compile time": lambda each: each["O2"].build.seconds / each["ocamlopt"].build.seconds,
        "Compile time at `-O0`": lambda each: each["O0"].build.seconds / each["ocamlopt"].build.seconds,
    }
    rows = [
        [
            name,
            *(f"{ratio(each):.2f}" for ratio in columns.values()),
            f"{each['O2'].run.peak_mib:.0f} / {each['ocamlopt'].run.peak_mib:.0f}",
        ]
        for name, each in results.items()
    ]
    means = [f"**{geometric_mean(map(ratio, results.values())):.2f}**" for ratio in columns.values()]
    rows.append(["**Geometric mean**", *means, ""])
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    machine = f"Best of {rounds} on {os.cpu_count()} cores of an {model[1] if model else 'x86-64 processor'}."
    publish("benchmarks", table(["Benchmark", *columns, "Peak MiB, ours / theirs"], rows) + f"\n{machine}\n")

    bars = {
        name: [each[compiler].run.seconds / each["ocamlopt"].run.seconds for compiler in ("O2", "tuned")]
        for name, each in results.items()
    }
    PAGE.with_suffix(".svg").write_text(chart.draw(["Sluice", "ocamlopt, tuned"], bars))


def measure_passes(sluice: str, passes: Sequence[str]) -> None:
    command = [sluice, "-w", "-a"]
    compilers = [Compiler("all", command), *(Compiler(name, [*command, f"--disable-pass={name}"]) for name in passes)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = pool.map(partial(count_instructions, compilers=compilers), SOURCES)
    counts = {source.stem: result for source, result in zip(SOURCES, results)}
    rows = []
    for name in passes:
        ratios = {benchmark: each[name] / each["all"] for benchmark, each in counts.items()}
        worst = max(ratios, key=lambda benchmark: ratios[benchmark])
        rows.append([f"`{name}`", f"{geometric_mean(ratios.values()):.3f}", f"{ratios[worst]:.2f} ({worst})"])
    publish("passes", table(["Without", "Instructions, geometric mean", "Most"], rows))


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/dev bench", description=__doc__)
    parser.add_argument("--sluice", required=True, type=Path)
    parser.add_argument("--rounds", type=int, default=2)
    parser.add_argument("--passes", nargs="+", metavar="PASS", help="count instructions without each of these instead")
    options = parser.parse_args()
    if options.passes:
        measure_passes(str(options.sluice.resolve()), options.passes)
    else:
        compare_with_ocamlopt(str(options.sluice.resolve()), options.rounds)


if __name__ == "__main__":
    main()
