# Each test, with near misses. The examples say where the findings must be.
# RUN: clang-unify test %s
id: is
match: f($x)
where: [{is: ["$a + $a", "-$_"], on: $x}]
examples: |
  void f(int);
  void g(int a, int b) {
    f(a + a);   // finding
    f((-b));    // finding
    f(a + b);
    f(1 + (a + a));
  }
---
id: is-macro
match: f($x)
where: [{is: "NULL", on: $x}]
examples: |
  #include <stddef.h>
  void f(void *);
  void g(void) {
    f(NULL); // finding
    f(0);
  }
---
id: has-is-strict
match: f($_)
where: [{has: f($_)}]
examples: |
  int f(int);
  void g(void) {
    f(1 + f(2)); // finding
    f(2);
  }
---
id: contains
match: $x = $value
where: [{contains: $x++, on: $value}]
examples: |
  void g(int i, int j) {
    i = i++;     // finding
    i = 1 + i++; // finding
    i = j++;
  }
---
id: has-with-or-without-braces
match: while ($_) $body
where: [{has: "return $_;", on: $body}]
examples: |
  int g(int a) {
    while (a) return 1;     // finding
    while (a) { return 1; } // finding
    while (a) a--;
    return 0;
  }
---
id: has-sequence
match: while ($_) $body
where: [{has: "f($x); f($x);", on: $body}]
examples: |
  void f(int);
  void g(int a) {
    while (a) { f(0); if (a) { f(1); f(2); f(2); } } // finding
    while (a) { f(2); f(1); f(2); }
  }
---
id: has-without
match: while (1) $body
where:
  - not: {has: break;, on: $body, without: "switch ($_) $_"}
examples: |
  void g(int a) {
    while (1) { switch (a) { case 0: break; } } // finding
    while (1) { if (a) break; }
  }
---
id: has-directly
match: f($$$)
where: [{has: g(), directly: true}]
examples: |
  int f(int, int), g(void);
  void h(void) {
    f(1, g()); // finding
    f(1, -g());
  }
---
id: has-in-list
match: f($_, $$$rest)
where: [{has: g(), on: $$$rest}]
examples: |
  int f(int, ...), g(void);
  void h(void) {
    f(1, g());     // finding
    f(1, 2, -g()); // finding
    f(g(), 2);
    f(g());
  }
---
id: inside
match: f($i)
where: [{inside: "for ($_; $i < $_; $_) $_"}]
examples: |
  void f(int);
  void g(int i, int j) {
    for (i = 0; i < 9; ++i) {
      for (j = 0; j != 9; ++j) {
        f(i); // finding
        f(j);
      }
    }
    f(i);
  }
---
id: inside-without
match: break;
where: [{inside: "while ($_) $_", without: "switch ($_) $_"}]
examples: |
  void g(int a) {
    while (a) {
      if (a) break; // finding
      switch (a) { case 1: break; }
    }
  }
---
id: inside-directly
match: f()
where: [{inside: "if ($_) $_", directly: true}]
examples: |
  int f(void);
  void g(int a) {
    if (a) { f(); } // finding
    if (a) f();     // finding
    if (a) a = f();
  }
---
id: inside-sequence
match: f()
where: [{inside: "lock(); $$$; unlock();"}]
examples: |
  void f(void), lock(void), unlock(void);
  void g(int a) {
    f();
    lock();
    if (a) f(); // finding
    unlock();
    f();
  }
---
id: inside-macro
match: $_++
where: [{inside: CHECK($_)}]
examples: |
  #define CHECK(c) do { if (!(c)) return; } while (0)
  #define TWICE(s) s; s
  void g(int a) {
    CHECK(a++ > 0);        // finding
    TWICE(CHECK(a++ > 0)); // finding
    TWICE(a++);
    a++;
  }
---
id: is-statement-macro
match: while ($_) $body
where: [{is: CHECK($_), on: $body}]
examples: |
  #define CHECK(c) do { if (!(c)) return; } while (0)
  #define OTHER(c) CHECK(c)
  void g(int a) {
    while (a) CHECK(a); // finding
    while (a) OTHER(a);
  }
---
id: type
match: f($a, $b)
where: [{type: $T *, on: $a}, {type: $T, on: $b}]
examples: |
  typedef long wide;
  void f(void *, long);
  void g(long *p, wide w, int i) {
    f(p, w); // finding
    f(p, i);
  }
