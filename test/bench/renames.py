"""Renames random symbols of a real project, and has Clang compile each result.

The project needs a compile_commands.json. Its files are changed, and put back.
A symbol is picked by the place of a declaration, from each kind in turn. Once
that has a new name, a use that was missed does not compile.
"""

import argparse
import json
import random
import re
import shlex
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

DECLARATIONS = {
    "function": ["$_ $n($$$);", "$_ $n($$$) { $$$ }"],
    "variable or field": ["$_ $n;", "$_ $n = $_;"],
    "type": ["struct $n { $$$ }", "class $n { $$$ }", "typedef $_ $n;"],
    "enum": ["enum $n { $$$ }", "enum $_ { $$$, $n, $$$ }"],
    "namespace": ["namespace $n { $$$ }"],
}
DEFINE = re.compile(rb"^[ \t]*#[ \t]*define[ \t]+(\w+)")
WORDS = re.compile(rb"(\w+)")

Changes = dict[tuple[Path, int, int], bytes]
"""The new text of a word, by its file, its line and its rank in the line."""


@dataclass(frozen=True, order=True)
class Pick:
    file: Path
    line: int
    column: int
    name: str

    @property
    def arguments(self) -> list[str]:
        new = f"{self.name}_at_{self.line}"
        return ["rename", f"{self.file}:{self.line}:{self.column}", new]


