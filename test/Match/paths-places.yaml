# Macro calls, whole statements and sequences are on paths too.
# RUN: clang-unify test %s

id: macros
message: locked twice
match: LOCK($l)
where:
  - {reaches: LOCK($l), without: UNLOCK($l), as: $again}
at: $again
examples: |
  int c(void), a, b;
  #define LOCK(l) do { if (0) return; while (l) c(); (l) = 1; } while (0)
  #define UNLOCK(l) do { if (!(l)) break; (l) = 0; } while (0)
  void twice(void) {
    LOCK(a);
    LOCK(a); // finding
  }
  void once(void) { LOCK(a); LOCK(b); }
  void released(void) { LOCK(a); UNLOCK(a); LOCK(a); }
  void laps(void) { for (;;) LOCK(a); } // finding
  void balanced(void) { for (;;) { LOCK(a); UNLOCK(a); } }
---
id: macros-of-every-shape
message: not finished
match: start()
where:
  - {reaches: exit, without: [CALL(), BLOCK(), VALUE(), NOTHING(), "EACH($_) $_"]}
examples: |
  int start(void), c(void);
  #define CALL() c()
  #define BLOCK() { c(); }
  #define VALUE() ({ c(); })
  #define NOTHING() do {} while (0)
  #define EACH(i) for (int i = 0; i < c(); i++)
  void plain(void) { start(); c(); } // finding
  void call(void) { start(); CALL(); }
  void block(void) { start(); BLOCK() }
  void value(void) { start(); VALUE(); }
  void nothing(void) { start(); NOTHING(); }
  void each(void) { start(); EACH(i) c(); }
---
id: statements
message: reached
match: start();
where:
  - reaches: ["return 1;", "if (broken()) $_", goto fail;, int $_ = 1;, "a() && b()"]
    without: ["while (busy()) $_", a(); b();]
examples: |
  int start(void), broken(void), busy(void), a(void), b(void);
  int returns(void) { start(); return 1; } // finding
  int other_value(void) { start(); return 2; }
  void tests(void) { start(); if (broken()) return; } // finding
  void tested(void) { if (broken()) start(); }
  void jumps(void) { start(); goto fail; fail:; } // finding
  void declares(void) { start(); int m = 0, n = 1; } // finding
  void branches(void) { start(); if (a() && b()) return; } // finding
  void negates(void) { start(); if (!(a() && b())) return; } // finding
  int waits(void) { start(); while (busy()) {} return 1; }
  int sequence(void) { start(); a(); b(); return 1; }
  int no_sequence(void) { start(); b(); a(); return 1; } // finding
---
id: after-a-statement
message: used after the loop
match: for ($i = 0; $_; $_) $_
where:
  - {reaches: use($i), without: $i = $_, as: $use}
at: $use
examples: |
  int use(int), c(void);
  void inside(int i) { for (i = 0; c(); i++) use(i); }
  void after(int i) {
    for (i = 0; c(); i++) use(i);
    use(i); // finding
  }
---
id: from-a-function
message: $f may not log
match: "int $f($$$) { $$$ }"
where:
  - {reaches: exit, without: note()}
examples: |
  void note(void);
  int always(int n) { note(); return n; }
  int sometimes(int n) { if (n) note(); return n; } // finding
---
id: after-a-sequence
message: reached
match: a(); b();
where:
  - {reaches: b()}
examples: |
  void a(void), b(void);
  void once(void) { a(); b(); }
  void again(void) { a(); b(); b(); } // finding
