"""Prints docs/reference.md: the dialects and their passes, from the ODS records.

`mlir-tblgen -gen-dialect-doc` gives each op several tables, and the whole some
thousands of lines. This keeps the same facts to a few lines an op.
"""

import json
import subprocess
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

LLVM = Path("/usr/lib/llvm-22")
INCLUDE = Path(__file__).resolve().parents[1] / "include"
SOURCES = [
    "ML/IR/TermOps.td",
    "ML/IR/FirstOrderOps.td",
    "ML/Transforms/Passes.td",
    "XMLF/XMLF.td",
    "XMLF/Passes.td",
]
OP_SECTIONS = {
    "DeclarationOps.td": "Declarations and bindings",
    "ExpressionOps.td": "Expressions",
    "PatternOps.td": "Patterns",
    "FirstOrderControlOps.td": "First-order control",
    "FirstOrderDataOps.td": "First-order data",
}
HEAD = """\
# Dialect and pass reference

`tools/dev reference` writes this page from the ODS files in
[include/sluice/Dialect](../include/sluice/Dialect). [dialect.md](dialect.md) and [backend.md](backend.md) say how
the ops fit together, and [optimiser.md](optimiser.md) the passes. After a name, `?` is optional and `...` is any number.

## Passes

`sluice-opt` runs each as `--NAME` or `--NAME='OPTION=VALUE ...'`. Four passes stand outside the dialect, and
`sluice-opt --help` lists their options: [`ml-link-library`](dialect.md#the-library),
[`ml-infer`](dialect.md#what-inference-leaves), [`ml-verify-types`](engines.md) and
[`convert-ml-to-llvm`](backend.md).

| Pass | Does | Options |
| --- | --- | --- |"""

Record = dict[str, Any]


def read_records() -> Record:
    source = "".join(f'include "sluice/Dialect/{name}"\n' for name in SOURCES)
    command = [f"{LLVM}/bin/llvm-tblgen", "--dump-json", f"-I{INCLUDE}", f"-I{LLVM}/include"]
    records: Record = json.loads(subprocess.check_output(command, input=source, text=True))
    return records


def instances(records: Record, kind: str) -> list[Record]:
    """In the order of their definitions."""

    def place(record: Record) -> tuple[str, int]:
        file, line = record["!locs"][0].rsplit(":", 1)
        return str(Path(file).resolve()), int(line)

    return sorted((records[name] for name in records["!instanceof"][kind]), key=place)


def describe_pass(records: Record, record: Record) -> str:
    options = (records[option["def"]] for option in record["options"])
    listed = "<br>".join(
        f"`{each['argument']}` ({each['defaultValue']}): {each['description']}" for each in options
    )
    return f"| `{record['argument']}` | {record['summary']} | {listed} |"


def list_parts(records: Record, op: Record) -> Iterator[str]:
    parts: dict[str, list[str]] = {}
    for field in ("arguments", "results", "regions", "successors"):
        for constraint, name in op[field]["args"]:
            record = records[constraint["def"]]
            record = records[record["constraint"]["def"]] if "constraint" in record else record
            classes = record["!superclasses"]
            kind = "attributes" if "Attr" in classes else field.replace("arguments", "operands")
            many = any(each.startswith("Variadic") for each in classes)
            optional = "Optional" in classes or record.get("isOptional")
            parts.setdefault(kind, []).append(f"`{name}{'...' if many else '?' if optional else ''}`")
    return (f"{kind.title()}: {', '.join(names)}." for kind, names in parts.items())


def describe(title: str, record: Record, parts: str) -> str:
    summary = f"{record['summary'][:1].upper()}{record['summary'][1:]}. {parts}"
    description = textwrap.dedent(record["description"]).strip()
    return f"\n### `{title}`\n\n{textwrap.fill(summary, 120)}\n\n{description}".rstrip()


def main() -> None:
    records = read_records()
    print(HEAD)
    for record in instances(records, "PassBase"):
        print(describe_pass(records, record))

    sections: dict[str, list[str]] = {title: [] for title in OP_SECTIONS.values()}
    for op in instances(records, "Op"):
        file = Path(op["!locs"][0].rsplit(":", 1)[0]).name
        parts = " ".join(list_parts(records, op))
        sections.setdefault(OP_SECTIONS.get(file, file), []).append(
            describe(f"ml.{op['opName']}", op, parts)
        )
    for kind, title in (("TypeDef", "Types"), ("AttrDef", "Attributes")):
        for record in instances(records, kind):
            is_xmlf = record["dialect"]["def"] == "XMLF_Dialect"
            name = f"#xmlf.{record['mnemonic']}" if is_xmlf else record["cppClassName"]
            sections.setdefault("xMLF" if is_xmlf else title, []).append(describe(name, record, ""))
    sections["xMLF"].insert(0, describe("xmlf", records["XMLF_Dialect"], "").replace("XMLF", "xMLF"))
    for title, entries in sections.items():
        print(f"\n## {title}", *entries, sep="\n")


if __name__ == "__main__":
    main()
