"""Runs clang-unify and its peers side by side, and prints a Markdown table.

docs/performance.md describes the method.
"""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, Iterator

from changes import rewrites, symbols
from checks import analysis, editor, paths, plugin, rules
from growth import scale
from searches import cold, edit, nobuild, reading, text, warm
from setting import Bench
from table import Row

LIBGIT2 = "https://github.com/libgit2/libgit2"
PARTS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    part.__name__: part
    for part in (cold, warm, edit, text, reading, nobuild)
    + (rules, paths, analysis, editor, plugin, symbols, rewrites, scale)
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
    add("--libgit2", default=LIBGIT2, metavar="URL", help="where to clone it from")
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
