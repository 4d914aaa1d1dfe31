id: use-after-free
message: $p is used after it was freed
help: >-
  Freed memory may already hold something else. Free it after its last use, or
  copy out what is still needed first.
tags: [memory, CWE-416]
fault: use-after-free
match: $p
examples: |
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  struct node { struct node *next; char *name; };
  void reload(struct node *);
  int read_it(int *p) { free(p); return *p; } // finding
  size_t measure(char *s) { free(s); return strlen(s); } // finding
  void free_list(struct node *n) {
    for (; n; n = n->next) // finding
      free(n);
  }
  void free_list_well(struct node *n) {
    while (n) { struct node *next = n->next; free(n); n = next; }
  }
  int reassigned(int *p, int *q) { free(p); p = q; return *p; }
  int other_branch(int *p, int c) { if (c) { free(p); return 0; } return *p; }
  void declared_in_loop(int **all, int n) {
    while (n--) { int *p = all[n]; *p = 0; free(p); }
  }
  static void drop1(struct node *n) { free(n->name); }
  static void drop2(struct node *n) { drop1(n); }
  char dropped(struct node *n) { drop2(n); return *n->name; } // finding
  size_t unevaluated(int *p) { free(p); return sizeof(*p); }
  char refilled(struct node *n) { free(n->name); reload(n); return *n->name; }
  char copied(struct node *n, struct node *m) { free(n->name); *n = *m; return *n->name; }
  char other(struct node *n, struct node *m) { free(n->name); *m = *n; return *n->name; } // finding
  char shifted(char **all, size_t n) { free(all[1]); memmove(all + 1, all + 2, n); return *all[1]; }
  void address(char *s) { free(s); printf("freed %p", s); }
  void text(char *s) { free(s); printf("freed %s", s); } // finding
  void either(int *p, int last) { if (last) free(p); if (!last) *p = 0; }
  void both(int *p, int last) { if (last) free(p); if (last) *p = 0; } // finding
---
id: double-free
message: $p is freed a second time
help: >-
  Freeing twice corrupts the allocator. Free in one place, or set the pointer to
  null after the first time.
tags: [memory, CWE-415]
fault: double-free
match: $p
examples: |
  #include <stdlib.h>
  #include <string.h>
  int step(void);
  int on_error(char *p) {
    if (step() < 0) { free(p); goto out; }
    step();
  out:
    free(p); // finding
    return 0;
  }
  void in_loop(char *p) { while (step()) free(p); } // finding
  void nulled(char *p) { if (step()) { free(p); p = NULL; } free(p); }
  void other_branch(char *p) { if (step()) free(p); else free(p); }
  void each(char **all, int n) { for (int i = 0; i < n; i++) free(all[i]); }
  void declared_in_loop(void) { while (step()) { void *p = malloc(1); free(p); } }
  void Die(const char *);
  void gives_up(char *p) { if (step()) { free(p); Die("step"); } free(p); }
  static void restart(int status) { exit(status); }
  void jumps(char *p) { if (step()) { free(p); restart(1); } free(p); }
  static void drop(char *p) { if (p) free(p); }
  void wrapped(char *p) { char *same = p; drop(p); drop(same); } // finding
  struct shared { int count; };
  static void put(struct shared *s) { if (--s->count == 0) free(s); }
  void counted(struct shared *s) { put(s); put(s); }
  void goes_on(char *p) { if (step()) { free(p); step(); } free(p); } // finding
  void either(char *p, int early) { if (early) free(p); step(); if (!early) free(p); }
  struct user { char *name, tag[4]; };
  void wiped(struct user *u) { free(u->name); memset(u, 0, sizeof *u); free(u->name); }
  void emptied(struct user *u) { free(u->name); *u = (struct user){0}; free(u->name); }
  void beside(struct user *u) { free(u->name); memset(u->tag, 0, 4); free(u->name); } // finding
  static char *cached;
  static void forget(void) { free(cached); }
  void global(void) { forget(); free(cached); } // finding
  void noted(char *p, int live) { if (step()) { free(p); live = 0; } if (live) free(p); }
  void failed(char *p, int error) { if (step()) { free(p); error = 1; } if (error) free(p); } // finding
  #ifdef __cplusplus
  void renewed(char *p) { auto renew = [&] { p = strdup(""); }; free(p); renew(); free(p); }
  #endif
