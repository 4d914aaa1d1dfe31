# What variables mean along a path.
# RUN: clang-unify test %s

id: same-object
message: dropped twice
match: drop($p)
where:
  - {reaches: drop($p), without: $p = $_}
examples: |
  struct node { struct node *next; int *data; };
  int *make(void), c(void);
  void drop(int *);
  void same(int *p) { drop(p); drop(p); } // finding
  void another(int *p, int *q) { drop(p); drop(q); }
  void shadowed(int *p) { drop(p); { int *p = make(); drop(p); } }
  void declared_outside(void) { int *p = make(); while (c()) drop(p); } // finding
  void declared_inside(void) { while (c()) { int *p = make(); drop(p); } }
  void kept(void) { while (c()) { static int *p; drop(p); } } // finding
  void same_index(int **a, int i, int j) { drop(a[i]); j++; drop(a[i]); } // finding
  void next_index(int **a, int i) { drop(a[i]); i++; drop(a[i]); }
  void next_node(struct node *n) { for (; n; n = n->next) drop(n->data); }
---
id: mention
language: c++
message: $x is mentioned
match: drop($x)
where:
  - {reaches: $x, without: [$x = $_, $x.clear(), reset(&$x)]}
examples: |
  struct Text { void clear(); Text rest(); };
  void drop(Text), reset(Text *), show(Text *);
  void assigned(Text t) { drop(t); t = Text(); t.rest(); }
  void cleared(Text t) { drop(t); t.clear(); t.rest(); }
  void passed(Text t) { drop(t); reset(&t); t.rest(); }
  void read_first(Text t) { drop(t); t = t.rest(); } // finding
  void shown(Text t) { drop(t); show(&t); } // finding
  void each(Text (&all)[2]) { for (Text t : all) drop(t); }
---
id: bound-at-the-end
message: $l is released but was not taken
match: begin()
where:
  - {reaches: release($l), without: take($l), as: $release}
at: $release
examples: |
  void begin(void), take(int), release(int);
  void other(void) {
    begin();
    take(1);
    release(1);
    release(2); // finding
  }
  void both(void) { begin(); take(1); take(2); release(2); release(1); }
---
id: later-solutions
message: found past a rejected one
match: begin()
where:
  - {reaches: put($n), as: $put}
  - {on: $n, value: "> 1"}
at: $put
examples: |
  void begin(void), put(int);
  void f(void) {
    begin();
    put(1);
    put(2); // finding
  }
---
id: assuming-not-null
message: leak
match: $p = get()
where:
  - {reaches: exit, without: put($p), assuming: $p}
examples: |
  #define NULL 0
  #define unlikely(x) __builtin_expect(!!(x), 0)
  int *get(void), c(void);
  void put(int *);
  void negated(int *p) { p = get(); if (!p) return; put(p); }
  void compared(int *p) { p = get(); if (NULL == p) return; put(p); }
  void positive(int *p) { p = get(); if (p != 0) put(p); }
  void within(int *p) { if (!(p = get())) return; put(p); }
  void loop(int *p) { while ((p = get()) != NULL) put(p); }
  void hinted(int *p) { p = get(); if (unlikely(!p && c())) return; put(p); }
  void chosen(int *p) { p = get(); p ? put(p) : (void)0; }
  void either(int *p) { p = get(); if (!p || c()) return; put(p); } // finding
  void hinted_either(int *p) { p = get(); if (unlikely(!p || c())) return; put(p); } // finding
  void inverted(int *p) { p = get(); if (p) return; put(p); } // finding
  void another(int *p, int *q) { p = get(); if (!q) return; put(p); } // finding
  void overwritten(int *p, int *q) { p = get(); p = q; if (!p) return; put(p); } // finding
---
id: assuming-a-comparison
message: leak
match: $fd = get()
where:
  - {reaches: exit, without: put($fd), assuming: [$fd >= 0, "!bad($fd)"]}
examples: |
  int get(void), bad(int);
  void put(int);
  void below(int fd) { fd = get(); if (fd < 0) return; put(fd); }
  void minus_one(int fd) { fd = get(); if (fd == -1) return; put(fd); }
  void mirrored(int fd) { fd = get(); if (-1 < fd) put(fd); }
  void called(int fd) { fd = get(); if (bad(fd)) return; put(fd); }
  void zero(int fd) { fd = get(); if (fd <= 0) return; put(fd); } // finding
  void large(int fd) { fd = get(); if (fd > 99) return; put(fd); } // finding
---
id: assuming-in-a-declaration
language: c++
message: leak
match: $_ $p = get()
where:
  - {reaches: exit, without: put($p), assuming: $p}
examples: |
  int *get();
  void put(int *);
  void declared() { if (int *p = get()) put(p); }
  void compared() { if (auto p = get(); p != nullptr) put(p); }
  void guarded() { try { if (int *p = get()) put(p); } catch (...) {} }
  void inverted() { if (int *p = get()) {} else put(p); } // finding
---
id: condition-as-barrier
message: reached
match: begin()
where:
  - {reaches: exit, without: {all: [is: put($n), {on: $n, value: "> 1"}]}}
examples: |
  void begin(void), put(int);
  void small(void) { begin(); put(1); } // finding
  void large(void) { begin(); put(1); put(2); }
---
id: within-the-block-of-a-local
message: used
match: put($p)
where: [{reaches: use($p)}]
examples: |
  void put(int), use(int);
  void inner(int c) { int p = c; if (c) { put(p); } use(p); } // finding
  void back(int c) { if (c) { int p = c; again: use(p); put(p); goto again; } } // finding
  void head(void) { for (int i = 0; i < 9; use(i)) { put(i); } } // finding
  void other(int c) { { int p = c; put(p); } { int p = c; use(p); } }
---
id: beyond-the-block-of-a-local
message: used
match: put($p)
where: [{reaches: [use($p), end()]}]
examples: |
  void put(int), use(int), end(void);
  void after(int c) { { int p = c; put(p); } end(); } // finding
  void before(int c) { end(); { int p = c; put(p); } }
