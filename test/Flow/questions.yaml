# RUN: clang-unify test %s
id: held
deep: true
match: take($l)
where:
  - {reaches: exit, without: give($l), as: $exit}
  - not: {inside: "void enter($$$) { $$$ }"}
at: $exit
examples: |
  struct queue { int count, guard; };
  void take(int *), give(int *);
  static void enter(struct queue *q) { take(&q->guard); }
  static void leave(struct queue *q) { give(&q->guard); }
  static void leave_at_end(struct queue **q) { leave(*q); }
  int wrapped(struct queue *q) {
    enter(q);
    if (!q->count) return 0; // finding
    leave(q);
    return 1;
  }
  void mixed(struct queue *q) { int *own = &q->guard; take(own); leave(q); }
  void other(struct queue *q, struct queue *r) { enter(q); leave(r); } // finding
  void correlated(struct queue *q, int n) { if (n > 1) enter(q); if (n >= 2) leave(q); }
  void gap(struct queue *q, int n) { if (n > 1) enter(q); if (n > 2) leave(q); } // finding
  void cleaned(struct queue *q) {
    __attribute__((cleanup(leave_at_end))) struct queue *own = q;
    enter(q);
  }
  #ifdef __cplusplus
  struct Giver { int *lock; ~Giver() { give(lock); } };
  void destroyed(int *lock) { Giver g{lock}; take(lock); }
  #endif
---
id: unopened
deep: true
match: send($c)
where:
  - {reached-from: entry, without: open_it($c)}
examples: |
  void send(int *), open_it(int *);
  static void prepare(int *c) { open_it(c); }
  void right(int *c) { int *same = c; prepare(same); send(c); }
  void wrong(int *c, int *d) { prepare(d); send(c); } // finding
---
id: tainted
match: run($q)
where:
  - {on: $q, flows-from: [field($_), fill($buffer)], without: [quote($_), vet($text)]}
examples: |
  #include <string.h>
  const char *field(int), *quote(const char *), *unknown(const char *);
  void run(const char *), fill(char *), vet(const char *);
  struct request { const char *user, *table; };
  static void load(struct request *r) { r->user = field(1); r->table = "users"; }
  static const char *safely(const char *s) { return quote(s); }
  static void below(const char *s) { run(s); } // finding
  static void beside(const char *s) { run(s); }
  static void by_member(struct request *r) { run(r->user); } // finding
  static void by_other(struct request *r) { run(r->table); }
  void all(void) {
    struct request r;
    char text[99];
    load(&r);
    run(r.table);
    run(r.user + 1); // finding
    run(quote(r.user));
    run(safely(r.user));
    run(unknown(r.user)); // finding
    run(field(2)); // finding
    strcpy(text, r.user);
    run(text); // finding
    strcpy(text, "none");
    run(text);
  }
  void up(void) { struct request r; load(&r); below(r.user); beside(r.table); by_member(&r); }
  void aside(void) { struct request r; load(&r); by_other(&r); }
  void filled(void) { char text[9]; fill(text); run(text); } // finding
  void vetted(void) { const char *s = field(1); vet(s); run(s); }
---
id: negative
match: bind($n)
where: [{on: $n, may-be: ["< 0", uninitialized]}]
examples: |
  void bind(int);
  static int find(int key) { return key ? 80 : -1; }
  void unknown(int n) { bind(n); }
  void returned(int key) { bind(find(key)); } // finding
  void decided(void) { bind(find(1)); }
  void tested(int key) { int n = find(key); if (n > 0) bind(n); }
  void wrong_way(int n) { if (n < 0) bind(n); } // finding
  void unset(int c) { int n; if (c) n = 1; bind(n); } // finding
---
id: typed-leak
fault: memory-leak
match: $p
where: [type: int *]
examples: |
  #include <stdlib.h>
  __attribute__((malloc)) void *get(void);
  __attribute__((ownership_takes(malloc, 1))) void put(void *);
  int keeps(void *), step(void);
  void number(void) { int *p = (int *)malloc(4); } // finding
  void text(void) { char *p = (char *)malloc(4); }
  void by_attribute(void) { int *p = (int *)get(); if (step()) put(p); } // finding
  int lent(void) { int *p = (int *)get(); if (keeps(p)) return -1; free(p); return 0; } // finding
  int given(void) { int *p = (int *)get(); if (!keeps(p)) return 0; free(p); return -1; }
