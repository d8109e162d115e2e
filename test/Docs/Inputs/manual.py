"""Runs the examples of the manual, and follows its links.

usage: manual.py ROOT SCRATCH PAGE...
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

FENCE = re.compile(r"^```(\w*) ?(\S*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n", re.MULTILINE)
LINK = re.compile(r"\]\((?!https?:)([^)#\s]*)(?:#([^)\s]*))?\)")


def run(command: str, folder: Path, given: str = "") -> tuple[int, str]:
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        cwd=folder,
        input=given,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    return done.returncode, done.stdout


def matches(shown: str, actual: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + r"\n"
        for line in shown.splitlines()
    )
    return bool(re.fullmatch(pattern, actual.removesuffix("\n") + "\n" if actual else ""))


def check_session(session: str, folder: Path) -> Iterator[str]:
    parts = COMMAND.split(session)[1:]
    for command, shown in zip(parts[::2], parts[1::2]):
        status, actual = run(command, folder)
        # A command that fails has to be shown failing.
        if not matches(shown, actual) or (status and shown.strip() in ("", "...")):
            yield f"$ {command}\ngave status {status} and\n{actual}"


def check_examples(root: Path, page: Path, folder: Path) -> Iterator[str]:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(root / "docs" / "examples", folder)
    for language, name, text in FENCE.findall(page.read_text()):
        if language == "console":
            yield from check_session(text, folder)
        elif name and (root / name).is_file():
            if text not in (root / name).read_text():
                yield f"{name} no longer has the lines shown"
        elif name:
            example = root / "docs" / "examples" / name
            if example.is_file() and example.read_text() != text:
                yield f"{name} differs from the file in docs/examples"
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text)
        elif language == "ocaml":
            status, said = run("cat > part.ml && sluice-translate --dump-ast part.ml", folder, text)
            if status:
                yield said


def anchors(page: Path) -> set[str]:
    titles = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def check_links(page: Path) -> Iterator[str]:
    for path, anchor in LINK.findall(re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text()))):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"the link to {path}#{anchor} leads nowhere"


def main() -> int:
    root, scratch, *pages = map(Path, sys.argv[1:])
    faults = [
        f"{page}: {fault}"
        for page in pages
        for fault in (*check_examples(root, page, scratch / page.stem), *check_links(page))
    ]
    print(*faults, sep="\n")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
