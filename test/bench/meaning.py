"""Applies rewrites that keep meaning to real code, and holds the result to a compiler.

Each rewrite is made to a copy of each file, which must then compile. Where the
code that Clang generates must stay the same, it is compared, but for the text of
strings, which a macro may make of its arguments. A rewrite that is its own
inverse is made twice, and then compared. The exit status is 1 if any is wrong.
"""

import argparse
import json
import os
import random
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from enum import Enum
from pathlib import Path
from typing import Iterable

from corpora import Corpus

STB_IMAGE = Path("/usr/include/stb/stb_image.h")
Rule = dict[str, object]


class Code(Enum):
    SAME = "same"
    SAME_IF_TWICE = "same if made twice"
    COMPILES = "compiles"


@dataclass(frozen=True)
class Rewrite:
    name: str
    code: Code
    rules: list[Rule]
    needs_optimiser: bool = False


def rule(match: str, fix: str, *where: Rule) -> Rule:
    return {"match": match, "fix": fix, **({"where": list(where)} if where else {})}


def identity(name: str, match: str) -> Rewrite:
    return Rewrite(name, Code.SAME, [rule(match, match)])


def same(name: str, match: str, fix: str, *where: Rule) -> Rewrite:
    return Rewrite(name, Code.SAME, [rule(match, fix, *where)])


def has(variable: str, quality: str) -> Rule:
    return {"property": quality, "on": variable}


def value(variable: str) -> list[Rule]:
    """An expression that parentheses can go around."""
    lists = {"is": "{$$$}", "on": variable}
    return [has(variable, "expression"), {"not": lists}]


def mirrored(name: str, *pairs: str) -> Rewrite:
    numbers = [has("$a", "integer"), has("$b", "integer")]
    rules = [
        rule(f"$a {old} $b", f"$b {new} $a", *numbers)
        for old, new in (pair.split() for pair in pairs)
    ]
    return Rewrite(name, Code.SAME_IF_TWICE, rules)


def inserted(name: str, match: str, side: str, *where: Rule) -> Rewrite:
    edit: Rule = {"match": match, "edits": [{side: "(void)0;"}]}
    return Rewrite(name, Code.SAME, [edit | ({"where": list(where)} if where else {})])


IS_CALL: list[Rule] = [has("$f", "function"), {"not": {"property": "macro"}}]
REWRITES = [
    identity("arguments", "$f($$$a, $x, $y, $$$b)"),
    identity("initializers", "{$$$a, $x, $y, $$$b}"),
    identity("statements", "{ $$$a if ($c) $s $$$b }"),
    identity("parameters", "$R $f($$$a, $x, $y, $$$b) { $$$s }"),
    identity("template-arguments", "$T<$$$a, $x, $$$b>"),
    identity("template-parameters", "template <$$$a, $x, $$$b> class $C { $$$m };"),
    identity("members", "struct $S { $$$a $T $x; $$$b };"),
    identity("class-members", "class $C { $$$a private: $$$b };"),
    identity("bases", "class $C : $$$a, public $B, $$$b { $$$m };"),
    identity("member-initializers", "$C($$$p) : $$$a, $x($$$v), $$$b { $$$s }"),
    identity("enumerators", "enum $E { $$$a, $x, $y, $$$b };"),
    identity("captures", "[$$$a, $x]($$$p) { $$$s }"),
    identity("handlers", "try { $$$s } $$$a catch ($e) { $$$h }"),
    identity("cases", "switch ($e) { $$$a default: $$$b }"),
    identity("variables", "$T $x = $e;"),
    identity("casts", "($T)$e"),
    mirrored("equalities", "== ==", "!= !="),
    mirrored("orders", "< >", "> <", "<= >=", ">= <="),
    mirrored("arithmetic", "+ +", "* *"),
    mirrored("bits", "& &", "| |", "^ ^"),
    Rewrite(
        "if-inverted",
        Code.SAME_IF_TWICE,
        [rule("if ($c) $a else $b", "if (!$c) $b else $a", *value("$c"))],
        # Only that cancels `!!` before a condition with temporaries.
        needs_optimiser=True,
    ),
    Rewrite(
        "conditional-inverted",
        Code.COMPILES,
        [rule("$c ? $a : $b", "!$c ? $b : $a")],
    ),
    Rewrite("while-to-for", Code.COMPILES, [rule("while ($c) $s", "for (; $c;) $s")]),
    same("arrow", "$p->$m", "(*$p).$m", has("$p", "pointer")),
    same("call-wrapped", "$f($$$a)", "SAME($f($$$a))", *IS_CALL),
    same("result-wrapped", "return $e;", "return SAME($e);", *value("$e")),
    same("operands-wrapped", "$a && $b", "SAME($a) && SAME($b)"),
    same("body-braced", "if ($c) $s", "if ($c) { $s; }"),
    same("block-opened", "while ($c) { $$$s }", "while ($c) { (void)0; $$$s }"),
    inserted("before-return", "return $_;", "before"),
    inserted("before-if", "if ($_) $_", "before"),
    inserted("after-assignment", "$_ = $_;", "after"),
]