---
id: memory-leak
message: the memory in $p is not freed on the way to this exit
help: >-
  On this path the only pointer to the memory is neither freed nor handed on.
  Free it first, jump to common clean-up, or let a smart pointer own it.
tags: [memory, CWE-401]
fault: memory-leak
match: $p
examples: |
  #include <stdlib.h>
  #include <string.h>
  struct item { struct item *next; int value; };
  int step(void);
  void keep(void *);
  int error_path(const char *s) {
    char *copy = (char *)malloc(64);
    if (!copy) return -1;
    strncpy(copy, s, 64);
    if (step() < 0) return -1; // finding
    free(copy);
    return 0;
  }
  int clean_up(void) {
    int result = -1;
    char *p;
    if ((p = (char *)malloc(64)) == NULL) return -1;
    if (step() < 0) goto out;
    result = 0;
  out:
    free(p);
    return result;
  }
  void *returned(void) { void *p = malloc(1); return p; }
  void stored(void **out) { void *p; *out = p = malloc(1); }
  void given_away(void) { void *p = malloc(1); keep(p); }
  #ifdef __cplusplus
  void captured() { void *p = malloc(1); [&] { free(p); }(); }
  void number() { int *p = new int(1); if (step()) return; delete p; } // finding
  void numbers() { int *p = new int[2]; if (step()) return; delete[] p; } // finding
  struct Window { Window(Window *parent); bool show(); };
  void object() { Window *w = new Window(0); if (step()) return; delete w; } // finding
  void child(Window *parent) { Window *w = new Window(parent); if (!w->show()) delete w; }
  int &by_reference() { int *p = new int(1); return *p; }
  int by_value() { int *p = new int(1); return *p; } // finding
  #endif
  void linked(void) {
    struct item *p = (struct item *)malloc(sizeof *p);
    keep(&p->next);
  }
  void in_every_slot(void **slots) {
    void *p = malloc(1);
    for (int i = 0; i < 8; i++) slots[i] = p;
  }
  static void *zeroed(size_t n) { void *p = malloc(n); if (p) __builtin_memset(p, 0, n); return p; }
  void all_zero(void) { int *p = (int *)zeroed(8); if (!p || p[1]) return; free(p); }
  int warned(void **out) {
    int status = step() ? -1 : 0;
    void *p = malloc(1);
    if (step()) { free(p); return -2; }
    *out = p;
    return status;
  }
  void in_any_order(void **out) {
    void *all[3] = {malloc(1), 0, 0};
    for (int i = 0; i < 3; i++) { out[i] = all[2 - i]; if (step()) step(); }
  }
  static const char *split(const char *s, int n, char **head) {
    if (step()) return s;
    *head = (char *)malloc(1);
    return *head ? &s[n + 1] : 0;
  }
  void after_split(const char *s) { char *head = 0; if (!s || !split(s, step(), &head)) return; free(head); }
  static int fetch(void **out) { if (!(*out = malloc(1))) return 12; return step() ? 22 : 0; }
  void codes_above_zero(void) { void *p; if (fetch(&p)) return; free(p); }
  void code_of_success(void) { void *p; if (fetch(&p)) return; step(); } // finding
  int lost_in_a_lap(void) {
    for (;;) {
      if (step()) return 1; // finding
      if (step()) return 2;
      void *p = malloc(1);
      if (step()) continue;
      free(p);
    }
  }
  static int *both(void **out) { static int one; *out = malloc(1); return step() ? &one : 0; }
  void null_is_failure(void) { void *p; if (!both(&p)) return; free(p); }
  struct link { struct link *next; };
  int lap_by_lap(struct link **last) {
    while (step()) {
      struct link *one = (struct link *)malloc(sizeof *one);
      if (!one || step()) { free(one); return -1; }
      *last = one;
      last = &one->next;
    }
    return 0;
  }
  int verbose, quiet;
  void past_a_guard(void) { if (verbose) return; void *p = malloc(1); if (step()) return; free(p); } // finding
  void flags(void) { void *p = 0; if (verbose) p = malloc(1); if (!quiet) free(p); }
  void one_flag(void) { void *p = malloc(1); if (quiet) return; free(p); } // finding
  static int never = 0, toggled = 0;
  void toggle(void) { toggled++; }
  void fixed(void) { void *p = malloc(1); if (!never) free(p); }
  void changed(void) { void *p = malloc(1); if (!toggled) free(p); } // finding
  void unless_shared(void *shared) { void *p = malloc(1); if (p != shared) free(p); }
  void fatal(void) { void *p = malloc(1); if (step()) abort(); free(p); }
  void declared_in_loop(void) {
    while (step()) { void *p = malloc(1); if (!p) continue; free(p); }
  }
  struct text { int size; char bytes[8]; };
  char *inner(void) { struct text *t = (struct text *)malloc(sizeof *t); return t->bytes; }
  char first(void) { struct text *t = (struct text *)calloc(1, 12); return t->bytes[0]; } // finding
