"""Times the language server beside clangd, as one edits a body in gtest.cc."""

import argparse
import json
import statistics
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from editor_client import Editor, span

SOURCES = Path("/usr/src/googletest/googletest")
FILE = str(SOURCES / "src" / "gtest.cc")
BODY = "int UnitTest::Run() {"
TIMED_EDITS = 10


@dataclass(frozen=True)
class Figures:
    seconds: float
    clangd_seconds: float
    early_megabytes: float
    late_megabytes: float


class Session:
    def __init__(self, command: list[str]) -> None:
        text = Path(FILE).read_text()
        self.line = text.splitlines().index(BODY)
        self.editor, self.edits, self.typed = Editor(command), 0, ""
        self.editor.start(SOURCES)
        self.editor.open(FILE, text, "cpp")
        self.editor.diagnostics(FILE)

    def edit(self) -> float:
        """Types a statement that both servers object to, and waits for that."""
        self.edits += 1
        where = span(self.line, len(BODY), len(BODY) + len(self.typed))
        name = f"v{self.edits}"
        self.typed = f" int {name} = 0; if ({name} == {name}) return 0;"
        start = time.perf_counter()
        self.editor.change(FILE, self.typed, where)
        found = self.editor.diagnostics(FILE)
        seconds = time.perf_counter() - start
        assert any(one["range"]["start"]["line"] == self.line for one in found), found
        return seconds


def compare(tool: Path, clangd: str, edits: int) -> Figures:
    with tempfile.TemporaryDirectory() as build:
        words = ["clang++", f"-I{SOURCES}", f"-I{SOURCES}/include", "-Wall", "-c", FILE]
        entry = {"directory": build, "file": FILE, "arguments": words}
        Path(build, "compile_commands.json").write_text(json.dumps([entry]))
        ours = Session([str(tool), "lsp", "-p", build])
        theirs = Session(
            [clangd, f"--compile-commands-dir={build}", "--log=error"]
            + ["--background-index=false", "--clang-tidy=false"]
        )
        times = [(ours.edit(), theirs.edit()) for _ in range(TIMED_EDITS)]
        theirs.editor.stop()
        early = ours.editor.megabytes()
        while ours.edits < edits:
            ours.edit()
        time.sleep(1)
        late = ours.editor.megabytes()
        ours.editor.stop()
    seconds = statistics.median(own for own, _ in times)
    clangd_seconds = statistics.median(peer for _, peer in times)
    return Figures(seconds, clangd_seconds, early, late)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", type=Path, help="the clang-unify to measure")
    parser.add_argument("--clangd", default="clangd-22")
    parser.add_argument("--edits", type=int, default=1000)
    options = parser.parse_args()
    print(compare(options.tool, options.clangd, options.edits))
