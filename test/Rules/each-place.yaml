# With `at`, one match gives a finding for each place that it can point at.
# RUN: clang-unify test %s
id: each-exit
match: lock($l)
where: {reaches: exit, without: unlock($l), as: $exit}
at: $exit
examples: |
  void lock(int *), unlock(int *);
  int take(int *m, int n) {
    lock(m);
    if (n < 0) return -1; // finding
    if (n > 9) return -2; // finding
    unlock(m);
    return 0;
  }
---
id: first-on-each-path
match: drop($p)
where: {reaches: use($p), as: $use}
at: $use
examples: |
  void drop(int), use(int);
  void f(int p, int c) {
    drop(p);
    if (c) use(p); // finding
    else use(p); // finding
    use(p);
  }
---
id: each-argument
match: show($$$, $x, $$$)
where: {on: $x, property: floating}
at: $x
examples: |
  void show(int, ...);
  void f(void) {
    show(1.0, // finding
         2,
         3.0); // finding
  }
