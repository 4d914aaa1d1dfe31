"""Writes random expressions before and after rules.yaml has fixed them.

Both are printed from trees with the fewest parentheses, by a table of its own.
"""

import random
import sys
from pathlib import Path
from typing import Callable, NamedTuple

LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< >", "<< >>", "+ -", "* / %"]
BINARY = {op: i + 1 for i, ops in enumerate(LEVELS) for op in ops.split()}
UNARY, PRIMARY = len(LEVELS) + 1, len(LEVELS) + 2


class Code(NamedTuple):
    text: str
    level: int

    def at(self, needed: int) -> str:
        return self.text if self.level >= needed else f"({self.text})"


def binary(op: str, a: Code, b: Code) -> Code:
    return Code(f"{a.at(BINARY[op])} {op} {b.at(BINARY[op] + 1)}", BINARY[op])


def prefix(op: str, a: Code) -> Code:
    apart = " " if op == "-" and a.at(UNARY)[0] == "-" else ""
    return Code(op + apart + a.at(UNARY), UNARY)


def truth(a: Code) -> Code:
    return Code(f"{a.at(1)} ? 1 : 0", 0)


# What each function is rewritten to.
FIXES: dict[str, tuple[str, Callable[[Code, Code], Code]]] = {
    "minus": ("$b - $a", lambda a, b: binary("-", b, a)),
    "scale": ("-$a * $b", lambda a, b: binary("*", prefix("-", a), b)),
    "either": ("$a | $b ? 1 : 0", lambda a, b: truth(binary("|", a, b))),
    "both": ("$a & $b", lambda a, b: binary("&", a, b)),
}


def generate(chance: random.Random, depth: int) -> tuple[Code, Code]:
    if depth == 0:
        leaf = Code(chance.choice("xyz"), PRIMARY)
        return leaf, leaf
    (a, new_a), (b, new_b) = (generate(chance, chance.randrange(depth)) for _ in "ab")
    sort = chance.random()
    if sort < 0.5:
        name = chance.choice(sorted(FIXES))
        call = Code(f"{name}({a.text}, {b.text})", PRIMARY)
        return call, FIXES[name][1](new_a, new_b)
    if sort < 0.65:
        op = chance.choice("-!~")
        return prefix(op, a), prefix(op, new_a)
    op = chance.choice(sorted(BINARY))
    return binary(op, a, b), binary(op, new_a, new_b)


def main() -> None:
    chance = random.Random(int(sys.argv[1]))
    pairs = [generate(chance, 6) for _ in range(500)]
    head = "".join(f"int {name}(int, int);\n" for name in FIXES)
    for side, name in enumerate(("code.c", "wanted.c")):
        body = "".join(f"  r = {pair[side].text};\n" for pair in pairs)
        function = f"void f(int r, int x, int y, int z) {{\n{body}}}\n"
        Path(name).write_text(head + function)
    rules = (
        f"id: {name}\nmessage: m\nmatch: {name}($a, $b)\nfix: '{fix}'\n"
        for name, (fix, _) in FIXES.items()
    )
    Path("rules.yaml").write_text("---\n".join(rules))


if __name__ == "__main__":
    main()