class Project:
    def __init__(self, options: argparse.Namespace) -> None:
        self.folder: Path = options.project.resolve()
        self.tool = [str(options.tool.resolve()), "-p", str(options.database.resolve())]
        self.clang: str = options.clang
        database = options.database / "compile_commands.json"
        self.entries = json.loads(database.read_text())
        self.inputs = [self.read_by(entry) for entry in self.entries]
        self.counts: Counter[str] = Counter()

    def unify(self, command: str, *words: str) -> subprocess.CompletedProcess[bytes]:
        line = [self.tool[0], command, *self.tool[1:], *words]
        return subprocess.run(line, cwd=self.folder, capture_output=True)

    def clang_on(
        self, entry: dict[str, str], *flags: str
    ) -> subprocess.CompletedProcess[str]:
        words = shlex.split(entry["command"])[1:]
        del words[words.index("-o") : words.index("-o") + 2]
        line = [self.clang, *words, "-Wno-everything", *flags]
        return subprocess.run(
            line, cwd=entry["directory"], capture_output=True, text=True
        )

    def read_by(self, entry: dict[str, str]) -> set[Path]:
        names = self.clang_on(entry, "-MM").stdout.replace("\\\n", " ").split()[1:]
        return {Path(entry["directory"], name).resolve() for name in names}

    def declared(self, patterns: list[str]) -> list[Pick]:
        arguments = [word for pattern in patterns for word in ("-e", pattern)]
        picks = set()
        found = self.unify("search", "--format=json", *arguments).stdout
        for match in map(json.loads, found.splitlines()):
            bound = match["bindings"].get("n", {})
            name = re.search(r"(^|::)([A-Za-z_]\w*)$", bound.get("text", ""))
            if name and "range" in bound:
                end = bound["range"]["end"]
                file = (self.folder / match["file"]).resolve()
                if file.is_relative_to(self.folder):
                    picks.add(Pick(file, end["line"], end["column"] - 1, name[2]))
        return sorted(picks)

    def macros(self) -> list[Pick]:
        return [
            Pick(file, number, found.end(1), found[1].decode())
            for file in sorted(set().union(*self.inputs))
            if file.is_relative_to(self.folder)
            for number, line in enumerate(file.read_bytes().splitlines(), 1)
            if (found := DEFINE.match(line))
        ]

    def errors_in(self, changed: set[Path]) -> str:
        for entry, inputs in zip(self.entries, self.inputs):
            if inputs & changed:
                flags = ("-fsyntax-only", "-Werror=implicit-function-declaration")
                if (done := self.clang_on(entry, *flags)).returncode:
                    return done.stderr
        return ""

    def plan(self, pick: Pick, *flags: str) -> Changes:
        """What the diff does. Empty if the rename is refused."""
        done = self.unify(*pick.arguments, *flags)
        if done.returncode:
            self.counts["refused"] += 1
            print(f"{pick.name}: {done.stderr.decode(errors='replace')[:500]}")
            return {}
        changes: Changes = {}
        old: list[tuple[int, bytes]] = []
        file, number = self.folder, 0
        for line in done.stdout.split(b"\n"):
            if line.startswith(b"+++ "):
                file = self.folder / line[4:].decode().removeprefix("b/")
            elif hunk := re.match(rb"@@ -(\d+)", line):
                number = int(hunk[1]) - 1
            elif line.startswith(b"+") and not old:
                changes[file, number - 1, -1] = line[1:]
            elif line.startswith(b"+"):
                at, before = old.pop(0)
                pairs = zip(WORDS.split(before), WORDS.split(line[1:]))
                for rank, (was, now) in enumerate(pairs):
                    if was != now:
                        changes[file, at, rank] = now
            elif line.startswith((b"-", b" ")) and not line.startswith(b"--- a/"):
                old += [(number, line[1:])] * line.startswith(b"-")
                number += 1
        if not any(key[:2] == (pick.file, pick.line - 1) for key in changes):
            sys.exit(f"{pick}: the declaration keeps its name")
        said = done.stderr.decode(errors="replace")
        self.counts.update(set(re.findall(r"left: [^,;\n]*", said)))
        return changes

    def errors_after(self, changes: Changes) -> str:
        texts = {file: file.read_bytes() for file, _, _ in changes}
        lines = {file: text.split(b"\n") for file, text in texts.items()}
        for (file, line, rank), new in sorted(changes.items(), reverse=True):
            words = WORDS.split(lines[file][line])
            words[rank] = new if rank >= 0 else words[rank] + b"\n" + new
            lines[file][line] = b"".join(words)
        try:
            for file in texts:
                file.write_bytes(b"\n".join(lines[file]))
            return self.errors_in(set(texts))
        finally:
            for file, text in texts.items():
                file.write_bytes(text)

    def try_out(self, plans: list[tuple[Pick, Changes]]) -> None:
        """Compiles them together, and halves a batch that fails."""
        changes = {key: new for _, one in plans for key, new in one.items()}
        errors = self.errors_after(changes)
        if errors and (before := self.errors_in({file for file, _, _ in changes})):
            sys.exit(f"the project does not compile as it is:\n{before[:1000]}")
        if not errors:
            self.counts["renamed, and it compiles"] += len(plans)
        elif len(plans) > 1:
            self.try_out(plans[: len(plans) // 2])
            self.try_out(plans[len(plans) // 2 :])
        elif self.plan(plans[0][0], "--verify"):
            self.counts["BROKEN"] += 1
            print(f"{plans[0][0]} is broken:\n{errors[:1000]}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("database", type=Path, help="its build folder")
    parser.add_argument("--tool", type=Path, default=Path("build/bin/clang-unify"))
    parser.add_argument("--clang", default="clang-22")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--batch",
        type=int,
        default=1,
        help="plan this many one by one, without --verify, and compile them together",
    )
    options = parser.parse_args()
    project, chance = Project(options), random.Random(options.seed)
    kinds = [*map(project.declared, DECLARATIONS.values()), project.macros()]
    for kind in kinds:
        chance.shuffle(kind)

    plans: list[tuple[Pick, Changes]] = []
    names: set[str] = set()
    while len(names) < options.count and any(kinds):
        for pick in [kind.pop() for kind in kinds if kind]:
            if pick.name in names or len(names) == options.count:
                continue
            names.add(pick.name)
            flags = ["--verify"] if options.batch == 1 else []
            if changes := project.plan(pick, *flags):
                plans.append((pick, changes))
    for first in range(0, len(plans), options.batch):
        project.try_out(plans[first : first + options.batch])
    print(f"Of {len(names)} symbols:")
    for outcome, count in project.counts.most_common():
        print(f"{count:5} {outcome}")
    return 1 if project.counts["BROKEN"] else 0


if __name__ == "__main__":
    sys.exit(main())