---
# It makes an object that the function is not seen to own. Its constructor or a
# method may give it to a parent, or delete it.
helper: may-own-itself($p)
where:
  - is: [new $T, new $T($$$), "new $T{$$$}"]
  - {on: $T, property: [class, dependent]}
  - not:
      - {reaches: delete $p, as: $release}
      - not: {on: $release, inside: [if ($_) $_, switch ($_) $_, catch ($$$) $_]}
---
id: overwritten-before-release
message: $p is overwritten while it is the only way to release what it holds
help: >-
  The memory, stream or descriptor is lost. Release it first, or use another
  variable.
tags: [memory, resources, CWE-772]
fault: overwritten
match: $p
examples: |
  #include <fcntl.h>
  #include <stdio.h>
  #include <stdlib.h>
  void twice(void) { void *p = malloc(8); p = malloc(9); free(p); } // finding
  void each_lap(int n) { void *p = 0; while (n--) p = malloc(8); free(p); } // finding
  FILE *reopened(void) { FILE *f = fopen("a", "r"); f = fopen("b", "r"); return f; } // finding
  void for_ever(void) { for (;;) { void *p = malloc(8); } } // finding
  void once_only(void) { void *p = malloc(8); for (;;) rand(); }
  void freed(void) { void *p = malloc(8); free(p); p = malloc(9); free(p); }
  void *grown(void) { void *p = malloc(8); p = realloc(p, 9); return p; }
  void *smaller(void) { void *p = malloc(9); if (p == NULL) p = malloc(8); return p; }
  int fallback(void) { int fd = open("a", 0); if (fd < 0) fd = open("b", 0); return fd; }
  void stored(void **all, int n) { void *p; while (n--) all[n] = p = malloc(8); }
  void once(int n) { void *p = 0; while (n--) if (!p) p = malloc(8); free(p); }
  void first(int n) { void *p = 0; for (int i = 0; i < n; i++) if (i == 0) p = malloc(8); free(p); }
---
id: realloc-loses-pointer
message: if realloc fails, the memory that $p pointed to is lost
help: >-
  A failed realloc returns null and leaves the old block allocated. Take the
  result in another variable, and overwrite the old pointer only on success.
tags: [memory, CWE-401]
match: ["$p = realloc($p, $_)", "$p = ($_)realloc($p, $_)",
        "$p = static_cast<$_>(realloc($p, $_))"]
where:
  # A local that was given its pointer from elsewhere is not the only one.
  - any:
      - not: {on: $p, property: local}
      - all:
          - use: may-hold($p, $first)
          - {on: $first, contains: [malloc($_), calloc($$$), "realloc($_, $_)", strdup($_)]}
  # Code that does not ask whether it failed crashes, and loses nothing.
  - any:
      - property: condition
      - {inside: [$_ == $_, $_ != $_], directly: true}
      - not: {reaches: exit, without: {use: tests($p)}}
  - reaches: exit
    without: [use: dereferences($p), use: may-stop(), all: [use: borrows(), has: $p]]
    assuming: "!$p"
  - not: {reached-from: [$_ = $p, $_ $_ = $p]}
