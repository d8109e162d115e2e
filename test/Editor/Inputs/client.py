"""A client for sluice-lsp, which plays the lines of a test that start with `> `.

  open FILE | close FILE | save FILE | symbols FILE
  edit FILE OLD NEW
  hover FILE TEXT | definition FILE TEXT      a ^ in TEXT stands before the cursor

Each range is printed with the text that it covers.
"""

import json
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlparse


def position(text: str, offset: int) -> dict[str, int]:
    lines = text[:offset].split("\n")
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def document(name: str) -> dict[str, Any]:
    return {"uri": Path(name).absolute().as_uri()}


def name_of(uri: str) -> str:
    return str(Path(unquote(urlparse(uri).path)).relative_to(Path.cwd()))


class Client:
    def __init__(self, command: list[str]) -> None:
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.texts: dict[str, str] = {}
        self.diagnostics: dict[str, list[Any]] = {}
        self.count = 0
        self.request("initialize", {"capabilities": {}})
        self.send(method="initialized", params={})

    def send(self, **message: Any) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        assert self.server.stdin
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def request(self, method: str, params: Any) -> Any:
        self.count += 1
        self.send(id=self.count, method=method, params=params)
        assert self.server.stdout
        while header := self.server.stdout.readline():
            self.server.stdout.readline()
            message = json.loads(self.server.stdout.read(int(header.split()[1])))
            if message.get("id") == self.count:
                return message.get("result")
            self.diagnostics[name_of(message["params"]["uri"])] = message["params"]["diagnostics"]
        sys.exit("the server has ended")

    def notify(self, event: str, **params: Any) -> None:
        self.send(method="textDocument/" + event, params=params)
        # Even the answer to an unknown method comes after the diagnostics.
        self.request("wait", {})

    def open(self, name: str, text: str) -> None:
        self.texts[name] = text
        item = {**document(name), "languageId": "ocaml", "version": self.count, "text": text}
        self.notify("didOpen", textDocument=item)

    def edit(self, name: str, old: str, new: str) -> None:
        text = self.texts[name]
        start = text.index(old)
        span = {"start": position(text, start), "end": position(text, start + len(old))}
        self.texts[name] = text.replace(old, new, 1)
        self.notify(
            "didChange",
            textDocument={**document(name), "version": self.count},
            contentChanges=[{"range": span, "text": new}],
        )

    def ask(self, question: str, name: str, marked: str) -> Any:
        text = self.texts[name]
        offset = text.index(marked.replace("^", "", 1)) + marked.index("^")
        params = {"textDocument": document(name), "position": position(text, offset)}
        return self.request("textDocument/" + question, params)

    def symbols(self, name: str) -> Any:
        return self.request("textDocument/documentSymbol", {"textDocument": document(name)})

    def finish(self) -> int:
        self.request("shutdown", None)
        self.send(method="exit")
        return self.server.wait()

    def show(self, name: str, span: Any) -> str:
        start, end = span["start"], span["end"]
        text = self.texts[name] if name in self.texts else Path(name).read_text("utf-8")
        line = text.split("\n")[start["line"]].encode("utf-16-le")
        last = 2 * end["character"] if end["line"] == start["line"] else None
        covered = line[2 * start["character"] : last].decode("utf-16-le")
        return f"{name}:{start['line']}:{start['character']} <{covered}>"

    def show_location(self, location: Any) -> str:
        return self.show(name_of(location["uri"]), location["range"])


def print_symbols(client: Client, name: str, symbols: Any, indent: str) -> None:
    for symbol in symbols:
        print(f"{indent}kind {symbol['kind']} {client.show(name, symbol['selectionRange'])}")
        print_symbols(client, name, symbol.get("children", []), indent + "  ")


def print_diagnostics(client: Client) -> None:
    for name, diagnostics in sorted(client.diagnostics.items()):
        for each in diagnostics:
            severity = "error" if each["severity"] == 1 else "warning"
            print(f"{client.show(name, each['range'])} {severity}: {each['message']}")
            for note in each.get("relatedInformation", []):
                print(f"  {client.show_location(note['location'])} {note['message']}")
    if not any(client.diagnostics.values()):
        print("clean")


def play(client: Client, command: str, name: str, *rest: str) -> None:
    if command == "symbols":
        return print_symbols(client, name, client.symbols(name), "")
    if command in ("hover", "definition"):
        answer = client.ask(command, name, rest[0])
        if not answer:
            return print("nothing")
        if command == "definition":
            return print(client.show_location(answer))
        lines = answer["contents"]["value"].split("\n")
        return print(client.show(name, answer["range"]), *(x for x in lines if x[:3] != "```"))
    if command == "open":
        client.open(name, Path(rest[0] if rest else name).read_bytes().decode())
    elif command == "edit":
        client.edit(name, *(text.replace("\\n", "\n") for text in rest))
    else:
        if command == "close":
            del client.texts[name]
        client.notify("did" + command.title(), textDocument=document(name))
    return print_diagnostics(client)


def main() -> int:
    client = Client(["sluice-lsp", *sys.argv[2:]])
    for line in Path(sys.argv[1]).read_text("utf-8").splitlines():
        if line.startswith("> "):
            play(client, *shlex.split(line[2:]))
    return client.finish()


if __name__ == "__main__":
    sys.exit(main())
