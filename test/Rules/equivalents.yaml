# RUN: clang-unify test %s
id: in-match-and-conditions
equivalents: true
match: if ($p == NULL) $then
where: {on: $then, has: $p->next}
examples: |
  struct node { struct node *next; };
  void use(void *);
  void f(struct node *p, struct node *q) {
    if (!p) use((*p).next); // finding
    if (!p) use(q->next);
    if (p) use(p->next);
  }
---
id: only-where-asked
match: if ($p == NULL) $then
examples: |
  #include <stddef.h>
  void f(char *p) {
    if (p == NULL) return; // finding
    if (!p) return;
  }
---
id: with-a-fix
equivalents: true
match: $p == NULL
fix: is_null($p)
examples: |
  #include <stddef.h>
  int is_null(const void *);
  int f(char *p) { return !p + (NULL == p + 1) + (p == 0); } // finding
fixed: |
  #include <stddef.h>
  int is_null(const void *);
  int f(char *p) { return is_null(p) + (is_null(p + 1)) + (is_null(p)); }
---
id: swapped-branches-with-a-fix
equivalents: true
match: if (ok($x)) $good else $bad
fix: if (valid($x)) $good else $bad
examples: |
  int ok(int), valid(int);
  int f(int n) { if (!ok(n)) return 1; else return 2; } // finding
fixed: |
  int ok(int), valid(int);
  int f(int n) { if (valid(n)) return 2; else return 1; }
