"""Runs clang-unify and its peers side by side, and prints a Markdown table.

docs/performance.md describes the method.
"""

import argparse
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Callable, Iterator

import corpora
import editing
import inputs
import meaning
import measure
import pasting
from corpora import Corpus
from measure import Command, Cost

HERE = Path(__file__).resolve().parent
NAMELESS = "$a == $a"
NAMED = {"googletest": "strlen($s)", "linux": "kfree($p)"}
FIRST = {
    "googletest": ("strcmp($a, $b)", NAMELESS),
    "linux": ("timer_setup($$$)", "kfree($p)", NAMELESS),
}


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    peer: str = ""
    ratio: str = ""

    def __str__(self) -> str:
        return f"| {self.work} | {self.ours} | {self.peer} | {self.ratio} |"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def race(work: str, ours: Cost, peer: str, theirs: Cost) -> Row:
    return Row(
        work,
        f"{duration(ours.seconds)}, {ours.megabytes:.0f} MB",
        f"{peer}: {duration(theirs.seconds)}, {theirs.megabytes:.0f} MB",
        f"{theirs.seconds / ours.seconds:.2f}x as fast",
    )


@dataclass(frozen=True)
class Unit:
    folder: Path
    file: Path
    flags: list[str]


class Bench:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options, self.scratch, self.jobs = options, scratch, options.jobs
        self.tool = options.build / "bin" / "clang-unify"
        version = subprocess.check_output([self.tool, "--version"], text=True)
        self.llvm = re.findall(r"LLVM (\d+)", version)[0]
        self.clang = f"clang-{self.llvm}"

    @cached_property
    def googletest(self) -> Corpus:
        return corpora.googletest(self.options.corpora)

    @cached_property
    def linux(self) -> Corpus:
        return corpora.linux(self.options.corpora)

    @property
    def both(self) -> list[Corpus]:
        return [self.googletest, self.linux]

    def cache(self, name: str) -> Path:
        return self.scratch / f"cache-{name}"

    def unify(self, cache: str, *words: object) -> Command:
        return [self.tool, *words, "-j", self.jobs, "--cache-dir", self.cache(cache)]

    def warmed(self, corpus: Corpus, *words: object) -> Cost:
        return measure.median(self.unify(corpus.name, *words), corpus.source, 1)

    def sources(self, corpus: Corpus) -> list[str]:
        return sorted({entry["file"] for entry in corpus.entries()})

    def ast_grep(self, corpus: Corpus, pattern: str) -> Cost:
        # A bare call is a declaration to its C parser, and then never matches.
        as_call = ["--selector", "call_expression"] if pattern.endswith(")") else []
        text = f"void f() {{ {pattern}; }}" if as_call else pattern
        return measure.median(
            [corpora.ast_grep(self.options.corpora), "run", "-j", self.jobs]
            + ["-l", corpus.language, "-p", re.sub(r"\$\w", upper, text), *as_call]
            + list(self.sources(corpus)),
            corpus.source,
            1,
        )

    def spatch(self, patch: Path) -> Cost:
        command = ["spatch", "--very-quiet", "--no-includes", "--timeout", "120"]
        shares = []
        for job in range(self.jobs):
            groups = self.scratch / f"groups-{job}"
            files = self.sources(self.linux)[job :: self.jobs]
            groups.write_text("\n\n".join(files) + "\n")
            share = [*command, "--sp-file", patch, "--file-groups", groups]
            shares.append((share, self.linux.source))
        return measure.in_all(shares, self.jobs)

    def units(self, corpus: Corpus, every: int) -> list[Unit]:
        """Each nth unit, less the flags that Clang's own tools would stop at."""
        units = []
        for entry in corpus.entries()[::every]:
            flags = shlex.split(entry["command"])[1:]
            del flags[flags.index("-o") : flags.index("-o") + 2]
            flags = [flag for flag in flags if not flag.startswith(("-W", "-c"))]
            folder, file = Path(entry["directory"]), Path(entry["file"])
            units.append(Unit(folder, file, flags[:-1]))
        every_flag = {flag for unit in units for flag in unit.flags}
        said = subprocess.run(
            [self.clang, "-###", "-xc", os.devnull]
            + [flag for flag in every_flag if flag.startswith(("-f", "-m"))],
            capture_output=True,
            text=True,
        ).stderr
        refused = set(re.findall(r"error: unknown argument:? '([^']+)'", said))
        for unit in units:
            unit.flags[:] = [flag for flag in unit.flags if flag not in refused]
        return units


def upper(found: re.Match[str]) -> str:
    return found[0].upper()