examples: |
  #include <stdlib.h>
  #include <string.h>
  struct buffer { void *data; };
  int grow(struct buffer *b, size_t n) {
    b->data = realloc(b->data, n); // finding
    return b->data != NULL;
  }
  int at_once(struct buffer *b, size_t n) {
    if (!(b->data = realloc(b->data, n))) return -1; // finding
    if ((b->data = realloc(b->data, n)) == NULL) return -1; // finding
    return 0;
  }
  void trusting(struct buffer *b, size_t n) {
    b->data = realloc(b->data, n);
    memset(b->data, 0, n);
    if (!b->data) return;
  }
  void reserve(struct buffer *b, size_t n) { b->data = realloc(b->data, n); }
  void or_die(struct buffer *b, size_t n) {
    b->data = realloc(b->data, n);
    if (!b->data) abort();
  }
  void *borrowed(void *p, size_t n) { p = realloc(p, n); return p; }
  void saved(struct buffer *b, size_t n) {
    void *old = b->data;
    b->data = realloc(b->data, n);
    if (!b->data) free(old);
  }
---
id: free-of-non-heap
message: $p was not allocated, so it cannot be freed
help: >-
  Only what an allocator returned may be given back to it. A variable, an array
  or a string literal is released without any call.
tags: [memory, CWE-590]
fault: invalid-free
match: $p
examples: |
  #include <stdlib.h>
  void array(void) { char name[16]; free(name); } // finding
  void address(void) { void *p = malloc(1); free(&p); } // finding
  void stack(void) { void *p = __builtin_alloca(8); free(p); } // finding
  void after_loop(int n) { char name[16]; while (n--) rand(); free(name); } // finding
  void parameter(char name[16]) { free(name); }
  void first(char *p) { free(&p[0]); }
---
id: allocation-size-mismatch
message: the size is that of $U, but the memory is used as $T
help: >-
  The size names another type than the pointer does, as happens when a line is
  copied. `sizeof *p` is always right. A struct is reported only if the file
  shows that it does not begin with the pointer's type.
tags: [memory, CWE-131]
match: [malloc(sizeof($U)), "malloc($_ * sizeof($U))", "malloc(sizeof($U) * $_)",
        "calloc($_, sizeof($U))", "kmalloc(sizeof($U), $_)",
        "kzalloc(sizeof($U), $_)"]
where:
  - use: stored-in($p)
  - {on: $p, type: $T *}
  - {on: $T, property: class}
  - {on: $U, property: [class, pointer]}
  - {on: $U, use: cannot-serve-as($T)}
  - not: {property: unevaluated}
examples: |
  #include <stdlib.h>
  #include <sys/socket.h>
  struct point { int x, y; };
  typedef struct line { struct point from, to; } line_t;
  void make(struct line **out) {
    struct line *a = (struct line *)malloc(sizeof(struct point)); // finding
    struct line *b = (struct line *)malloc(sizeof(b)); // finding
    struct line *c = (struct line *)malloc(sizeof(*c));
    struct line *d = (struct line *)calloc(2, sizeof(line_t));
    struct line **e = (struct line **)calloc(2, sizeof(struct line *));
    char *bytes = (char *)malloc(sizeof(struct line));
  }
  typedef struct { line_t line; int head; } arrow_t;
  typedef struct { int size; struct point at; } label_t;
  struct shape { union { int radius; struct point corner; } as; };
  void larger(const arrow_t *model) {
    const struct point *a = (struct point *)malloc(sizeof(struct point));
    struct point *b = (struct point *)malloc(sizeof(struct line));
    struct point *c = (struct point *)malloc(sizeof(arrow_t));
    struct point *d = (struct point *)malloc(sizeof(*model));
    struct point *e = (struct point *)malloc(sizeof(struct shape));
    struct point *f = (struct point *)malloc(sizeof(label_t)); // finding
    struct sockaddr *g = (struct sockaddr *)calloc(1, sizeof(struct sockaddr_storage));
    struct shape *h = (struct shape *)calloc(1, sizeof(struct sockaddr_storage)); // finding
  }
---
# Its type is no $T, and is seen not to have one at its start.
helper: cannot-serve-as($T)
where:
  - not: [type: $Same, {on: $T, type: $Same}]
  - not: {derives: $T}
  - any:
      - not: {property: [class, array, dependent]}
      - all: [type: "$Element[$_]", {on: $Element, use: cannot-serve-as($T)}]
      - all: [use: begins-with($First), {on: $First, use: cannot-serve-as($T)}]
      # A type from a header holds no struct that this file defines.
      - all:
          - property: type class
          - not: {any: [{declaration: $_, in: this-file}, regex: "[{<]"]}
          - {on: $T, use: begins-with($_)}
