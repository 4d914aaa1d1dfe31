"""Holds planned searches of random projects to those of a full cache.

Usage: planned.py SEED PROJECTS
"""
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

API = """#pragma once
#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)
#define VERB(v) v##_timer
#define INNER(t) arm_timer(t)
#define OUTER(t) INNER(t)
#define DROP(t)
#ifndef ACTION
#define ACTION other
#endif
#ifdef WIDE
typedef long tick;
#else
typedef int tick;
#endif
void other(long);
namespace hw { void arm_timer(long); struct Timer { Timer(int); bool operator==(Timer); }; }
namespace alias = hw;
using hw::arm_timer;
typedef hw::Timer Clock;
"""
USES = [
    "arm_timer(1);", "alias::arm_timer(t);", "OUTER(t);", "VERB(arm)(2);", "JOIN(arm_, timer)(t);",
    "JOIN(OUT, ER)(3);", "ACTION(t);", "arm_\\\ntimer(4);", "DROP(arm_timer(5));",
    "\n#ifdef WIDE\narm_timer(6);\n#endif\n", "Clock c = 1; (void)(c == c);", "hw::Timer d(2);",
] + ["other(t);"] * 12
PATTERNS = [
    "arm_timer($x)", "hw::arm_timer($x)", "arm_timer(${x: long})", "arm_timer(6)", "OUTER($x)",
    "DROP(arm_timer($x))", "${a: hw::Timer} == $_", "Timer $v($x);", "void arm_timer($_);",
]


def write_project(folder, rng):
    def function(name):
        return f"inline void {name}(tick t) {{ {{ {rng.choice(USES)} }} {{ {rng.choice(USES)} }} }}\n"

    (folder / "api.h").write_text(API)
    for n in range(4):
        (folder / f"h{n}.h").write_text('#include "api.h"\n' + function(f"h{n}"))
    entries = []
    for n in range(8):
        own = rng.choice(["", "", "", "#define ACTION OUTER\n"])
        headers = "".join(f'#include "h{k}.h"\n' for k in rng.sample(range(4), rng.randint(1, 2)))
        (folder / f"u{n}.cpp").write_text(own + headers + function(f"u{n}"))
        flags = rng.choice([[], [], ["-DWIDE"]] + ([] if own else [["-DACTION=arm_timer"]]))
        entries.append({"directory": str(folder), "file": f"u{n}.cpp",
                        "arguments": ["clang++", *flags, "-c", f"u{n}.cpp"]})
    (folder / "compile_commands.json").write_text(json.dumps(entries))


def search(folder, cache, *words):
    run = subprocess.run(["clang-unify", "search", "--format=json", f"--cache-dir={folder / cache}", *words],
                         cwd=folder, capture_output=True, text=True)
    assert run.returncode < 2, run.stderr
    places = [(row["file"], row["range"], row.get("unconfirmed"))
              for row in map(json.loads, run.stdout.splitlines())]
    left_out = re.findall(r"left out \d+ possible.*", run.stderr)
    return (places, left_out, run.returncode), run.stderr


def main():
    rng, ruled_out, matches = random.Random(int(sys.argv[1])), 0, 0
    for _ in range(int(sys.argv[2])):
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch).resolve()
            write_project(folder, rng)
            subprocess.run(["clang-unify", "index", "--quiet", "--cache-dir=.full"], cwd=folder, check=True)
            for number, pattern in enumerate(rng.sample(PATTERNS, 5)):
                options = rng.choice([[], ["-a"]]) + [f"-j{rng.randint(1, 2)}"]
                # Some searches build on what earlier ones have parsed.
                planned, said = search(folder, f".planned{number % 3}", pattern, *options)
                whole, _ = search(folder, ".full", pattern, *options)
                if planned != whole:
                    subprocess.run("tail -n+1 h?.h u?.cpp *.json", shell=True, cwd=folder)
                    sys.exit(f"{pattern} {options}\nplanned: {planned}\nwhole: {whole}")
                ruled_out += "ruled out" in said
                matches += len(whole[0])
    assert ruled_out and matches, "the projects test nothing"


main()
