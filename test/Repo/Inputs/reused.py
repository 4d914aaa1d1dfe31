"""Holds a check of a random project to the checks of each of its units alone.

The units share headers, whose text, names and layouts they give other meanings.
A unit that is checked alone has no earlier tree of a header to reuse.

Usage: reused.py SEED PROJECTS
"""
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

# Most units take the first of each, so that a header becomes familiar.
CONTEXTS = [
    ["typedef int tick;", "typedef long tick;"],
    ["struct box { int n; };", "struct box { long n; };", "struct box { int m, n; };"],
    ["enum { SIZE = 4 };", "enum { SIZE = 8 };", "#define SIZE 8", "extern int SIZE;"],
    ["extern int shared;", "extern long shared;", "static const int shared = 8;"],
    ["#define STEP 4", "#define STEP 8", "#define STEP shared"],
    ["int get(void);", "long get(void);", "#define get() 8"],
    ["", "#define EXTRA"],
    ["", "enum { SKIPPED = __COUNTER__ };"],
    ["", "#pragma pack(1)"],
    ["", "int report(int level,\n           ...);"],
    ["extern char table[4];", "extern char table[8];"],
    ["struct outer { struct box in; };", "struct outer { char c; struct box in; };"],
]
USES = [
    "use((tick)1);", "use(sizeof(tick));", "use(b->n);", "use(sizeof *b);", "use(SIZE);",
    "use(shared);", "use(STEP);", "use(get());", "\n#ifdef EXTRA\nuse(8);\n#endif\n",
    "use(4 + 4 * __COUNTER__);", "struct own { char c; int n; }; use(sizeof(struct own));",
    "use(sizeof table);", "use(sizeof(struct outer));", "int report(int, ...);",
]
RULES = {
    "int": "match: use($x)\nwhere: [{on: $x, type: int}]",
    "long": "match: use($x)\nwhere: [{on: $x, type: long}]",
    "variadic": "match: int report($_, ...);",
    **{f"is-{n}": f"match: use($x)\nwhere: [{{on: $x, value: {n}}}]" for n in (4, 5, 8, 12)},
}
UNITS = 8


def write_project(folder, rng):
    for n in range(5):
        body = "".join(f"  {{ {use} }}\n" for use in rng.sample(USES, 2))
        (folder / f"h{n}.h").write_text(f"static inline void h{n}(struct box *b) {{\n{body}}}\n")
    for n in range(UNITS):
        odd = rng.sample(CONTEXTS, rng.choice([0, 1, 2]) if n > 2 else 0)
        lines = [rng.choice(ways[1:]) if ways in odd else ways[0] for ways in CONTEXTS]
        lines += ["void use(long);"] + [f'#include "h{k}.h"' for k in range(5)]
        (folder / f"u{n}.c").write_text("\n".join(lines) + "\n")
    (folder / "rules.yaml").write_text("\n---\n".join(f"id: {key}\n{text}" for key, text in RULES.items()))


def check(folder, units, *words):
    entries = [{"directory": str(folder), "file": f"u{n}.c", "command": f"cc -c u{n}.c"} for n in units]
    (folder / "compile_commands.json").write_text(json.dumps(entries))
    run = subprocess.run(["clang-unify", "check", "--rules=rules.yaml", "--format=json", *words],
                         cwd=folder, capture_output=True, text=True)
    assert run.returncode < 2, run.stderr
    return {(row["rule"], row["file"], str(row["range"])) for row in map(json.loads, run.stdout.splitlines())}


def main():
    rng, differing = random.Random(int(sys.argv[1])), 0
    for _ in range(int(sys.argv[2])):
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch).resolve()
            write_project(folder, rng)
            alone = [check(folder, [n], "--no-cache") for n in range(UNITS)]
            # The second run has what the first one left in the cache.
            for count in rng.randint(3, UNITS), UNITS:
                together = check(folder, range(count), "--cache-dir=.cache", f"-j{rng.randint(1, 2)}")
                if wrong := together ^ set().union(*alone[:count]):
                    subprocess.run("tail -n+1 h?.h u?.c", shell=True, cwd=folder)
                    sys.exit(f"of {count} units: {sorted(wrong)}")
            differing += any(found != alone[0] for found in alone)
    assert differing, "the projects test nothing"


main()