def cold(bench: Bench) -> Iterator[Row]:
    """a first search, against clang-query"""
    every = bench.options.cold_sample
    for corpus in bench.both:
        name, database = corpus.name, []
        if every > 1:
            name += f", 1 unit in {every}"
            sample = bench.scratch / "compile_commands.json"
            sample.write_text(json.dumps(corpus.entries()[::every]))
            database = ["-p", str(sample)]

        # Its time is that of the parse, whatever the matcher.
        query = (
            "match callExpr(unless(isExpansionInSystemHeader()), "
            'callee(functionDecl(hasName("kfree"))))'
        )
        peer = [f"clang-query-{bench.llvm}", "-c", query]
        theirs = measure.in_all(
            [
                ([*peer, unit.file, "--", *unit.flags, "-w"], unit.folder)
                for unit in bench.units(corpus, every)
            ],
            bench.jobs,
        )
        for pattern in FIRST[corpus.name]:
            shutil.rmtree(bench.cache(corpus.name), ignore_errors=True)
            search = bench.unify(corpus.name, "search", pattern, *database)
            ours = measure.run(search, corpus.source, 1)
            yield race(f"Cold search, {name}, `{pattern}`", ours, "clang-query", theirs)
        size = measure.disk_megabytes(bench.cache(corpus.name))
        yield Row(f"Cache on disk, {name}", f"{size:.0f} MB")


def warm(bench: Bench) -> Iterator[Row]:
    """a search from the cache, against ast-grep and spatch"""
    for corpus in bench.both:
        for pattern in (NAMED[corpus.name], NAMELESS):
            ours = bench.warmed(corpus, "search", pattern)
            work = f"Warm search, {corpus.name}, `{pattern}`"
            yield race(work, ours, "ast-grep", bench.ast_grep(corpus, pattern))
    patch = bench.scratch / "search.cocci"
    patch.write_text("@@\nexpression p;\n@@\n* kfree(p)\n")
    ours = bench.warmed(bench.linux, "search", NAMED["linux"])
    work = f"Warm search, linux, `{NAMED['linux']}`"
    yield race(work, ours, "spatch", bench.spatch(patch))


def text(bench: Bench) -> Iterator[Row]:
    """the whole tree of Linux by text, against ripgrep and ast-grep"""
    folder = bench.linux.source
    search = [bench.tool, "search", "--read=text", "--no-cache", "-j", bench.jobs]
    # Debian's .gitignore hides the whole tree.
    grep = ["rg", "-j", bench.jobs, "--no-ignore", "-tc", "-tcpp", "-w"]
    theirs = measure.median([*grep, "kmalloc_array", "."], folder, runs=3)
    pattern = "kmalloc_array($a, $b, $c)"
    ours = measure.median([*search, pattern], folder, runs=3)
    yield race(f"By text, all of Linux, `{pattern}`", ours, "rg -w", theirs)

    ours = measure.run([*search, NAMELESS], folder, 1)
    peer = [corpora.ast_grep(bench.options.corpora), "run", "-j", bench.jobs]
    theirs = measure.run([*peer, "--no-ignore=vcs", "-lc", "-p", "$A == $A"], folder, 1)
    yield race(f"By text, all of Linux, `{NAMELESS}`", ours, "ast-grep", theirs)


def reading(bench: Bench) -> Iterator[Row]:
    """how much code the parser of text understands"""
    # The pattern has no word that a piece could lack, so all is parsed.
    everything = ["$a($a, $a, $a)", "-c", "--read=text", "--verbose"]
    search = [bench.tool, "search", *everything, "-j", bench.jobs]
    said = measure.run(search, bench.linux.source, 1).errors.decode(errors="replace")
    total, unread = map(int, re.findall(r"of (\d+) bytes .*, (\d+) could", said)[0])
    yield Row(
        "Bytes of all of Linux in terms that are not opaque",
        f"{total - unread:,} of {total:,}",
        ratio=f"{1 - unread / total:.2%}",
    )
    for source in pasting.sources():
        samples = pasting.samples(bench.tool, source, bench.cache("pasting"))
        missed = pasting.missed(bench.tool, source, samples, bench.jobs)
        for sample in missed:
            print(f"{source.file}:{sample.line}: {sample.pattern}", file=sys.stderr)
        yield Row(
            f"Pasted code that finds itself by text, `{source.file.name}`",
            f"{len(samples) - len(missed)} of {len(samples)}",
            ratio=f"{1 - len(missed) / len(samples):.1%}",
        )


