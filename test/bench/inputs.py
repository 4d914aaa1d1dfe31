"""The rules and the code that the benchmark makes up."""

import itertools
import json
from pathlib import Path
from typing import Any

# Each is a function of Linux that takes a pointer, and the one that undoes it.
PAIRS = [
    ("spin_lock", "spin_unlock"),
    ("spin_lock_irq", "spin_unlock_irq"),
    ("raw_spin_lock", "raw_spin_unlock"),
    ("raw_spin_lock_irq", "raw_spin_unlock_irq"),
    ("mutex_lock", "mutex_unlock"),
    ("down_read", "up_read"),
    ("down_write", "up_write"),
    ("read_lock", "read_unlock"),
    ("write_lock", "write_unlock"),
    ("get_page", "put_page"),
    ("lock_page", "unlock_page"),
    ("get_device", "put_device"),
    ("get_task_struct", "put_task_struct"),
    ("kobject_get", "kobject_put"),
    ("dget", "dput"),
    ("inode_lock", "inode_unlock"),
    ("atomic_inc", "atomic_dec"),
    ("task_lock", "task_unlock"),
]

NAMELESS = [
    "$a == $a",
    "$a != $a",
    "$a && $a",
    "$a || $a",
    "$a = $a",
    "$c ? $a : $a",
    "if ($c) $s else $s",
    "sizeof(sizeof($x))",
    "!$a & $b",
    "${p: $T *} = (void *)sizeof($p)",
]

ALLOCATE = "char *p = malloc(1); if (!p) return 0;"


def write_hundred_rules(path: Path) -> None:
    """Ten with no name, and five for each pair, of which one follows paths."""
    rules: list[dict[str, Any]] = [{"match": pattern} for pattern in NAMELESS]
    for take, give in PAIRS:
        rules += [
            {"match": f"{take}($x); {give}($x);"},
            {"match": f"{give}(${{x: void *}})"},
            {"match": f"if ($x) {give}($x);"},
            {"match": f"{take}($x)", "where": [{"inside": "do $_ while ($x);"}]},
            {
                "match": f"{give}($x)",
                "where": [
                    {"reaches": f"{give}($x)", "without": [f"{take}($x)", "$x = $_"]}
                ],
            },
        ]
    path.write_text(
        "\n---\n".join(
            json.dumps({"id": f"rule-{number}", "message": "found", **rule})
            for number, rule in enumerate(rules)
        )
    )


def write_leaky(folder: Path, code: str) -> None:
    folder.mkdir()
    head = "void *malloc(unsigned long); void free(void *); int step(int);\n"
    (folder / "leaky.c").write_text(head + code)


def write_functions(folder: Path, count: int) -> None:
    body = f"{ALLOCATE} if (step(n)) *p = 0; free(p); return 1;"
    many = "".join(f"int f{i}(int n) {{ {body} }}\n" for i in range(count))
    write_leaky(folder, many + f"int last(void) {{ {ALLOCATE} return 1; }}\n")


def write_branches(folder: Path, count: int) -> None:
    many = "".join(f"if (step({i})) n += all[{i}];\n" for i in range(count))
    body = f"int n = 0; {ALLOCATE}\n{many} return n;"
    write_leaky(folder, f"int f(int *all) {{ {body} }}\n")


def write_calls(folder: Path, depth: int) -> None:
    first = "char *f0(int n) { return malloc(n); }\n"
    chain = "".join(
        f"char *f{i + 1}(int n) {{ return step(n) ? f{i}(n) : 0; }}\n"
        for i in range(depth)
    )
    last = f"int last(void) {{ return f{depth}(1) != 0; }}\n"
    write_leaky(folder, first + chain + last)


def write_project(folder: Path, files: int, functions: int) -> None:
    folder.mkdir(parents=True)
    (folder / "shared.h").write_text("int work(int);\n")
    numbers = itertools.count()
    for file in range(files):
        (folder / f"file{file}.c").write_text(
            '#include "shared.h"\n'
            + "".join(
                f"int f{n}(int a, int b) {{\n"
                f"  for (int i = 0; i < a; ++i) b += work(i * {n});\n"
                f"  return a == {'a' if n % 50 == 0 else 'b'};\n}}\n"
                for n in itertools.islice(numbers, functions)
            )
        )
