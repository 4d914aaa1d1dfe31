# The six rules of docs/paths.md, which need no helpers.
# RUN: clang-unify test %s

id: use-after-free
message: $p is used after it was freed
match: free($p)
where:
  - {reaches: ["*$p", $p->$_, "$p[$_]"], without: $p = $_, as: $use}
at: $use
examples: |
  #include <stdlib.h>
  int c(void);
  int bad(int *p) { free(p); return *p; } // finding
  int reassigned(int *p, int *q) { free(p); p = q; return *p; }
  int other_branch(int *p) { if (c()) free(p); else return *p; return 0; }
  int clean_up(int *p) { if (c()) goto out; *p = 1; out: free(p); return 0; }
  void in_loop(int **all) { while (c()) { int *p = *all++; *p = 0; free(p); } }
---
id: double-free
message: $p is freed again
match: free($p)
where:
  - {reaches: free($p), without: $p = $_, as: $again}
at: $again
examples: |
  #include <stdlib.h>
  int c(void);
  void bad(int *p) { if (c()) free(p); free(p); } // finding
  void reassigned(int *p) { free(p); p = NULL; free(p); }
  void other_branch(int *p) { if (c()) free(p); else free(p); }
  void clean_up(int *p) { if (c()) goto out; free(p); return; out: free(p); }
  void in_loop(void) { while (c()) { void *p = malloc(1); free(p); } }
---
id: leak
message: $p is not freed
match: [$p = malloc($_), $_ $p = malloc($_)]
where:
  - {on: $p, property: local}
  - {reaches: exit, without: [free($p), return $p;, $_ = $p], assuming: $p, as: $exit}
at: $exit
examples: |
  #include <stdlib.h>
  int c(void);
  void bad(void) {
    void *p = malloc(1);
    if (c()) return; // finding
    free(p);
  }
  void failed(void) { void *p = malloc(1); if (!p) return; free(p); }
  void clean_up(void) { void *p = malloc(1); if (c()) goto out; c(); out: free(p); }
  void both_branches(void) { void *p = malloc(1); if (c()) free(p); else free(p); }
  void in_loop(void) { while (c()) { void *p = malloc(1); free(p); } }
---
id: lock-held
message: $l is still locked
match: lock($l)
where:
  - {reaches: exit, without: unlock($l), as: $exit}
at: $exit
examples: |
  int c(void), a, b;
  void lock(int *), unlock(int *);
  void bad(void) {
    lock(&a);
    if (c()) { unlock(&b); return; } // finding
    unlock(&a);
  }
  void both_branches(void) { lock(&a); if (c()) { unlock(&a); return; } unlock(&a); }
  void clean_up(void) { lock(&a); if (c()) goto out; c(); out: unlock(&a); }
---
id: late-null-check
message: $p was dereferenced before this test
match: ["!$p", $p == NULL]
where:
  - {reached-from: ["*$p", $p->$_], without: $p = $_}
examples: |
  #include <stddef.h>
  struct node { struct node *next; } *get(void);
  int bad(struct node *p) { p->next = NULL; return !p; } // finding
  int in_time(struct node *p) { return p == NULL || p->next; }
  int reassigned(struct node *p) { p = p->next; return !p; }
  void in_loop(void) { for (;;) { struct node *p = get(); if (!p) break; p->next = NULL; } }
---
id: use-after-move
language: c++
message: $x is used after it was moved from
match: std::move($x)
where:
  - {reaches: $x, without: [$x = $_, $x.clear()], as: $use}
at: $use
examples: |
  #include <utility>
  struct Text { void clear(); int size(); };
  int take(Text), c();
  int bad(Text t) { take(std::move(t)); return t.size(); } // finding
  int reassigned(Text t) { take(std::move(t)); t = Text(); return t.size(); }
  int other_branch(Text t) { return c() ? take(std::move(t)) : t.size(); }
  void in_loop() { while (c()) { Text t; take(std::move(t)); } }
