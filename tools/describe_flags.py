"""Writes the man page and the shell completions from `sluice --help`.

Usage: describe_flags.py SLUICE SHARE-FOLDER
"""

import gzip
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

INPUTS = "ml|mli|mlir|mlirbc|c|o|a"
OTHER_TOOLS = ["sluice-lsp", "sluice-opt", "sluice-translate"]


@dataclass
class Flag:
    name: str
    separator: str
    value: str
    help: str

    @property
    def choices(self) -> str:
        """The values that the help lists as `a|b|c`, with spaces between."""
        listed = re.search(r"[-\w]+(\|[-\w]+)+", self.help)
        return listed[0].replace("|", " ") if listed else ""


def read_flags(text: str) -> list[Flag]:
    line = r"^  (-[-\w]+)(?:([= ])([A-Z]+)\b)? +(.*)$"
    return [Flag(*parts) for parts in re.findall(line, text, re.MULTILINE)]


def roff(text: str) -> str:
    return text.replace("\\", "\\e").replace("-", "\\-")


def man_page(text: str, version: str) -> str:
    summary, usage, _, closing = text.strip().split("\n\n")
    options = "".join(
        f".TP\n\\fB{roff(flag.name)}\\fR{flag.separator}\\fI{flag.value}\\fR\n"
        f"{roff(flag.help)}.\n"
        for flag in read_flags(text)
    )
    synopsis = "\n.br\n".join(
        roff(line.removeprefix("Usage:").strip()) for line in usage.splitlines()
    )
    compatibility, status = closing.split("\nExit status: ")
    return f""".TH SLUICE 1 "" "Sluice {version}" "User Commands"
.SH NAME
sluice \\- native OCaml compiler that proves that secrets do not leak
.SH SYNOPSIS
{synopsis}
.SH DESCRIPTION
{summary}
It finds the other modules of a program beside the files that it is given.
Mark a source with \\fB[@flow.level secret]\\fR; every channel is public unless
\\fB[@@@flow.channel]\\fR says otherwise.
.PP
\\fBsluice\\-lsp\\fR is the language server.
\\fBsluice\\-translate\\fR and \\fBsluice\\-opt\\fR run single stages on MLIR,
and list their flags with \\fB\\-\\-help\\fR.
.SH OPTIONS
{options}.PP
{roff(compatibility)}
.SH EXIT STATUS
{status}
.SH ENVIRONMENT
.TP
.B NO_COLOR
Keeps colour out of diagnostics.
.TP
.B SLUICE_GC_STRESS
Makes a compiled program stress its garbage collector.
.SH SEE ALSO
The tutorial, the manual and the examples are in \\fIshare/doc/sluice\\fR under
the prefix, which is \\fI/usr\\fR for the Debian package.
"""


def bash_completion(flags: list[Flag]) -> str:
    def action(flag: Flag) -> str:
        if flag.choices:
            return f"-W '{flag.choices}'"
        return {"FILE": "-f", "DIR": "-d", "COMMAND": "-c"}.get(flag.value, "-W ''")

    cases = "".join(
        f'  {flag.name}) mapfile -t COMPREPLY < <(compgen {action(flag)} -- "$word") ;;\n'
        for flag in flags
        if flag.value
    )
    names = " ".join(flag.name for flag in flags)
    return f"""_sluice() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} flag=${{COMP_WORDS[COMP_CWORD - 1]}}
  # Bash makes a word of the = in --flag=value.
  if [[ $word == = ]]; then
    word=
  elif [[ $flag == = ]]; then
    flag=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  case $flag in
{cases}  *)
    if [[ $word == -* ]]; then
      mapfile -t COMPREPLY < <(compgen -W '{names}' -- "$word")
    else
      mapfile -t COMPREPLY < <(compgen -d -- "$word"
        compgen -f -- "$word" | grep -E '\\.({INPUTS})$')
    fi
    ;;
  esac
}}
complete -o filenames -F _sluice sluice
"""


def zsh_completion(flags: list[Flag]) -> str:
    def specification(flag: Flag) -> str:
        text = re.sub(r"([][:])", r"\\\1", flag.help).replace("'", "'\\''")
        actions = {"FILE": "_files", "DIR": "_files -/", "COMMAND": "_command_names"}
        action = f"({flag.choices})" if flag.choices else actions.get(flag.value, " ")
        value = f":{flag.value.lower()}:{action}" if flag.value else ""
        return f"  '*{flag.name}{flag.separator.strip()}[{text}]{value}' \\\n"

    return (
        "#compdef sluice\n_arguments -S \\\n"
        + "".join(map(specification, flags))
        + f"  '*:file:_files -g \"*.({INPUTS})\"'\n"
    )


def main(sluice: str, share: str) -> None:
    def write(name: str, contents: bytes) -> None:
        path = Path(share, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents)

    text = subprocess.check_output([sluice, "--help"], text=True)
    version = subprocess.check_output([sluice, "-vnum"], text=True).strip()
    pages = {tool: ".so man1/sluice.1\n" for tool in OTHER_TOOLS}
    for tool, page in {"sluice": man_page(text, version), **pages}.items():
        write(f"man/man1/{tool}.1.gz", gzip.compress(page.encode(), mtime=0))
    flags = read_flags(text)
    write("bash-completion/completions/sluice", bash_completion(flags).encode())
    write("zsh/vendor-completions/_sluice", zsh_completion(flags).encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