---
id: type-through-typedef
match: f($n)
where: [{type: size_t, on: $n}]
examples: |
  #include <stddef.h>
  void f(long);
  void g(__SIZE_TYPE__ n, int i) {
    f(n); // finding
    f(i);
  }
---
id: derives
language: c++
match: throw $e
where: [{derives: lib::Root, on: $e}]
examples: |
  namespace lib { struct Root {}; }
  struct Root {};
  struct Child : lib::Root {};
  struct Other : Root {};
  struct Grandchild : Other, Child {};
  void g(const Grandchild &c) {
    throw Child(); // finding
    throw c;       // finding
    throw Other();
    throw lib::Root();
    throw 1;
  }
  template <class T> struct Generic : Child {};
  template <int N> struct Chain : Chain<N - 1> {};
  template <class T, int N> void h() {
    throw Generic<T>(); // finding
    throw Chain<N>();
  }
---
id: hidden-side-effects
language: c++
match: f($x)
where: [{property: side-effects, on: $x}]
examples: |
  template <class T> void f(T);
  struct Plain { int n; };
  struct Guard { ~Guard(); };
  struct Handle { Plain *operator->(); };
  void g(int i, Handle h, Plain *p) {
    f([j = i++] {}); // finding
    f([j = i] () mutable { ++j; });
    f(Guard()); // finding
    f(Guard{}); // finding
    f(Plain());
    f(h->n); // finding
    f(p->n);
  }
---
id: discarded-after-short-circuit
match: f()
where: [{property: discarded}]
examples: |
  int f(void);
  int g(int c) {
    c && f(); // finding
    c || (c && f()); // finding
    f() || c;
    return c && f();
  }
---
id: declaration
match: f($x)
where: [{declaration: "static $_ $_ = 0;", on: $x}]
examples: |
  void f(int);
  static int a = 0, b = 1;
  void g(void) {
    f(a); // finding
    f(b);
    { int a = 0; f(a); }
  }
---
id: regex
match: $f()
where: [{regex: ['^old_\w+\d$', '(?i)^LEGACY\b'], on: $f}]
examples: |
  void old_read2(void), old_readd(void), my_old_read2(void), legacy(void), legacy2(void);
  void g(void) {
    old_read2(); // finding
    legacy();    // finding
    old_readd();
    my_old_read2();
    legacy2();
  }
---
id: value
match: "${a: $_[$n]}[$i]"
where: [{value: [">= $n", "< 0"], on: $i}]
examples: |
  enum { Size = 4 };
  int a[Size];
  void g(int i) {
    a[Size] = 0;  // finding
    a[2 * 3] = 0; // finding
    a[-1] = 0;    // finding
    a[Size - 1] = 0;
    a[i] = 0;
  }
---
id: value-expression
match: f($x)
where: [{value: ["($_ & 6) == 4 && $_ < 1 << 4", 0xFFFFFFFFFFFFFFFF, "< -0.25"], on: $x}]
examples: |
  void f(long double);
  void g(void) {
    f(4 | 1); // finding
    f(~0ULL); // finding
    f(-0.5);  // finding
    f(6);
    f(20);
    f(~0ULL - 1);
    f(-0.125);
  }
---
id: value-of-null
match: f($x)
where: [{value: 0, on: $x}]
examples: |
  #include <stddef.h>
  void f(void *);
  void g(void *p) {
    f(NULL); // finding
    f(0);    // finding
    f(p);
    f((void *)8);
  }
---
id: count
match: f($$$args)
where: [{count: "> 2", on: $$$args}]
examples: |
  void f(int, ...);
  void g(void) {
    f(1, 2, 3); // finding
    f(1, 2);
  }
---
id: a-later-condition-asks-for-the-next-solution
match: f($$$, $x, $$$)
where:
  - {has: g($y), on: $x}
  - {value: 3, on: $y}
at: $y
examples: |
  int f(int, ...), g(int);
  void h(void) {
    f(-g(1), g(2) +
             g(3), // finding
      -g(4));
    f(-g(1), g(2) + g(4), 3);
  }
---
id: not-waits-for-its-variables
match: while ($_) $body
where:
  - not: {has: unlock($m), on: $body}
  - {has: lock($m), on: $body}
