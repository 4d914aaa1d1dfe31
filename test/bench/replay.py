"""Makes mechanical commits of leveldb again, with rules, and compares the hunks.

Give it a clone of https://github.com/google/leveldb. A hunk is a run of changed
lines in a C or C++ file. One that changes only comments is not counted, as no
pattern matches a comment.
"""

import argparse
import json
import re
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

Rule = dict[str, object]
Hunks = dict[tuple[int, int], str]


@dataclass(frozen=True)
class Commit:
    name: str
    subject: str
    rules: list[Rule]


def renamed(old: str, new: str) -> list[Rule]:
    """Each call, declaration and definition of the functions with one name."""
    forms = ["{}($$$a)", "$o.{}($$$a)", "$o->{}($$$a)", "$R {}($$$a)"]
    return [{"match": form.format(old), "fix": form.format(new)} for form in forms]


def header(name: str) -> Rule:
    match, fix = f"#include <{name}.h>", f"#include <c{name}>"
    return {"match": match, "fix": fix, "language": "c++"}


def overriding(head: str) -> Rule:
    match, fix = f"virtual {head}", f"{head} override"
    return {"match": match, "where": {"overrides": "$_"}, "fix": fix}


COMMITS = [
    Commit(
        "09217fd0677a4fd9713c7a4d774c494a7d3c1f15",
        "NULL to nullptr",
        [{"match": "NULL", "fix": "nullptr", "language": "c++"}],
    ),
    Commit(
        "aece2068d7375f987685b8b145288c5557f9ce50",
        "no extern on functions",
        [{"match": "extern $R $f($$$p);", "fix": "$R $f($$$p);"}],
    ),
    Commit(
        "a0191e5563b7a6c24b39edcbdbff29e602e0acfc",
        "Delete* to Remove*",
        [
            rule
            for what in ("File", "Dir", "ObsoleteFiles", "AnSSTFile", "LogFiles")
            + ("ManifestFile", "FilesCreatedAfterLastDirSync")
            for rule in renamed("Delete" + what, "Remove" + what)
        ],
    ),
    Commit(
        "28e6d238be73e743c963fc0a26395b783a7565e2",
        "override",
        [overriding("$R $f($$$p)"), overriding("~$C()")],
    ),
    Commit(
        "3f934e3705444a3df80b128ddefc4cf440441ffe",
        "C headers to C++ headers",
        [
            header(name)
            for name in "assert ctype errno stdarg stddef stdint stdio stdlib".split()
            + ["string"]
        ],
    ),
]


def hunks(old: str, new: str) -> Hunks:
    """The new text for each run of old lines."""
    before, after = old.splitlines(True), new.splitlines(True)
    changes = SequenceMatcher(None, before, after, autojunk=False).get_opcodes()

    def code(lines: list[str]) -> list[str]:
        return re.sub(r"//.*", "", "".join(lines)).split()

    return {
        (a, b): "".join(after[c:d])
        for tag, a, b, c, d in changes
        if tag != "equal" and code(before[a:b]) != code(after[c:d])
    }


def compare(theirs: Hunks, ours: Hunks, ours_whole: str) -> Counter[str]:
    def touches(span: tuple[int, int], others: Hunks) -> bool:
        return any(a <= span[1] and span[0] <= b for a, b in others)

    tally: Counter[str] = Counter()
    for span, text in theirs.items():
        if ours.get(span) == text:
            tally["same bytes"] += 1
        elif not touches(span, ours):
            tally["not made"] += 1
        elif text.strip() and "".join(text.split()) in "".join(ours_whole.split()):
            tally["same but for spacing"] += 1
        else:
            tally["different"] += 1
    tally["extra"] = sum(not touches(span, theirs) for span in ours)
    return tally


def replay(commit: Commit, clone: Path, options: argparse.Namespace) -> Counter[str]:
    def git(*words: str) -> bytes:
        return subprocess.check_output(["git", "-C", clone, *words])

    changed = git("diff", "--name-only", "--diff-filter=M", commit.name + "^!")
    files = [name for name in changed.decode().split() if name.endswith((".h", ".cc"))]
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        tree = git("archive", commit.name + "^")
        subprocess.run(["tar", "-x"], input=tree, cwd=scratch, check=True)
        old = {name: Path(scratch, name).read_text() for name in files}
        rules = (rule | {"id": f"r{n}"} for n, rule in enumerate(commit.rules))
        Path(scratch, "rules.yaml").write_text("\n---\n".join(map(json.dumps, rules)))
        flags = ["-xc++", "-std=c++11", "-I.", "-Iinclude", "-DLEVELDB_PLATFORM_POSIX"]
        command = ["check", "--rules=rules.yaml", "--fix", "--no-cache", "--verbose"]
        done = subprocess.run(
            [options.tool, *command, f"--read={options.read}", *files, "--", *flags],
            cwd=scratch,
            capture_output=True,
            text=True,
        )
        if " changed" not in done.stderr:
            raise SystemExit(done.stderr)
        tally["withheld"] = done.stderr.count("fix withheld:")
        for name in files:
            theirs = git("show", f"{commit.name}:{name}").decode()
            ours = Path(scratch, name).read_text()
            tally += compare(hunks(old[name], theirs), hunks(old[name], ours), ours)
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clone", type=Path)
    parser.add_argument("--tool", default="clang-unify")
    parser.add_argument("--read", default="all", choices=["compiled", "all", "text"])
    parser.add_argument("--only", default="", metavar="REGEX", help="of subjects")
    options = parser.parse_args()
    kinds = ["same bytes", "same but for spacing", "different", "not made"]
    columns = [*kinds, "extra", "withheld"]
    print("| Commit", *columns, "", sep=" | ")
    total: Counter[str] = Counter()
    for commit in COMMITS:
        if re.search(options.only, commit.subject):
            tally = replay(commit, options.clone, options)
            total += tally
            title = f"| {commit.name[:7]}, {commit.subject}"
            print(title, *(tally[each] for each in columns), "", sep=" | ", flush=True)
    share = total["same bytes"] / sum(total[each] for each in kinds)
    print(f"| All: {share:.0%}", *(total[each] for each in columns), "", sep=" | ")


if __name__ == "__main__":
    main()