def edit(bench: Bench) -> Iterator[Row]:
    """a search after one source has changed"""
    for corpus, name in zip(bench.both, ("gmock-actions_test.cc", "fork.c")):
        search = bench.unify(corpus.name, "search", NAMED[corpus.name])
        before = bench.warmed(corpus, "search", NAMED[corpus.name])
        units = [unit for unit in bench.units(corpus, 1) if unit.file.name == name]
        file, text = units[0].file, units[0].file.read_bytes()
        parse = [bench.clang, "-fsyntax-only", "-w", str(file)]
        commands = [(parse + unit.flags, unit.folder) for unit in units]
        ours, parses = [], []
        try:
            for number in range(3):
                file.write_bytes(text + b"// %d\n" % number)
                ours.append(measure.run(search, corpus.source, 1).seconds)
                parses.append(measure.in_all(commands, bench.jobs).seconds)
        finally:
            file.write_bytes(text)
        bound = min(parses) + before.seconds
        yield Row(
            f"Search after editing `{name}`, {corpus.name}",
            duration(min(ours)),
            f"`clang -fsyntax-only` and a warm search: {duration(bound)}",
            f"{bound / min(ours):.2f}x as fast",
        )


def rules(bench: Bench) -> Iterator[Row]:
    """many rules at once, against one pattern in ast-grep"""
    hundred = bench.scratch / "hundred.yaml"
    inputs.write_hundred_rules(hundred)
    theirs = bench.ast_grep(bench.linux, NAMELESS)
    choices = {"100": f"--rules={hundred}", "the built-in": "--select=default"}
    for name, choice in choices.items():
        ours = bench.warmed(bench.linux, "check", choice)
        work = f"Warm check, linux, {name} rules"
        yield race(work, ours, "ast-grep, one pattern", theirs)


def paths(bench: Bench) -> Iterator[Row]:
    """rules that follow control flow, against spatch"""
    for patch in sorted((HERE / "paths").glob("*.cocci")):
        ours = bench.warmed(bench.linux, "check", "--rules", patch.with_suffix(".yaml"))
        work = f"Warm check, linux, path rule `{patch.stem}`"
        yield race(work, ours, "spatch", bench.spatch(patch))


def editor(bench: Bench) -> Iterator[Row]:
    """the language server after an edit, against clangd"""
    edits = bench.options.edits
    found = editing.compare(bench.tool, f"clangd-{bench.llvm}", edits)
    yield Row(
        "Findings after an edit in an editor, `gtest.cc`",
        duration(found.seconds),
        f"clangd: {duration(found.clangd_seconds)}",
        f"{found.clangd_seconds / found.seconds:.2f}x as fast",
    )
    yield Row(
        f"Memory of the server after 10 and {edits:,} edits",
        f"{found.early_megabytes:.0f} MB and {found.late_megabytes:.0f} MB",
        ratio=f"{found.late_megabytes / found.early_megabytes - 1:+.1%}",
    )


def plugin(bench: Bench) -> Iterator[Row]:
    """what the plugin adds to a compile"""
    load = f"-fplugin={bench.options.build / 'lib' / 'UnifyPlugin.so'}"
    variants: dict[str, list[str]] = {
        "": [],
        f"`{NAMELESS}`": [load, f"-fplugin-arg-unify-pattern={NAMELESS}"],
        "the built-in rules": [load],
    }
    every, rounds = bench.options.plugin_sample, 2
    # Variants take turns, so that a change in the machine's speed hits them alike.
    turns = [
        (name, index, unit)
        for index, unit in enumerate(bench.units(bench.googletest, every))
        for name in list(variants) * rounds
    ]
    compiler = [f"clang++-{bench.llvm}", "-c", "-o", os.devnull]
    costs = measure.side_by_side(
        [
            ([*compiler, *unit.flags, *variants[name], unit.file], unit.folder)
            for name, _, unit in turns
        ],
        bench.jobs,
    )
    best: dict[str, dict[int, float]] = {name: {} for name in variants}
    for (name, index, _), cost in zip(turns, costs):
        best[name][index] = min(cost.cpu_seconds, best[name].get(index, float("inf")))
    without = sum(best.pop("").values())
    sample = f", 1 unit in {every}" if every > 1 else ""
    for name, seconds in best.items():
        total = sum(seconds.values())
        yield Row(
            f"Compile with the plugin, googletest{sample}, {name}",
            f"{duration(total)} of CPU",
            f"without it: {duration(without)}",
            f"{(total / without - 1) * 100:+.1f}%",
        )