---
# This file defines its type, as a struct whose first member is a $First.
helper: begins-with($First)
where:
  - any: [is: $Type, type: $Type]
  - on: $Type
    in: this-file
    declaration: ["struct $_ { $First $_; $$$ }", "typedef struct { $First $_; $$$ } $_",
                  "typedef struct $_ { $First $_; $$$ } $_"]
---
id: no-room-for-terminator
message: there is no room for the null character that ends $s
help: strlen does not count the terminator, but strcpy copies it. Add one.
tags: [memory, CWE-193]
match: malloc(strlen($s))
where:
  - use: stored-in($p)
  - {reaches: "strcpy($p, $s)", without: {use: changes($p)}}
fix: malloc(strlen($s) + 1)
examples: |
  #include <stdlib.h>
  #include <string.h>
  char *copy(const char *s) {
    char *p = (char *)malloc(strlen(s)); // finding
    return p ? strcpy(p, s) : p;
  }
  void *bytes(const char *s) {
    void *p = malloc(strlen(s));
    return p ? memcpy(p, s, strlen(s)) : p;
  }
fixed: |
  #include <stdlib.h>
  #include <string.h>
  char *copy(const char *s) {
    char *p = (char *)malloc(strlen(s) + 1); // finding
    return p ? strcpy(p, s) : p;
  }
  void *bytes(const char *s) {
    void *p = malloc(strlen(s));
    return p ? memcpy(p, s, strlen(s)) : p;
  }
---
id: array-deleted-as-object
message: $p comes from new[], so it needs delete[]
help: >-
  Plain delete runs one destructor and may pass the wrong address to the
  allocator. Use delete[], or a std::vector.
tags: [memory, CWE-762]
language: c++
fault: array-deleted-as-object
match: $p
examples: |
  void array(int n) { int *p = new int[n]; delete p; } // finding
  void object() { int *p = new int[2]; delete[] p; p = new int; delete p; }
  void either(bool many) {
    int *p = nullptr;
    if (many) p = new int[2]; else p = new int;
    if (many) delete[] p; else delete p;
  }
  static void drop(int *p) { delete p; }
  void in_callee() { drop(new int[2]); } // finding
---
id: object-deleted-as-array
message: $p comes from plain new, so it needs plain delete
help: delete[] looks for a count of elements that is not there.
tags: [memory, CWE-762]
language: c++
fault: object-deleted-as-array
match: $p
examples: |
  void object() { int *p = new int(2); delete[] p; } // finding
  void array() { int *p = new int[2]; delete[] p; }
---
id: new-released-with-free
message: $p comes from new, so it needs delete
help: free runs no destructor, and operator new need not get its memory from malloc.
tags: [memory, CWE-762]
language: c++
fault: new-freed
match: $p
examples: |
  #include <stdlib.h>
  void *operator new(size_t, void *) noexcept;
  void object() { int *p = new int(1); free(p); } // finding
  void array() { char *p = new char[8]; free(p); } // finding
  void placed() { int *p = new (malloc(sizeof(int))) int(1); free(p); }
  void either(bool raw) {
    void *p;
    if (raw) p = malloc(4); else p = new int;
    if (raw) free(p);
  }
---
id: malloc-released-with-delete
message: $p comes from the C allocator, so it needs free
help: operator delete need not give memory back to where malloc took it from.
tags: [memory, CWE-762]
language: c++
fault: malloc-deleted
match: $p
examples: |
  #include <stdlib.h>
  #include <string.h>
  void copy(const char *s) { char *p = strdup(s); delete[] p; } // finding
  int *make();
  void replaced(void **out) { int *p = (int *)malloc(4); *out = p; p = make(); delete p; }
  void reused() { int *p = (int *)malloc(4); free(p); p = new int; delete p; }
  void either(bool raw) {
    int *p;
    if (raw) p = (int *)malloc(4); else p = new int;
    if (raw) free(p); else delete p;
  }
