"""Writes files that each repeat one thing N times. Usage: extremes.py N"""
import sys
from pathlib import Path

n = int(sys.argv[1])
FILES = {
    "parens.c": "int x = " + "(" * n + "1" + ")" * n + ";",
    "blocks.c": "void f() " + "{" * n + "}" * n,
    "sum.c": "int x = 1" + " + 1" * n + ";",
    "else-if.c": "void f() { if (a) b();" + " else if (a) b();" * (n // 10) + " }",
    "table.c": "int t[] = {" + "0x1f, " * n + "};",
    "words.c": "a " * n + ";",
    "macros.c": "void f() {" + " ITEM(a)\n" * (n // 10) + "}",
    "branches.c": "void f() {\n#if A\n" + "g();\n#elif B\n" * (n // 10) + "#endif\n}",
    "nested-ifs.c": "void f() {\n" + "#if A\ng();\n" * (n // 10) + "#endif\n" * (n // 10) + "}",
    "arguments.c": "int x = " + "F(; " * (n // 10) + ")" * (n // 10) + ";",
    "angles.cpp": "int x = " + "a<" * n + "b>(1);",
    "spaces.cpp": "namespace a {" * n + "}" * n,
    "pointers.c": "int " + "*" * n + "p;",
}
for name, text in FILES.items():
    Path(name).write_text(text + "\nvoid g() { after(1); }\n")