def scale(bench: Bench) -> Iterator[Row]:
    """ten times the input"""
    search = ["search", NAMELESS]
    cases: dict[str, tuple[list[str], Callable[[Path, int], None]]] = {
        "search, 200 and 2,000 files": (
            search,
            lambda folder, times: inputs.write_project(folder, 200 * times, 50),
        ),
        "search, a file of 20,000 and of 200,000 lines": (
            search,
            lambda folder, times: inputs.write_project(folder, 1, 5000 * times),
        ),
        "path rule, a function of 500 and of 5,000 branches": (
            ["check", "--select=use-after-free"],
            lambda folder, times: inputs.write_branches(folder, 500 * times),
        ),
    }
    for number, (name, (words, write)) in enumerate(cases.items()):
        runs = []
        for times in (1, 10):
            folder = bench.scratch / f"made-{number}-{times}"
            write(folder, times)
            runs.append((bench.unify(folder.name, *words), folder))
        time.sleep(3)  # A file that has only just been written is always read.
        for state, timer in (("Cold", measure.run), ("Warm", measure.median)):
            small, large = (timer(*each, 1).seconds for each in runs)
            yield Row(
                f"{state} {name}",
                f"{duration(small)} and {duration(large)}",
                ratio=f"{large / small:.1f}x the time",
            )


def nobuild(bench: Bench) -> Iterator[Row]:
    """what a search finds without the database"""
    corpus, copy = bench.googletest, bench.scratch / "bare"
    shutil.copytree(corpus.source, copy, ignore=shutil.ignore_patterns("build"))

    def places(cache: str, folder: Path, pattern: str) -> set[str]:
        search = bench.unify(cache, "search", pattern, "--format=json")
        found = map(json.loads, measure.run(search, folder, 2).output.splitlines())
        return {f"{each['file']} {each['range']}" for each in found}

    for pattern in ("$f($$$)", "${s: std::string}.$m()"):
        wanted = places(corpus.name, corpus.source, pattern)
        found = wanted & places("bare", copy, pattern)
        yield Row(
            f"Matches with no database, googletest, `{pattern}`",
            f"{len(found):,}",
            f"with it: {len(wanted):,}",
            f"{len(found) / len(wanted):.1%}",
        )


def rewrites(bench: Bench) -> Iterator[Row]:
    """rewrites that keep meaning, held to a compiler; and nested ones"""
    count = bench.options.rewrite_units
    for name, units in (
        ("stb_image.h", [meaning.stb_image()]),
        ("googletest", meaning.units_of(bench.googletest, count, seed=1)),
        ("linux", meaning.units_of(bench.linux, count, seed=1)),
    ):
        every = meaning.REWRITES
        tally = meaning.run(bench.tool, bench.clang, units, every, bench.jobs)
        for fault in tally.wrong:
            print(fault, file=sys.stderr)
        yield Row(f"{len(every)} rewrites of {name}", str(tally))
    costs = []
    for depth in 10_000, 100_000:
        file = bench.scratch / "nested.c"
        file.write_text("int f(int a) { return a" + " + 1" * depth + "; }\n")
        search = [bench.tool, "search", "$a + $b", "--rewrite=add($a, $b)", "--diff"]
        costs.append(measure.run([*search, "--no-cache", file, "--"], bench.scratch))
    small, large = (cost.seconds for cost in costs)
    yield Row(
        "Cold rewrite, a sum 10,000 and 100,000 deep",
        f"{duration(small)} and {duration(large)}",
        ratio=f"{large / small:.1f}x the time",
    )


PARTS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    part.__name__: part
    for part in (cold, warm, rules, paths, edit, editor, plugin, scale, nobuild)
    + (text, reading, rewrites)
}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description=__doc__,
        epilog="parts:\n"
        + "\n".join(f"  {name:9}{part.__doc__}" for name, part in PARTS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help="default: all")
    add("--build", type=Path, required=True, help=argparse.SUPPRESS)
    add("--corpora", type=Path, metavar="DIR", help="default: corpora/ in the build")
    add("--rewrite-units", type=int, default=100, metavar="N", help="default: 100")
    add("-j", dest="jobs", type=int, default=os.cpu_count(), help="default: all cores")
    for part, every in (("cold", 1), ("plugin", 10)):
        text = f"take every Nth unit for `{part}`; default: {every}"
        add(f"--{part}-sample", type=int, default=every, metavar="N", help=text)
    add("--edits", type=int, default=1000, metavar="N", help="for `editor`")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    options.build = options.build.resolve()
    options.corpora = (options.corpora or options.build / "corpora").resolve()
    options.corpora.mkdir(exist_ok=True)
    return options


def main() -> None:
    options = parse_options()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, Path(scratch))
        print(Row("Work", "clang-unify", "Peer", "Ratio"))
        print(Row("---", "---", "---", "---"), flush=True)
        start = time.perf_counter()
        for name in options.parts or PARTS:
            for row in PARTS[name](bench):
                print(row, flush=True)
    print(f"\nIt took {time.perf_counter() - start:.0f} s.", file=sys.stderr)


if __name__ == "__main__":
    main()
