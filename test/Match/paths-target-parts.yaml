# A barrier that the target spells does not end the path just short of it.
# RUN: clang-unify test %s
id: overwritten
match: $v = next()
where: {reaches: $v = $_, without: $v}
examples: |
  int next(void);
  void use(int);
  void lost(int n) { n = next(); n = 0; } // finding
  void used(int n) { n = next(); use(n); n = 0; }
  void read(int n) { n = next(); n = n + 1; }
  void copied(int n, int m) { n = next(); m = n; n = 0; }
---
id: path-ends-at-the-target
match: $v = next()
where:
  - {reaches: $v = $k, without: $v}
  - {on: $k, value: 2}
examples: |
  int next(void);
  void first(int n) { n = next(); n = 2; } // finding
  void second(int n) { n = next(); n = 1; n = 2; }
---
id: larger-part
match: "*$p = next()"
where: {reaches: "store($$$, *$p)", without: "*$p"}
examples: |
  int next(void);
  void store(int, int), use(int);
  void direct(int *p) { *p = next(); store(1, *p); } // finding
  void after_use(int *p) { *p = next(); use(*p); store(1, *p); }
---
id: wildcard-spells-nothing
match: $v = next()
where: {reaches: return $_;, without: $v}
examples: |
  int next(void);
  int unused(int n) { n = next(); return 0; } // finding
  int returned(int n) { n = next(); return n; }