examples: |
  void lock(int), unlock(int);
  void g(int a, int b) {
    while (a) { lock(a); lock(b); unlock(a); } // finding
    while (a) { lock(a); unlock(a); }
  }
---
id: not-keeps-its-own-variables
match: f($$$)
where:
  - not: {has: $x + $x}
  - not: {has: $x * $x}
examples: |
  void f(int, int);
  void g(int a, int b) {
    f(a + b, a * b); // finding
    f(a + b, b * b);
    f(a + a, a * b);
  }
---
id: any-and-all
match: f($x)
where:
  - on: $x
    any:
      - all: [{is: $y + $_}, {value: 1, on: $y}]
      - is: -$y
  - {property: literal, on: $y}
examples: |
  void f(int);
  void g(int a) {
    f(1 + a); // finding
    f(-2);    // finding
    f(2 + a);
    f(-a);
  }
---
helper: root($e, $r)
where:
  - any:
      - {is: $r, on: $e}
      - all:
          - {is: [$inner.$_, "$inner[$_]"], on: $e}
          - use: root($inner, $r)
---
id: recursive-helper
match: return &$e;
where:
  - use: root($e, $r)
  - {property: name local, on: $r}
examples: |
  struct S { struct { int a[2]; } in; } outer;
  int *g(int c) {
    struct S s;
    if (c) return &s.in.a[1]; // finding
    return &outer.in.a[1];
  }
---
helper: twice()
where: [{is: $x + $x}]
---
id: each-use-has-fresh-variables
match: f($x, $y)
where:
  - {use: twice(), on: $x}
  - {use: twice(), on: $y}
examples: |
  void f(int, int);
  void g(int a, int b) {
    f(a + a, b + b); // finding
    f(a + a, a + b);
  }
---
helper: circular($x)
where:
  - any: [{use: circular($x)}, {not: {value: 0, on: $x}}]
---
id: a-helper-does-not-prove-itself
match: f($x)
where: [{use: circular($x)}]
examples: |
  void f(int);
  void g(void) {
    f(1); // finding
    f(0);
  }
---
id: macro-bodies-are-skipped
match: $x == $x
examples: |
  #define SAME(v) ((v) == (v))
  #define KEEP(v) (v)
  void g(int a) {
    a = SAME(a);
    a = KEEP(a == a); // finding
  }
---
id: macro-bodies-on-request
macros: true
match: $x == $x
examples: |
  #define SAME(v) ((v) == (v))
  void g(int a) {
    a = SAME(a); // finding
  }
---
id: a-condition-as-a-barrier
match: open($p)
where:
  - reaches: exit
    without: {all: [{is: $f($p)}, {regex: ^close, on: $f}]}
examples: |
  void open(int), close_a(int), close_b(int), use(int);
  void leak(int p) { open(p); use(p); close_a(0); } // finding
  void good(int p) { open(p); if (p) close_a(p); else close_b(p); }
---
id: inside-is-strict-in-a-macro
macros: true
match: (long)$_
where: [{inside: ($_)$_}]
examples: |
  #define WIDEN(x) ((long)(x))
  #define AGAIN(x) WIDEN(x)
  int a = (int)WIDEN(1); // finding
  int b = WIDEN(1) + AGAIN(1);
---
id: inside-is-strict-when-a-macro-ends-the-subject
match: while ($c) $_
where: [{inside: while ($c) $_}]
examples: |
  #define TWO(x) x; g(0)
  void g(int a) {
    while (a) TWO(a--);
    while (a) {
      while (a) TWO(a--); // finding
    }
  }
---
id: has-is-strict-for-a-macro-call
match: MAX($$$)
where: [{has: MAX($$$)}]
examples: |
  #define MAX(a, b) ((a) > (b) ? (a) : (b))
  int a = MAX(1, 2);
  int b = MAX(1, MAX(2, 3)); // finding
---
id: constant-beyond-int
message: constant
match: f(0, $x)
language: c
where:
  - {on: $x, property: constant}
  - {on: $x, value: ["== 0", "> 3"]}
examples: |
  #include <stddef.h>
  void f(int, ...);
  void null(void) { f(0, NULL); } // finding
  void wide(void) { f(0, (__int128)2 << 2); } // finding
  void pointer(int *p) { f(0, (void *)p); }
