"""The parts of the benchmark that time rules."""

import os
from pathlib import Path
from typing import Iterator

import corpora
import editing
import inputs
import measure
from setting import NAMELESS, Bench, edits
from table import Row, duration, race

HERE = Path(__file__).resolve().parent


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

    check = bench.unify("linux", "check")
    search = bench.unify("linux", "search", NAMELESS)
    costs = []
    for _ in edits(bench.linux.source / "kernel/fork.c", 5):
        measure.run(search, bench.linux.source, 1)
        costs.append(measure.run(check, bench.linux.source, 1))
    ours = min(costs, key=lambda cost: cost.seconds)
    work = "The same after editing `fork.c`, less its parse"
    yield race(work, ours, "ast-grep, one pattern", theirs)


def analysis(bench: Bench) -> Iterator[Row]:
    """a first check of libgit2, against Clang's static analyzer"""
    corpus = corpora.libgit2(bench.options.corpora, bench.options.libgit2)
    ours = measure.run(bench.unify(corpus.name, "check"), corpus.source, 1)
    peer = [bench.clang, "--analyze", "-w", "-o", os.devnull]
    theirs = measure.in_all(
        [
            ([*peer, *unit.flags, unit.file], unit.folder)
            for unit in bench.units(corpus, 1)
        ],
        bench.jobs,
    )
    yield Row(
        "Cold check, libgit2",
        f"{duration(ours.cpu_seconds)} of CPU, {ours.megabytes:.0f} MB",
        f"`clang --analyze`: {duration(theirs.cpu_seconds)}, {theirs.megabytes:.0f} MB",
        f"{theirs.cpu_seconds / ours.cpu_seconds:.2f}x as fast",
    )


def paths(bench: Bench) -> Iterator[Row]:
    """rules that follow control flow, against spatch"""
    for patch in sorted((HERE / "paths").glob("*.cocci")):
        ours = bench.warmed(bench.linux, "check", "--rules", patch.with_suffix(".yaml"))
        work = f"Warm check, linux, path rule `{patch.stem}`"
        yield race(work, ours, "spatch", bench.spatch(patch))


def editor(bench: Bench) -> Iterator[Row]:
    """the language server after an edit, against clangd"""
    count = bench.options.edits
    found = editing.compare(bench.tool, f"clangd-{bench.llvm}", count)
    yield Row(
        "Findings after an edit in an editor, `gtest.cc`",
        duration(found.seconds),
        f"clangd: {duration(found.clangd_seconds)}",
        f"{found.clangd_seconds / found.seconds:.2f}x as fast",
    )
    yield Row(
        f"Memory of the server after 10 and {count:,} edits",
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
