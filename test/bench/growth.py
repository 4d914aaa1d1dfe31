"""The part of the benchmark that shows how time grows with the input."""

import sys
import time
from pathlib import Path
from typing import Callable, Iterator

import inputs
import measure
from setting import NAMELESS, Bench
from table import Row, duration


def scale(bench: Bench) -> Iterator[Row]:
    """ten times the input"""
    search, leaks = ["search", NAMELESS], ["check", "--select=memory-leak"]
    cases: dict[str, tuple[list[str], Callable[[Path, int], None]]] = {
        "search, 200 and 2,000 files": (
            search,
            lambda folder, times: inputs.write_project(folder, 200 * times, 50),
        ),
        "search, a file of 20,000 and of 200,000 lines": (
            search,
            lambda folder, times: inputs.write_project(folder, 1, 5000 * times),
        ),
        "check, 2,000 and 20,000 functions": (
            leaks,
            lambda folder, times: inputs.write_functions(folder, 2000 * times),
        ),
        "check, a function of 1,000 and of 10,000 branches": (
            leaks,
            lambda folder, times: inputs.write_branches(folder, 1000 * times),
        ),
        "check, calls 2,000 and 20,000 deep": (
            leaks,
            lambda folder, times: inputs.write_calls(folder, 2000 * times),
        ),
    }
    for number, (name, (words, write)) in enumerate(cases.items()):
        runs = []
        for times in (1, 10):
            folder = bench.scratch / f"made-{number}-{times}"
            write(folder, times)
            runs.append((bench.unify(folder.name, *words), folder))
        time.sleep(3)  # A file that has only just been written is always read.
        cold = [measure.run(*each, 1) for each in runs]
        warm = [measure.median(*each, 1) for each in runs]
        if not all(cost.output for cost in cold + warm):
            sys.exit(f"{name}: nothing was found")
        for state, costs in ("Cold", cold), ("Warm", warm):
            small, large = (cost.seconds for cost in costs)
            yield Row(
                f"{state} {name}",
                f"{duration(small)} and {duration(large)}",
                ratio=f"{large / small:.1f}x the time",
            )