@dataclass(frozen=True)
class Unit:
    file: Path
    folder: Path
    flags: list[str]


@dataclass
class Tally:
    units: int = 0
    matches: int = 0
    withheld: Counter[str] = field(default_factory=Counter)
    changed: int = 0
    compared: int = 0
    wrong: list[str] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.units += other.units
        self.matches += other.matches
        self.withheld += other.withheld
        self.changed += other.changed
        self.compared += other.compared
        self.wrong += other.wrong

    def __str__(self) -> str:
        share = self.withheld.total() / max(self.matches, 1)
        return (
            f"{self.units} units, {self.matches} matches, {share:.2%} withheld; "
            f"{self.changed} files compiled, {self.compared} compared, "
            f"{len(self.wrong)} wrong"
        )


def units_of(corpus: Corpus, count: int, seed: int) -> list[Unit]:
    """A sample, with those of each unit's flags that decide what its code means."""
    units = {}
    for entry in corpus.entries():
        words, flags = iter(shlex.split(entry["command"])), []
        for word in words:
            if word in ("-include", "-isystem", "-I"):
                flags += [word, next(words)]
            elif re.match(r"-([IDUO]|std=|nostdinc|m16|m32|fshort-wchar)", word):
                flags.append(word)
        file = Path(entry["directory"], entry["file"])
        # googletest's libraries are each built from one file that includes the rest.
        parts = file.parent.glob("*.cc") if file.stem.endswith("-all") else [file]
        for part in sorted(parts):
            if part.suffix != ".S" and not part.stem.endswith(("-all", "_all_test")):
                units[part] = Unit(part, Path(entry["directory"]), flags)
    return random.Random(seed).sample(list(units.values()), min(count, len(units)))


def stb_image() -> Unit:
    return Unit(STB_IMAGE, STB_IMAGE.parent, ["-xc", "-DSTB_IMAGE_IMPLEMENTATION"])


def with_old_line_numbers(old: bytes, new: bytes) -> bytes:
    """So that __LINE__ gives what it gave, on each line that is still there."""
    if old.count(b"\n") == new.count(b"\n"):
        return new
    lines = new.split(b"\n")
    was, now = ([line.strip() for line in text.split(b"\n")] for text in (old, new))
    blocks = SequenceMatcher(None, was, now).get_matching_blocks()
    for before, after, size in reversed(blocks):
        if size and after and not lines[after - 1].endswith(b"\\"):
            lines.insert(after, b"#line %d" % (before + 1))
    return b"\n".join(lines)


