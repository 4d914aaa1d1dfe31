"""An editor's side of the language server protocol, for tests and benchmarks."""

import json
import os
import select
import subprocess
from pathlib import Path
from typing import Any, Callable, Iterator, Sequence

Message = dict[str, Any]
PATIENCE_SECONDS = 240


def uri(path: str | Path) -> str:
    return Path(path).absolute().as_uri()


def span(line: int, begin: int, end: int) -> Message:
    return {
        "start": {"line": line, "character": begin},
        "end": {"line": line, "character": end},
    }


class Editor:
    def __init__(self, command: Sequence[str] = ("clang-unify", "lsp")) -> None:
        self.server = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.unread = b""
        self.last_id = 0
        self.versions: dict[str, int] = {}
        self.history: list[Message] = []

    def start(self, root: str | Path = ".", **capabilities: Any) -> Message:
        reply = self.ask("initialize", rootUri=uri(root), capabilities=capabilities)
        self.tell("initialized")
        return dict(reply["result"]["capabilities"])

    def stop(self) -> int:
        self.ask("shutdown")
        self.tell("exit")
        return self.server.wait(PATIENCE_SECONDS)

    def write(self, data: bytes) -> None:
        assert self.server.stdin
        self.server.stdin.write(data)
        self.server.stdin.flush()

    def send(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def tell(self, method: str, number: int | None = None, /, **params: Any) -> None:
        message: Message = {"jsonrpc": "2.0", "method": method, "params": params}
        if number is not None:
            message["id"] = number
        self.send(json.dumps(message).encode())

    def receive(self) -> Message:
        assert self.server.stdout
        while True:
            head, blank, rest = self.unread.partition(b"\r\n\r\n")
            if blank and len(rest) >= (size := int(head.split(b":")[1])):
                self.unread = rest[size:]
                self.history.append(json.loads(rest[:size]))
                return self.history[-1]
            ready = select.select([self.server.stdout], [], [], PATIENCE_SECONDS)[0]
            assert ready, f"nothing came after {self.history[-3:]}"
            chunk = os.read(self.server.stdout.fileno(), 1 << 16)
            assert chunk, f"the server has gone, after {self.history[-3:]}"
            self.unread += chunk

    def wait(self, test: Callable[[Message], object]) -> Message:
        while not test(message := self.receive()):
            pass
        return message

    def reply(self, number: int | None) -> Message:
        return self.wait(lambda m: "method" not in m and m["id"] == number)

    def ask(self, method: str, /, **params: Any) -> Message:
        self.last_id += 1
        self.tell(method, self.last_id, **params)
        return self.reply(self.last_id)

    def open(self, path: str, text: str, language: str = "c") -> None:
        self.versions[path] = 1
        item = {"uri": uri(path), "languageId": language, "version": 1, "text": text}
        self.tell("textDocument/didOpen", textDocument=item)

    def change(self, path: str, text: str, where: Message | None = None) -> None:
        self.versions[path] += 1
        self.tell(
            "textDocument/didChange",
            textDocument={"uri": uri(path), "version": self.versions[path]},
            contentChanges=[{"text": text} | ({"range": where} if where else {})],
        )

    def diagnostics(self, path: str) -> list[Message]:
        """The next that are published for the latest text."""
        message = self.wait(
            lambda m: m.get("method") == "textDocument/publishDiagnostics"
            and m["params"]["uri"] == uri(path)
            and m["params"].get("version") == self.versions[path]
        )
        return list(message["params"]["diagnostics"])

    def messages(self, path: str) -> list[str]:
        return [one["message"] for one in self.diagnostics(path)]

    def actions(self, path: str, line: int, **context: Any) -> list[Message]:
        reply = self.ask(
            "textDocument/codeAction",
            textDocument={"uri": uri(path)},
            range=span(line, 0, 0),
            context={"diagnostics": []} | context,
        )
        return list(reply["result"])

    def processes(self, parent: int = 0) -> Iterator[int]:
        """The server, and all that it has started."""
        parent = parent or self.server.pid
        yield parent
        for child in children(parent):
            yield from self.processes(child)

    def megabytes(self) -> float:
        """The memory of all those, with shared pages counted once."""
        return sum(map(proportional_kilobytes, self.processes())) / 1024


def read_proc(process: int | str, name: str) -> str:
    try:
        return Path(f"/proc/{process}/{name}").read_text(errors="replace")
    except OSError:  # It has just ended.
        return ""


def children(parent: int) -> list[int]:
    return [
        int(name)
        for name in os.listdir("/proc")
        if name.isdigit() and f"\nPPid:\t{parent}\n" in read_proc(name, "status")
    ]


def proportional_kilobytes(process: int) -> int:
    lines = read_proc(process, "smaps").splitlines()
    return sum(int(line.split()[1]) for line in lines if line.startswith("Pss:"))


def apply(text: str, action: Message, encoding: str = "utf-16-le") -> str:
    """The text after the edits of a code action."""
    [edits] = action["edit"]["changes"].values()
    lines, width = text.splitlines(keepends=True) + [""], len("a".encode(encoding))

    def offset(at: Message) -> int:
        before = lines[at["line"]].encode(encoding)[: at["character"] * width]
        return len("".join(lines[: at["line"]]) + before.decode(encoding))

    ranges = [(offset(e["range"]["start"]), offset(e["range"]["end"])) for e in edits]
    for (begin, end), edit in reversed(sorted(zip(ranges, edits), key=lambda e: e[0])):
        text = text[:begin] + edit["newText"] + text[end:]
    return text
