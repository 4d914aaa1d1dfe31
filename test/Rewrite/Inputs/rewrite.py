"""Runs the rewrites of a test file, each written as a diff of its code.

    === a.cpp: what the case shows
    pattern: half($n)
    rewrite: $n / 2
    withheld: it would drop the side effect of 'i++'
     a line that stays
    -a line before the rewrite
    +a line after it

A repeated `rewrite:` adds a line to the template. The code must compile before
and after. --fix must give the new code byte for byte, also in a file with CRLF
and a byte-order mark, and --diff and --export-fixes must lead to the same.
"""

import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from difflib import unified_diff
from pathlib import Path


@dataclass
class Case:
    name: str
    title: str
    lines: list[str]

    def field(self, key: str) -> list[str]:
        prefix = key + ":"
        return [s[len(prefix) + 1:] for s in self.lines if s.startswith(prefix)]

    def code(self, mark: str) -> bytes:
        kept = (s[1:] + "\n" for s in self.lines if s[:1] in (" ", "", mark))
        return ("".join(kept).rstrip("\n") + "\n").encode()

    def flags(self) -> list[str]:
        standard = "-std=gnu17" if self.name.endswith(".c") else "-std=c++20"
        return [standard, "-w"]


def run(folder: Path, *command: str) -> "subprocess.CompletedProcess[bytes]":
    return subprocess.run(command, cwd=folder, capture_output=True)


def compare(how: str, file: Path, wanted: bytes) -> list[str]:
    got = file.read_bytes()
    if got == wanted:
        return []
    old, new = ([repr(s)[2:-1] for s in t.split(b"\n")] for t in (wanted, got))
    return [how, *unified_diff(old, new, "wanted", "got", lineterm="", n=1)]


def faults(case: Case, folder: Path) -> list[str]:
    file, before, after = folder / case.name, case.code("-"), case.code("+")

    def rewrite(code: bytes, option: str) -> "subprocess.CompletedProcess[bytes]":
        file.write_bytes(code)
        pattern, template = ("\n".join(case.field(k)) for k in ("pattern", "rewrite"))
        search = ["clang-unify", "search", "--no-cache", "-e", pattern, case.name]
        options = ["--rewrite=" + template, option, "--", *case.flags()]
        return run(folder, *search, *options)

    fixed = rewrite(before, "--fix")
    found = compare("--fix", file, after)
    log = fixed.stderr.decode()
    reasons = re.findall(r"fix withheld: (.*)", log)
    status = 2 if reasons else 0
    if sorted(reasons) != sorted(case.field("withheld")) or fixed.returncode != status:
        found += [f"exit status {fixed.returncode}", log]
    compiled = run(folder, "clang", "-fsyntax-only", *case.flags(), case.name)
    if found or compiled.returncode:
        return found + [compiled.stderr.decode()]

    for mark, ending in (b"", b"\n"), (b"\xef\xbb\xbf", b"\r\n"):
        old, new = (mark + code.replace(b"\n", ending) for code in (before, after))
        (folder / "patch").write_bytes(rewrite(old, "--diff").stdout)
        run(folder, "git", "apply", "patch")
        found += compare(f"--diff with {ending!r}", file, new)
    rewrite(before, "--export-fixes=fixes.yaml")
    run(folder, "clang-apply-replacements", ".")
    return found + compare("--export-fixes", file, after)


def main() -> int:
    failed = False
    sections = Path(sys.argv[1]).read_text("utf-8").split("\n=== ")[1:]
    for section in sections:
        head, *lines = section.split("\n")
        name, title = head.split(": ", 1)
        with tempfile.TemporaryDirectory() as folder:
            if found := faults(Case(name, title, lines), Path(folder)):
                failed = True
                print("FAILED: " + title, *found, sep="\n")
    return int(failed or not sections)


if __name__ == "__main__":
    sys.exit(main())
