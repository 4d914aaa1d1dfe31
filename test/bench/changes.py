"""The parts of the benchmark that change code."""

import sys
from typing import Iterator

import meaning
import measure
from setting import NAMELESS, Bench
from table import Row, duration, race


def rewrites(bench: Bench) -> Iterator[Row]:
    """rewrites that keep meaning, held to a compiler; and nested ones"""
    count = bench.options.rewrite_units
    # Its tests would take hours, as each is compiled again for each rewrite.
    googletest = meaning.units_of(bench.googletest, sys.maxsize, seed=1)
    library = [unit for unit in googletest if unit.file.parent.name == "src"]
    for name, units in (
        ("stb_image.h", [meaning.stb_image()]),
        ("googletest's libraries", library[:count]),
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


def symbols(bench: Bench) -> Iterator[Row]:
    """a rename, and a rule about the whole project"""
    linux = bench.linux
    unused = bench.warmed(linux, "check", "--select=unused-function")
    work = "Warm check, linux, `unused-function`"
    yield race(work, unused, "ast-grep, one pattern", bench.ast_grep(linux, NAMELESS))
    for name in "kmem_cache_free", "wake_up_process":
        rename = bench.warmed(linux, "rename", name, "renamed_by_the_benchmark")
        search = bench.warmed(linux, "search", f"{name}($$$)")
        yield race(f"Warm rename, linux, `{name}`", rename, "our search", search)
