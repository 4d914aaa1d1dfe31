"""Runs commands, and tells what they cost."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

Command = Sequence[object]


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak resident memory of the largest process."""
    output: bytes = b""
    errors: bytes = b""


def run(command: Command, folder: Path, worst_status: int = 0) -> Cost:
    """Ends the benchmark if the command fails, as its time would mean nothing."""
    words = [str(word) for word in command]
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        child = subprocess.Popen(words, cwd=folder, stdout=output, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        said = errors.read()
        if not 0 <= child.returncode <= worst_status:
            end = said[-2000:].decode(errors="replace")
            sys.exit(f"{' '.join(words[:6])} ended with {child.returncode}:\n{end}")
        cpu_seconds = usage.ru_utime + usage.ru_stime
        return Cost(seconds, cpu_seconds, usage.ru_maxrss / 1024, output.read(), said)


def median(
    command: Command, folder: Path, worst_status: int = 0, runs: int = 11
) -> Cost:
    """The median of some runs, after one that warms the machine's own caches."""
    run(command, folder, worst_status)
    costs = [run(command, folder, worst_status) for _ in range(runs)]
    return Cost(
        statistics.median(cost.seconds for cost in costs),
        statistics.median(cost.cpu_seconds for cost in costs),
        max(cost.megabytes for cost in costs),
        costs[0].output,
    )


def side_by_side(commands: Sequence[tuple[Command, Path]], jobs: int) -> list[Cost]:
    with ThreadPoolExecutor(jobs) as pool:
        return list(pool.map(lambda each: run(*each), commands))


def in_all(commands: Sequence[tuple[Command, Path]], jobs: int) -> Cost:
    start = time.perf_counter()
    costs = side_by_side(commands, jobs)
    return Cost(
        time.perf_counter() - start,
        sum(cost.cpu_seconds for cost in costs),
        max(cost.megabytes for cost in costs),
    )


def disk_megabytes(folder: Path) -> float:
    return sum(file.stat().st_blocks * 512 for file in folder.iterdir()) / 2**20
