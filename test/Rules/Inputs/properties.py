"""Prints a rule for each property, with code that has it and code that has not."""

import json
import sys

PRELUDE = """
#define ONE 1
#define CALL g(2)
enum E { Red };
struct Plain { int n; int bits : 2; };
struct Rich { Rich(const Rich &); virtual int v(); int w();
              int c() const, operator+(int); };
template <class... A> int f(A &&...);
int g(int), shared;
static long own;
void fill(int &), show(const int &);
[[noreturn]] void quit();
void h(int i, int a[2], int &r, unsigned u, double d, bool b, E e, int *p,
       Plain s, Rich &o, const int c, volatile int v) {
  int l[2];
"""

# A pattern that binds $x, code in which that has the property, and near misses.
CASES = {
    "expression": ("sizeof($x)", "f(sizeof(i));", "f(sizeof(int));"),
    "type": ("sizeof($x)", "f(sizeof(int));", "f(sizeof(i));"),
    "statement": ("if (b) { $x; f(); }", "if (b) { return; f(); }",
                  "if (b) { int z; f(); }"),
    "declaration": ("if (b) { $x; f(); }", "if (b) { int z; f(); }",
                    "if (b) { return; f(); }"),
    "name": ("f($x)", "f(::shared);", "f(s.n);"),
    "literal": ("f($x)", "f(nullptr);", "f(1 + 1); f(Red);"),
    "macro": ("f($x)", "f(ONE);", "f(1); f(ONE + 1);"),
    "constant": ("f($x)", "f(Red + sizeof(i));", "f(c); f((int *)p);"),
    "pure": ("f($x)", "f(*p + 1);", "f(g(1)); f(i++); f(v + 1);"),
    "side-effects": ("f($x)", "f(1 + g(1));", "f(sizeof(i++));"),
    "lvalue": ("f($x)", "f(*p);", "f(i + 1);"),
    "discarded": ("g($_)", "b ? g(1) : 0;",
                  "(void)g(1); i = ({ g(1); }); f((0, g(1)));"),
    "condition": ("g($_)", "b = b && g(1);", "if (g(1) > 0) g(2);"),
    "out-argument": ("$_($x)", "fill(i);", "g(i); show(i); f(i);"),
    "parenthesized": ("f($x)", "f((i));", "f(i);"),
    "unevaluated": ("g($_)", "f(sizeof(g(1)));", "f(g(1));"),
    "const-method": ("$x()", "o.c();", "o.w();"),
    "system": ("$x($_)", "__builtin_abs(i);", "g(i);"),
    "own-operator": ("f($x)", "f(o + 1);", "f(i + 1); f(o.w());"),
    "from-macro": ("g($x)", "CALL;", "g(2);"),
    "variable": ("f($x)", "f(shared);", "f(g); f(Red);"),
    "local": ("f($x)", "f(l);", "f(shared); f(s.n);"),
    "parameter": ("f($x)", "f(i);", "f(l);"),
    "global": ("f($x)", "f(shared);", "f(i); f(g);"),
    "field": ("f($x)", "f(s.n);", "f(s);"),
    "bit-field": ("f(+$x)", "f(+s.bits);", "f(+s.n);"),
    "reference": ("f($x)", "f(r);", "f(i);"),
    "array-parameter": ("f($x)", "f(a);", "f(p); f(l);"),
    "function": ("f($x)", "f(g);", "f(p);"),
    "noreturn": ("f($x)", "f(quit);", "f(g);"),
    "virtual": ("o.$x()", "o.v();", "o.w();"),
    "public": ("f($x)", "f(s.n);", "f(i); f(shared);"),
    "protected": ("int $x;", "class A { protected: int m; };", "struct B { int m; };"),
    "private": ("int $x;", "class A { int m; };", "struct B { int m; };"),
    "internal": ("f($x)", "f(own);", "f(shared); static int t; f(t);"),
    "definition": ("char $x;", "char z;", "extern char y;"),
    "enumerator": ("f($x)", "f(Red);", "f(e);"),
    "template-parameter": ("sizeof($x)", "[]<class T>(T) { f(sizeof(T)); };",
                           "f(sizeof(Plain));"),
    "integer": ("f($x)", "f(r);", "f(d); f(p);"),
    "signed": ("f($x)", "f(i);", "f(u); f(d); f(b);"),
    "unsigned": ("f($x)", "f(u);", "f(i);"),
    "floating": ("f($x)", "f(d);", "f(i);"),
    "arithmetic": ("f($x)", "f(d);", "f(p);"),
    "bool": ("f($x)", "f(i < 1);", "f(i);"),
    "enum": ("f($x)", "f(e);", "f(i);"),
    "pointer": ("f($x)", "f(a);", "f(l);"),
    "array": ("f($x)", "f(l);", "f(a);"),
    "class": ("f($x)", "f(o);", "f(e);"),
    "const": ("f($x)", "f(c);", "f(i);"),
    "volatile": ("f($x)", "f(v);", "f(i);"),
    "dependent": ("f($x)", "[](auto t) { f(t); };", "f(i);"),
    "polymorphic": ("f($x)", "f(o);", "f(s); f(&o);"),
    "trivially-copyable": ("f($x)", "f(s);", "f(o); [](auto t) { f(t); };"),
    "not-trivially-copyable": ("f($x)", "f(o);", "f(s); [](auto t) { f(t); };"),
}

with open(sys.argv[1]) as file:
    listed = json.load(file)["definitions"]["property"]["anyOf"][0]["enum"]
assert sorted(listed) == sorted(CASES), set(listed) ^ set(CASES)

for name, (pattern, hit, misses) in CASES.items():
    test = {"property": name, **({"on": "$x"} if "$x" in pattern else {})}
    code = f"{PRELUDE}{hit} // finding\n{misses}\n}}\n"
    rule = {"id": name, "language": "c++", "macros": True, "match": pattern}
    print("---\n" + json.dumps({**rule, "where": test, "examples": code}))
