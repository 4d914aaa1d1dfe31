"""Checks that rewrites which keep the meaning keep what a random program prints.

The program has what makes statements hard to move: bodies with and without
braces, labels, comments, directives, and macros that hide an `if` or a second
statement or that expand to nothing.
"""

import random
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

PRELUDE = """#include <stdio.h>
#define CHECK(n) if (coin()) say(n)
#define EITHER(n) if (coin()) say(n); else say(-n)
#define TWICE(n) say(n); say(-n)
#define SAFE(n) do { say(n); } while (0)
#define REPEAT while (coin())
#define NOTHING(n)
static unsigned state;
static int coin(void) { state = state * 1103515245 + 12345; return state >> 30 & 1; }
static void say(int n) { printf("%d ", n); }
"""
SIMPLE = ["say", "say", "say", "CHECK", "EITHER", "TWICE", "SAFE", "NOTHING"]
HEADS = ["if (coin())", "if (coin())", "while (coin())", "REPEAT"]
# What the program's output cannot show to be missing.
KEPT = re.compile(r"why|#\w+|NOTHING\(\d+\)")
REWRITES = [
    ("if ($c) { $s; }", "if ($c) $s;"),
    ("if ($c) { $$$b }", "if ($c) $$$b"),
    ("if ($c) $s;", "if ($c) { $s; }"),
    ("if ($c) $s;", "if ($c) switch (0) default: $s;"),
    ("if ($c) $s;", "if ($c) for (int i = 0; i < 1; i++) $s;"),
    ("if ($c) $s", "if ($c) if (1) $s"),
    ("if ($c) $a; else $b;", "if (!$c) $b; else $a;"),
    ("if ($c) { $$$a } else { $$$b }", "if (!$c) $$$b else $$$a"),
    ("while ($c) { $s; }", "while ($c) $s;"),
    ("while ($c) $s;", "for (;;) if ($c) $s; else break;"),
    ("do $s; while ($c);", "for (;;) { $s; if (!$c) break; }"),
    ("if ($c) say($n);", "if ($c) say(+$n);"),
    ("say($a); say($b);", "say($a), say($b);"),
    ("if ($c) { $$$b }", "if (!$c) ; else $$$b;"),
    ("while ($c) { $$$a; $s; }", "while ($c) { { $$$a } $s; }"),
    ("$$$a; say($n); $$$b", "$$$a; (void)0; say($n); $$$b"),
    ("{ $s; }", "{ (void)0; $s; }"),
    ("say($n);", "if (1) say($n);"),
    ("say($n);", "if (0) ; else say($n);"),
    ("say($n);", "(void)0; say($n);"),
]


def item(chance: random.Random, depth: int, indent: str) -> str:
    """A statement, or something else that may stand in a block."""
    number, own = chance.randrange(1, 10**9), statement(chance, depth, indent)
    others = [
        f"int v{number} = (say({number}), 1);",
        f"{own} // why\n{indent}",
        f"/* why */ {own}",
        f"\n#ifndef NEVER\n{indent}{own}\n#endif\n{indent}",
        f"\n#ifdef NEVER\n{indent}NOTHING({number});\n#endif\n{indent}{own}",
        ";",
    ]
    return own if chance.random() < 0.8 else chance.choice(others)


def statement(chance: random.Random, depth: int, indent: str) -> str:
    def body() -> str:
        inner = indent + "  "
        before = chance.choice([" ", "\n" + inner, " // why\n" + inner])
        if chance.random() < 0.4:
            return before + statement(chance, depth - 1, inner)
        count = chance.choice([0, 1, 1, 1, 2, 3])
        items = [item(chance, depth - 1, inner) for _ in range(count)]
        return " {" + before + f"\n{inner}".join(items) + f"\n{indent}}}"

    number = chance.randrange(1, 10**9)
    sort = chance.randrange(9) if depth > 0 else 0
    if sort <= 1:
        return f"{chance.choice(SIMPLE)}({number});"
    if sort == 2:
        return f"at{number}: say({number});"
    if sort <= 4:
        return chance.choice(HEADS) + body()
    if sort == 8:
        first, second = (statement(chance, depth - 1, indent) for _ in "ab")
        return f"switch (coin()) {{ case 0: {first} break; default: {second} }}"
    then = body()
    # Only a plain call is sure to be one statement that takes no `else`.
    if not then.startswith(" {") and not (then.count("(") == 1 and "say" in then):
        then = f" {{{then} }}"
    if sort == 5:
        return f"do{then} while (coin());"
    space = chance.choice([" ", "\n" + indent])
    return f"if (coin()){then}{space}else{body()}"


def program(chance: random.Random, size: int) -> str:
    text, calls = PRELUDE, ""
    for i in range(size):
        text += f"void f{i}(void) {{\n  {statement(chance, 3, '  ')}\n}}\n"
        calls += f'  for (int i = 0; i < 50; i++) f{i}();\n  puts("f{i}");\n'
    return text + f"int main(void) {{\n{calls}}}\n"


def output_of(name: str) -> list[bytes]:
    subprocess.run(["clang", "-w", name, "-o", "program"], check=True)
    return subprocess.check_output(["./program"], timeout=60).splitlines()


def main() -> None:
    code = program(random.Random(int(sys.argv[1])), 200)
    Path("old.c").write_text(code)
    wanted = output_of("old.c")
    for number, (pattern, template) in enumerate(REWRITES):
        new = Path(f"new{number}.c")
        new.write_text(code)
        fix = ["search", "--no-cache", pattern, f"--rewrite={template}", "--fix"]
        subprocess.run(["clang-unify", *fix, new, "--"], capture_output=True)
        if new.read_text() == code:
            sys.exit(f"{new}: '{pattern}' to '{template}' changed nothing")
        if Counter(KEPT.findall(new.read_text())) != Counter(KEPT.findall(code)):
            sys.exit(f"{new}: a comment, directive or macro call is lost or doubled")
        for old, line in zip(wanted, output_of(new.name), strict=True):
            if line != old:
                sys.exit(f"{new}: {old.split()[-1].decode()} does something else")


if __name__ == "__main__":
    main()
