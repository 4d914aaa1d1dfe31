"""The parts of the benchmark that time a search."""

import json
import re
import shutil
import sys
from pathlib import Path
from typing import Iterator

import corpora
import measure
import pasting
from setting import NAMELESS, Bench, edits
from table import Row, duration, race

NAMED = {"googletest": "strlen($s)", "linux": "kfree($p)"}
FIRST = {
    "googletest": ("strcmp($a, $b)", NAMELESS),
    "linux": ("timer_setup($$$)", "kfree($p)", NAMELESS),
}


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
            if every == 1:
                again = measure.median(search, corpus.source, 1)
                grep = bench.ast_grep(corpus, pattern)
                yield race(f"The same again, {name}", again, "ast-grep", grep)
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
        parse = [bench.clang, "-fsyntax-only", "-w", str(units[0].file)]
        commands = [(parse + unit.flags, unit.folder) for unit in units]
        ours, parses = [], []
        for _ in edits(units[0].file, 5):
            ours.append(measure.run(search, corpus.source, 1).seconds)
            parses.append(measure.in_all(commands, bench.jobs).seconds)
        bound = min(parses) + before.seconds
        yield Row(
            f"Search after editing `{name}`, {corpus.name}",
            duration(min(ours)),
            f"`clang -fsyntax-only` and a warm search: {duration(bound)}",
            f"{bound / min(ours):.2f}x as fast",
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
