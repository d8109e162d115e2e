"""Builds a copy of the compiler in which the environment can take out any flow rule.

A rule is one place in lib/Infer that makes a constraint on levels or passes an effect on, or one
source or target in the table of primitives. The real compiler has no such switch.
"""

import json
import re
import shlex
import subprocess
from pathlib import Path

from tree import INPUTS

INFER = Path(__file__).resolve().parents[2] / "lib/Infer"
TABLE = "PrimitiveFlows.def"
# These run the others, and print what they have inferred.
IGNORED = {"InferPass.cpp", "FlowTypes.cpp"}
CODE = re.compile(
    r"//.*"
    # What runs only when tracing words an error, and decides no verdict.
    r"|^(?P<indent> +)if \(tracing.*\{\n(?:.*\n)*?(?P=indent)\}|^  if \(!tracing \|\|(?:.*\n)*?\}"
    r"|(?<![\w:.>])(?<!> )(?:(?P<constraint>solver)(?=\.(?:flow|flowAt|flowIf|guard|atLeast|atMost)\()"
    r"|(?P<helper>guarded|equate|perform|addBranch)\("
    r"|(?P<step>(?:addStrays|raiseIf|decide|run|bound|state\.tests\.\w+_back)\())",
    re.M,
)
ENTRY = re.compile(r'(FLOWS\((?:"[^"]*"|\bt\b|[\s\\])+,)((?:"[^"]*"|[\s\\])+)\)')
NOT_PLACES = {"->", "=>", "?->", "calls", "forces", "constant"}


class Rules:
    """The sources that have rules, with each rule made removable under its index in `names`."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.sources = {TABLE: ENTRY.sub(self._entry, (INFER / TABLE).read_text())}
        for path in sorted(INFER.glob("*.cpp")):
            if path.name not in IGNORED:
                text = path.read_text()
                if (changed := CODE.sub(lambda found: self._code(path.name, found), text)) != text:
                    self.sources[path.name] = changed
        reader = (INFER / "Primitives.cpp").read_text()
        self.sources["Primitives.cpp"] = reader.replace("parsePlace(word)", "parsePlace(removal::place(word))")

    def _add(self, name: str) -> int:
        repeats = sum(other == name or other.startswith(name + " #") for other in self.names)
        self.names.append(f"{name} #{repeats + 1}" if repeats else name)
        return len(self.names) - 1

    def _code(self, file: str, found: re.Match[str]) -> str:
        if not (found["constraint"] or found["helper"] or found["step"]):
            return found[0]
        function = re.findall(r"^\S.*::(\w+)\(", found.string[: found.start()], re.M)[-1]
        statement = re.split(r";|\{\n", found.string[found.start() :])[0]
        rule = self._add(f"{file}, {function}: {' '.join(statement.split())}")
        if found["constraint"]:
            return f"removal::Rule{{{rule}, solver}}"
        if found["helper"]:
            return f"SLUICE_{found['helper'].upper()}({rule}, "
        return f"removal::isRemoved({rule}) ? void() : {found[0]}"

    def _entry(self, found: re.Match[str]) -> str:
        primitive = re.findall(r'[%\w<>]{2,}(?=[ "])', found[1])[0]
        flows = []
        for flow in "".join(re.findall(r'"([^"]*)"', found[2])).split(";"):
            words = flow.split()
            numbered = words.copy()
            for index, word in enumerate(words):
                if word not in NOT_PLACES:
                    marked = " ".join([*words[:index], f"[{word}]", *words[index + 1 :]])
                    numbered[index] = f"{self._add(f'{TABLE}, {primitive}: {marked}')}~{word}"
            flows.append(" ".join(numbered))
        return f'{found[1]} "{"; ".join(flows)}")'


def rules_of(compiler: Path) -> list[str]:
    return compiler.with_name("rules").read_text().splitlines()


def build(directory: Path) -> Path:
    """Compiles the changed sources as `directory` does, and links them ahead of its libraries."""
    rules = Rules()
    folder = directory / "weakened"
    folder.mkdir(exist_ok=True)
    for name, text in rules.sources.items():
        (folder / name).write_text(text)
    objects = []
    for entry in json.loads((directory / "compile_commands.json").read_text()):
        source = Path(entry["file"])
        if source.parent == INFER and source.name in rules.sources:
            command = shlex.split(entry["command"])
            objects.append(str(folder / f"{source.stem}.o"))
            command[command.index("-o") :] = ["-o", objects[-1], "-c", str(folder / source.name)]
            command += ["-w", "-iquote", str(INFER), "-include", str(INPUTS.resolve() / "Removal.h")]
            subprocess.run(command, cwd=directory, check=True)
    commands = subprocess.check_output(["ninja", "-t", "commands", "-s", "bin/sluice"], cwd=directory, text=True)
    link = shlex.split(next(step for step in commands.split("&&") if " -o " in step))
    link = [word for word in link if "--dependency-file" not in word]
    output = link.index("-o")
    link[output : output + 2] = [*objects, "-o", str(folder / "sluice")]
    subprocess.run(link, cwd=directory, check=True)
    (folder / "rules").write_text("\n".join(rules.names))
    return folder / "sluice"