class Trial:
    def __init__(self, tool: Path, clang: str, unit: Unit, scratch: Path) -> None:
        self.tool, self.clang, self.unit, self.scratch = tool, clang, unit, scratch
        self.copy = scratch / unit.file.name
        self.original = unit.file.read_bytes()
        own = ["-iquote", str(unit.file.parent), "-DSAME(x)=(x)", "-w"]
        self.flags = unit.flags + own
        self.tally = Tally()

    def generate(self, text: bytes, optimise: bool = False) -> tuple[str, str]:
        """The code for a text of the file, or else its first error."""
        self.copy.write_bytes(with_old_line_numbers(self.original, text))
        passes = ["-O1"] if optimise else ["-Xclang", "-disable-llvm-passes"]
        emit = ["-S", "-emit-llvm", *passes, "-o", "-"]
        command = [self.clang, *self.flags, *emit, str(self.copy)]
        done = subprocess.run(command, cwd=self.unit.folder, capture_output=True)
        if done.returncode:
            said = done.stderr.decode(errors="replace")
            return "", (re.findall(r".*error.*", said) or [said])[0]
        noise = r"(?m)^(@\.str|!).*\n|(?<=@\.str)\.\d+|, !(srcloc|llvm\.loop) !\d+"
        noise += r'|"dontcall-\w+"="[^"]*"'
        code = re.sub(noise, "", done.stdout.decode(errors="replace"))
        # A number after a string may be the __LINE__ of a line that was changed.
        return re.sub(r"(@\.str, i32 noundef) \d+", r"\1", code), ""

    def apply(self, rewrite: Rewrite, text: bytes) -> tuple[bytes, int, list[str]]:
        """The new text, the number of matches, and why fixes were withheld."""
        rules = self.scratch / "rules.yaml"
        each = (r | {"id": f"r{n}"} for n, r in enumerate(rewrite.rules))
        rules.write_text("\n---\n".join(map(json.dumps, each)))
        self.copy.write_bytes(text)
        options = [f"--rules={rules}", "--fix", "--format=json", "--verbose", "-j1"]
        done = subprocess.run(
            [self.tool, "check", *options, self.copy, "--", *self.flags],
            cwd=self.unit.folder,
            env=os.environ | {"CLANG_UNIFY_CACHE_DIR": str(self.scratch / "cache")},
            capture_output=True,
        )
        said = done.stderr.decode(errors="replace")
        reasons = re.findall(r".*fix withheld: .*", said)
        if done.returncode not in (0, 1) and not (done.returncode == 2 and reasons):
            self.fail(rewrite, f"the tool ended with {done.returncode}: {said[:300]}")
        return self.copy.read_bytes(), len(done.stdout.splitlines()), reasons

    def fail(self, rewrite: Rewrite, why: str) -> None:
        self.tally.wrong.append(f"{self.unit.file}: {rewrite.name}: {why}")

    def check(self, rewrite: Rewrite, wanted: str) -> None:
        text, matches, reasons = self.apply(rewrite, self.original)
        self.tally.matches += matches
        self.tally.withheld.update(f"{rewrite.name}: {why}" for why in reasons)
        if text == self.original:
            return
        self.tally.changed += 1
        code, error = self.generate(text)
        must_be_same = rewrite.code is Code.SAME
        if rewrite.code is Code.SAME_IF_TWICE and not error:
            text, again, others = self.apply(rewrite, text)
            must_be_same = (again, len(others)) == (matches, len(reasons))
            code, error = (wanted, "") if text == self.original else self.generate(text)
        self.tally.compared += must_be_same
        if must_be_same and not error and code != wanted and rewrite.needs_optimiser:
            code, error = self.generate(text, optimise=True)
            wanted, _ = self.generate(self.original, optimise=True)
        if error or (must_be_same and code != wanted):
            self.fail(rewrite, error or "the generated code differs")

    def run(self, rewrites: Iterable[Rewrite]) -> Tally:
        wanted, error = self.generate(self.original)
        if error:
            print(f"left out, as Clang does not compile it: {error}", file=sys.stderr)
            return self.tally
        self.tally.units = 1
        for rewrite in rewrites:
            self.check(rewrite, wanted)
        return self.tally


def run(
    tool: Path, clang: str, units: list[Unit], rewrites: list[Rewrite], jobs: int
) -> Tally:
    def one(unit: Unit) -> Tally:
        with tempfile.TemporaryDirectory() as scratch:
            return Trial(tool, clang, unit, Path(scratch)).run(rewrites)

    total = Tally()
    with ThreadPoolExecutor(jobs) as pool:
        for tally in pool.map(one, units):
            total.add(tally)
    return total


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("inputs", nargs="+", help="'FILE FLAG...', a build's folder, or stb_image")
    add("--tool", type=Path, default=Path("clang-unify"))
    add("--clang", default="clang")
    add("--units", type=int, default=100, help="how many of each build to take")
    add("--seed", type=int, default=1, help="chooses them")
    add("--only", default="", metavar="REGEX", help="the rewrites to make")
    add("-j", dest="jobs", type=int, default=1)
    add("--verbose", action="store_true", help="list what was withheld")
    options = parser.parse_args()
    units = []
    for given in options.inputs:
        name, *flags = shlex.split(given)
        path = Path(name).resolve()
        if name == "stb_image":
            units.append(stb_image())
        elif path.is_dir():
            units += units_of(Corpus(name, "", path, path), options.units, options.seed)
        else:
            units.append(Unit(path, path.parent, flags))
    rewrites = [each for each in REWRITES if re.search(options.only, each.name)]
    total = run(options.tool, options.clang, units, rewrites, options.jobs)
    print(*total.wrong, *(total.withheld if options.verbose else []), sep="\n")
    print(f"{len(rewrites)} rewrites:", total)
    return int(bool(total.wrong) or total.units == 0)


if __name__ == "__main__":
    sys.exit(main())
