"""Builds and times one benchmark with each compiler."""

import os
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Compiler:
    name: str
    command: Sequence[str]
    environment: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    output: bytes
    seconds: float
    peak_mib: float


@dataclass(frozen=True)
class Result:
    build: Run
    run: Run


def execute(command: Sequence[str], folder: str, environment: dict[str, str]) -> Run:
    """Runs a command that must succeed, and gives its CPU time and peak memory."""
    with tempfile.TemporaryFile() as output:
        child = subprocess.Popen(command, cwd=folder, stdout=output, env=os.environ | environment)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            raise SystemExit(f"{' '.join(command)} ended with status {child.returncode}")
        output.seek(0)
        return Run(output.read(), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def race(source: Path, compilers: Sequence[Compiler], rounds: int) -> dict[str, Result]:
    """The best of some rounds. The compilers take turns, so that noise slows them alike."""
    builds: dict[str, list[Run]] = {compiler.name: [] for compiler in compilers}
    runs: dict[str, list[Run]] = {compiler.name: [] for compiler in compilers}
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / source.name).write_bytes(source.read_bytes())
        for _ in range(rounds):
            for compiler in compilers:
                builds[compiler.name].append(execute([*compiler.command, source.name, "-o", "exe"], folder, {}))
                runs[compiler.name].append(execute(["./exe"], folder, compiler.environment))
    if len({run.output for each in runs.values() for run in each}) != 1:
        raise SystemExit(f"{source.name}: the outputs differ")

    def best(candidates: list[Run]) -> Run:
        return min(candidates, key=lambda run: run.seconds)

    return {name: Result(best(builds[name]), best(runs[name])) for name in runs}


def count_instructions(source: Path, compilers: Sequence[Compiler]) -> dict[str, int]:
    """Valgrind's counts, which a busy machine does not disturb. The benchmark does a tenth of its work."""
    work = re.compile(r"^(let (?:rounds|nodes_per_depth|node_count) =) ([0-9_]+)", re.MULTILINE)
    shorter = work.sub(lambda found: f"{found[1]} {max(1, int(found[2]) // 10)}", source.read_text())
    valgrind = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--log-file=log", "--cachegrind-out-file=counts"]
    by_code: dict[bytes, int] = {}
    counts = {}
    outputs = set()
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / source.name).write_text(shorter)
        for compiler in compilers:
            code = execute([*compiler.command, source.name, "--emit=first-order"], folder, {}).output
            if code not in by_code:
                execute([*compiler.command, source.name, "-o", "exe"], folder, {})
                outputs.add(execute([*valgrind, "./exe"], folder, {}).output)
                by_code[code] = int((Path(folder) / "counts").read_text().split()[-1])
            counts[compiler.name] = by_code[code]
    if len(outputs) != 1:
        raise SystemExit(f"{source.name}: the outputs differ")
    return counts
