#!/usr/bin/env python3
"""Times the rules that follow values on generated code, at two sizes.

Ten times the functions, branches or depth of calls should cost about ten times
as much. Each program ends in a leak, which must be found.
"""

import argparse
import pathlib
import resource
import subprocess
import sys
import tempfile
from typing import Callable

HEAD = "void *malloc(unsigned long); void free(void *); int step(int);\n"
LEAK = "char *p = malloc(1); if (!p) return 0;"


def functions(size: int) -> str:
    body = f"{LEAK} if (step(n)) *p = 0; free(p); return 1;"
    many = "".join(f"int f{i}(int n) {{ {body} }}\n" for i in range(size))
    return many + f"int last(void) {{ {LEAK} return 1; }}\n"


def branches(size: int) -> str:
    many = "".join(f"if (step({i})) n += all[{i}];\n" for i in range(size))
    return f"int f(int *all) {{ int n = 0; {LEAK}\n{many} return n; }}\n"


def calls(size: int) -> str:
    chain = "".join(
        f"char *f{i + 1}(int n) {{ return step(n) ? f{i}(n) : 0; }}\n"
        for i in range(size)
    )
    first = "char *f0(int n) { return malloc(n); }\n"
    return first + chain + f"int last(void) {{ return f{size}(1) != 0; }}\n"


def seconds(command: list[str], status: int) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != status:
        sys.exit(f"{' '.join(command)} ended with {done.returncode}\n{done.stderr}")
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(tool: str, make: Callable[[int], str], size: int) -> float:
    """The CPU time of a first check of a file that is parsed already."""
    with tempfile.TemporaryDirectory() as folder:
        source = pathlib.Path(folder, "a.c")
        source.write_text(HEAD + make(size))
        rest = [f"--cache-dir={folder}/cache", str(source), "--"]
        seconds([tool, "index", *rest], 0)
        return seconds([tool, "check", "--select=memory-leak", *rest], 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", help="the path of clang-unify")
    parser.add_argument("--size", type=int, default=1000, help="the smaller size")
    options = parser.parse_args()
    start = measure(options.tool, functions, 0)
    for make in functions, branches, calls:
        small, large = (
            measure(options.tool, make, size) - start
            for size in (options.size, 10 * options.size)
        )
        print(f"{make.__name__}: {small:.2f} s, {large:.2f} s, {large / small:.1f}x")


if __name__ == "__main__":
    main()
