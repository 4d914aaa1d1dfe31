"""Puts random templates in place of a call that stands in many places.

Whatever a template says, what is written must be free of syntax errors. Takes a
seed and the number of templates.
"""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

CODE = """\
#define ID(x) x
#define RUN(s) do { s; } while (0)
#define EACH(i) for (i = 0; i < 2; i++)
constexpr int old(int a, int b) { return a + b; }
template <int, int = 0> struct Box { static const int n = 0; };
template <class T, class = T> struct Pair { int n; };
int n, v[2], f(int, ...), global = old(1, 2);
struct S { int field = old(1, 2); int bits : old(1, 2); S() : field(old(n, 2)) {} };
enum { One = old(1, 0) };
void g(int given = old(1, 2)) {
  old(n + 1, -n);
  if (n) old(n, 1); else old((n, 2), n ? 1 : 2);
  if (n) while (n) old(n = 1, v[0]); else n++;
  for (old(1, 2); old(n, 3); old(4, n)) ;
  do old(n < 1, n > 2); while (-old(1, 2) * 3);
  switch (n) { case old(1, 2): old(5, 6); default: old(7, 8); }
  n = ID(old(1, 2)) + Box<old(1, 2)>::n + sizeof old(1, 2) + (char)old(3, 4);
  RUN(old(n, 9));
  EACH(n) old(n, // why
              0);
  int local = old(1, 2), other(old(3, 4)), list[] = {old(5, 6), 7};
  [&] { return old(n, n); }();
last:
  old(*v, &n - v);
}
"""
EXPRESSIONS = [
    *(f"E {operator} E" for operator in ", = + - * < > >> && | ==".split()),
    *("-E", "!E", "(long)E", "E ? E : E", "f(E, E)", "ID($a * $b)", "(E)", "v[E]"),
    *("sizeof(E)", "Box<E>::n", "Pair<int, int>().n", "[&] { S }()"),
    *("-{E, E}", "f({E, E})"),
]
STATEMENTS = [
    *("E;", "if (E) S", "if (E) S else S", "while (E) S", "{ S S }", "S S"),
    *("int fresh = E;", "return;", "do S while (E);", "/* note */ S"),
    *("RUN($a);", "RUN(if ($a) { $b; });"),
]


def expand(form: str, chance: random.Random, depth: int) -> str:
    def part(letter: str) -> str:
        if letter not in "ES" or (letter == "E" and depth == 0):
            return chance.choice(["$a", "$b", "1"]) if letter == "E" else letter
        forms = EXPRESSIONS if letter == "E" else STATEMENTS if depth else ["E;"]
        return expand(chance.choice(forms), chance, chance.randrange(max(depth, 1)))

    return "".join(map(part, form))


def main() -> int:
    chance = random.Random(int(sys.argv[1]))
    made = faults = 0
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "a.cpp")
        for _ in range(int(sys.argv[2])):
            template = expand(chance.choice("ES"), chance, 3)
            file.write_text(CODE)
            search = ["clang-unify", "search", "old($a, $b)", "--rewrite=" + template]
            options = ["--fix", "--unsafe-fixes", str(file), "--", "-std=c++20"]
            done = subprocess.run(search + options, capture_output=True, text=True)
            made += file.read_text() != CODE
            flags = ["-w", "-ferror-limit=0", "-fdiagnostics-show-category=name"]
            check = ["clang", "-fsyntax-only", "-std=c++20", *flags, str(file)]
            said = subprocess.run(check, capture_output=True, text=True).stderr
            kinds = ("[Parse Issue]", "[Lexical or Preprocessor Issue]")
            if done.returncode not in (0, 2) or any(kind in said for kind in kinds):
                faults += 1
                print("FAILED:", template, "\n" + said)
    print(made, "templates were applied;", faults, "failed")
    return int(faults > 0 or made == 0)


if __name__ == "__main__":
    sys.exit(main())
