"""Runs libFuzzer on each of our parsers, starting from the inputs of our own tests."""

import argparse
import hashlib
import os
import re
import resource
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MAX_BYTES = 4096


def pieces(*suffixes: str) -> Iterator[str]:
    """Each test with one of the suffixes, and each such file that a test holds for split-file."""
    for path in sorted([*ROOT.glob("test/**/*.*"), *ROOT.glob("docs/examples/*.*")]):
        # The programs that reach a limit take minutes in this build, as would their mutants.
        if path.suffix not in (*suffixes, ".test") or path.name == "limits.test":
            continue
        whole, *parts = re.split(r"^(?://|#)--- (\S+)\n", path.read_text("latin-1"), flags=re.M)
        for name, text in [(path.name, whole), *zip(parts[::2], parts[1::2])]:
            if name.endswith(suffixes):
                text = re.sub(r"^(// *)?(RUN|[A-Z][A-Z0-9-]+):.*\n", "", text, flags=re.M)
                yield from text.split("// -----\n")


def sources() -> Iterator[str]:
    return pieces(".ml", ".mli")


def formats() -> Iterator[str]:
    return (found for text in sources() for found in re.findall(r'"([^"\n]*[%@][^"\n]*)"', text))


def policies() -> Iterator[str]:
    return (text for text in sources() if "@flow." in text and len(text) < MAX_BYTES // 4)


SEEDS: dict[str, Callable[[], Iterator[str]]] = {
    "source": sources,
    "format": formats,
    "policy": policies,
    "dialect": lambda: pieces(".mlir"),
}


def fuzz(build: Path, target: str, seconds: int) -> bool:
    """Keeps the corpus, the log and any finding in the build directory, and prints a summary."""
    folder = build / "fuzz" / target
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    words = set()
    for text in SEEDS[target]():
        seed = text.encode("latin-1")
        words.update(re.findall(r"\b(?:flow|ml)\.\w+", text))
        if len(seed) <= MAX_BYTES:
            (folder / "corpus" / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in sorted({"%", *words})))

    command = [str(build / "bin/sluice-fuzz"), f"--target={target}", "corpus", "-dict=words"]
    command += [f"-max_total_time={seconds}", f"-max_len={MAX_BYTES}", "-timeout=300"]
    command += ["-rss_limit_mb=4096", "-print_final_stats=1"]
    before = os.times()
    with open(folder / "log", "wb") as log:
        status = subprocess.run(command, cwd=folder, stderr=log, check=False).returncode
    report = (folder / "log").read_text("latin-1")
    if status != 0:
        print(f"{target}: a finding, in {folder}\n{report[-6000:]}", flush=True)
        return False
    runs, edges = re.findall(r"^#(\d+)\s+DONE\s+cov: (\d+)", report, re.M)[-1]
    _, _, user, system, wall = (now - then for now, then in zip(os.times(), before))
    spent = f"{wall:.0f} s, {user + system:.0f} s of processor time"
    print(f"{target}: {spent}, {runs} executions, {edges} edges covered, no finding", flush=True)
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"some of {', '.join(SEEDS)}")
    parser.add_argument("--seconds", type=int, default=1200, help="for each target")
    parser.add_argument("--build", type=Path, required=True, help="a build with SLUICE_SANITIZE")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(SEEDS):
        parser.error(f"no such target: {', '.join(sorted(unknown))}")
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (1 << 28 if most == resource.RLIM_INFINITY else most, most))
    results = [fuzz(options.build.resolve(), t, options.seconds) for t in options.targets or SEEDS]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
