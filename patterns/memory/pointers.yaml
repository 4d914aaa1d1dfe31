id: null-check-after-dereference
message: $p is tested for null, but every path here has dereferenced it
help: >-
  If the pointer can be null, the program has crashed already, and the compiler
  may delete the test. Move the test up, or drop it if it is never needed.
tags: [memory, CWE-476]
match: ["!$p", $p == NULL, $p != NULL, $p == nullptr, $p != nullptr, if ($p) $_]
where:
  - {on: $p, property: local pointer}
  - {reached-from: ["*$p", $p->$_], without: {use: changes($p)}, as: $use}
  - {on: $use, use: dereferences($p)}
  - {on: $use, reached-from: entry, without: {use: tests($p)}}
  - not: {reached-from: [entry, $p = $_, "&$p"], without: {use: dereferences($p)}}
at: $p
examples: |
  #include <stddef.h>
  struct node { struct node *next; int size; char name[8]; };
  int too_late(struct node *n) {
    int size = n->size;
    if (!n) return 0; // finding
    return size;
  }
  int in_time(struct node *n) { if (n == NULL) return 0; return n->size; }
  int reassigned(struct node *n) { n = n->next; return n != NULL; }
  int other_branch(struct node *n, int c) { if (c) n->size = 0; return !n; }
  int address(struct node *n) { int *size = &n->size; return !n ? 0 : *size; }
  char array(struct node *n) { char *name = n->name; return !n ? 0 : *name; }
  void declared_in_loop(struct node **all, int count) {
    while (count--) { struct node *n = all[count]; if (n) n->size = 0; }
  }
---
id: null-dereference
message: $p is null here
help: >-
  Whenever the code takes the branch shown, it goes on to use a null pointer.
  A test is missing or the wrong way round, or `&&` and `||` are mixed up.
tags: [memory, CWE-476]
fault: null-dereference
match: $p
examples: |
  #include <stddef.h>
  struct node { int size; };
  void report(int);
  struct node *make(size_t);
  void on_error(struct node *n) { if (!n) report(n->size); } // finding
  int wrong_operator(struct node *n) { return n != NULL || n->size; } // finding
  int right_operator(struct node *n) { return n == NULL || n->size; }
  void filled(struct node *n) { if (!n) { n = make(1); n->size = 0; } }
  void unevaluated(struct node *n) { if (!n) make(sizeof *n); }
  void otherwise(struct node *n) { if (!n) report(0); else report(n->size); }
  static struct node *among(struct node *all, int n, int size) {
    for (int i = 0; i < n; i++) if (all[i].size == size) return &all[i];
    return NULL;
  }
  int not_found(struct node *all, int n) { return among(all, n, 1)->size; } // finding
  struct node known[] = {{1}, {2}, {0}};
  static struct node *in_table(int size) {
    for (int i = 0; known[i].size; i++) if (known[i].size == size) return &known[i];
    return NULL;
  }
  int always_found(void) { return in_table(1)->size; }
---
id: unchecked-allocation
enabled: false
message: $p is dereferenced with no test that the allocation succeeded
help: >-
  Where memory is limited, allocation returns null. Many programs choose to
  crash then, so this rule is opt-in.
tags: [memory, CWE-690]
match: [malloc($_), calloc($$$), kmalloc($$$), kzalloc($$$)]
where:
  - use: stored-in($p)
  - not: {contains: __GFP_NOFAIL}
  - reaches: ["*$p", $p->$_, "$p[$_]"]
    without: ["$_($$$, $p, $$$)", {use: tests($p)}]
    assuming: "!$p"
    as: $use
at: $use
examples: |
  #include <stdlib.h>
  int *blind(void) { int *p = (int *)malloc(4); *p = 1; return p; } // finding
  int *careful(void) { int *p = (int *)malloc(4); if (p) *p = 1; return p; }
  int *inline_test(void) {
    int *p;
    if (!(p = (int *)malloc(4))) return NULL;
    *p = 1;
    return p;
  }
---
id: returns-local-address
message: $v no longer exists once the function has returned
help: >-
  The caller gets a pointer into a dead stack frame. Return the value itself,
  allocate it, or let the caller pass a buffer.
tags: [memory, CWE-562]
match: ["return &$v;", "return &$v.$_;", "return &${v: $_[$_]}[$_];",
        "return ${v: $_[$_]};", "return ${v: std::string}.c_str();",
        "return ${v: std::string}.data();", "return ${v: std::vector<$_>}.data();"]
where:
  - {on: $v, property: local}
  # That leaves out structured bindings, which may name another object's parts.
  - {on: $v, in: this-file, declaration: $_}
  - not: {on: $v, property: [reference, array-parameter]}
  - inside: "$_ *$_($$$) { $$$ }"
    without: {use: opens-function()}
examples: |
  int *scalar(void) { int n = 0; return &n; } // finding
  char *array(void) { char name[8] = ""; return name; } // finding
  char *kept(void) { static char name[8]; return name; }
  char *given(char name[8]) { return name; }
  int *element(int *all) { return &all[1]; }
  #ifdef __cplusplus
  struct Text { Text(const char *); };
  const char *outer() {
    struct Maker { Text make() { char word[4] = "hi"; return word; } };
    return "";
  }
  #endif
---
id: pointer-size-as-length
message: sizeof($p) is the size of a pointer, not of what it points to
help: >-
  The call handles only 4 or 8 bytes. Write `sizeof *p` for one object, or pass
  the length of the buffer along with it. An array parameter is a pointer too.
tags: [memory, CWE-467]
match:
  - memcpy($p, $_, sizeof($p))
  - memcpy($_, $p, sizeof($p))
  - memmove($p, $_, sizeof($p))
  - memmove($_, $p, sizeof($p))
  - memcmp($p, $_, sizeof($p))
  - memcmp($_, $p, sizeof($p))
  - memset($p, $_, sizeof($p))
  - strncpy($p, $_, sizeof($p))
  - strncpy($p, $_, sizeof($p) - 1)
  - strncmp($p, $_, sizeof($p))
  - strncmp($_, $p, sizeof($p))
  - snprintf($p, sizeof($p), $$$)
  - fgets($p, sizeof($p), $_)
  - fread($p, $_, sizeof($p), $_)
  - fread($p, sizeof($p), $_, $_)
  - fwrite($p, $_, sizeof($p), $_)
  - fwrite($p, sizeof($p), $_, $_)
  - read($_, $p, sizeof($p))
  - write($_, $p, sizeof($p))
  - recv($_, $p, sizeof($p), $_)
  - send($_, $p, sizeof($p), $_)
where:
  - {on: $p, property: [pointer, array-parameter]}
  - not: {on: $p, type: $_ **}
  - not: {property: unevaluated}
examples: |
  #include <string.h>
  struct key { char bytes[32]; };
  void copy(struct key *to, const struct key *from, char name[16], void **slot) {
    char local[16];
    memcpy(to, from, sizeof(to)); // finding
    memset(name, 0, sizeof name); // finding
    memcpy(to, from, sizeof(*to));
    memcpy(&to, &from, sizeof(to));
    memset(local, 0, sizeof(local));
    memset(slot, 0, sizeof(slot));
  }
---
id: buffer-overflow
message: this call goes past the end of $buffer
help: The length is larger than the array or the allocation. Take it from their size.
tags: [memory, CWE-787]
fault: buffer-overflow
match: $buffer
examples: |
  #include <string.h>
  enum { NameSize = 16, PathSize = 64 };
  void fill(const char *from) {
    char name[NameSize], path[PathSize];
    int counts[NameSize];
    strncpy(name, from, sizeof(path)); // finding
    memset(name, 0, NameSize + 1); // finding
    memset(name, 0, NameSize);
    memset(counts, 0, sizeof counts);
  }
  size_t more(void);
  void append(const char *from) {
    char name[NameSize];
    for (size_t used = 0; more() && used < sizeof name; used++) {
      if (sizeof name - used >= 8) memcpy(name + used, from, 8);
      if (sizeof name - used >= 4) memcpy(name + used, from, 8); // finding
    }
  }
---
id: loop-past-array-end
message: on its last lap the loop reaches $array[$n], which is past the end
help: An array of N elements ends at index N - 1. Compare with `<`.
tags: [memory, CWE-193]
match: for ($_; $i <= $last; $_) $body
where:
  - {on: $body, contains: "${array: $_[$n]}[$i]", without: ["if ($_) $_", "&$_"]}
  - {on: $n, value: "> 1"}
  - {on: $last, value: ">= $n"}
  - not: {on: $body, contains: [break;, "return $_;", return;, $i < $_, $i == $_,
                                $i != $_, $i > $_, $i >= $_]}
examples: |
  #define COUNT 8
  int table[COUNT], sums[COUNT + 1];
  void clear(void) {
    for (int i = 0; i <= COUNT; i++) table[i] = 0; // finding
    for (int i = 0; i <= COUNT; i++) sums[i] = 0;
    for (int i = 1; i <= COUNT; i++) table[i - 1] = 0;
    for (int i = 0; i <= COUNT; i++) if (i < COUNT) table[i] = 0;
    for (int i = 0; i <= COUNT; i++) { if (i >= COUNT) continue; table[i] = 0; }
  }
---
id: terminator-past-buffer
message: when the buffer is filled, $buffer[$count] is past its end
help: Ask for one byte less than the buffer holds, to leave room for the terminator.
tags: [memory, CWE-193]
match: ["read($_, $buffer, sizeof($buffer))", "recv($_, $buffer, sizeof($buffer), $_)",
        "readlink($_, $buffer, sizeof($buffer))",
        "fread($buffer, 1, sizeof($buffer), $_)"]
where:
  - use: stored-in($count)
  - reaches: $buffer[$count] = $_
    without: [assert($_), $count--, --$count, $count -= $_,
              $count = sizeof($buffer) - 1, {use: "nears-end($count, $buffer)"}]
    assuming: $count == sizeof($buffer)
    as: $write
at: $write
examples: |
  #include <unistd.h>
  char line[80];
  void full(int fd) {
    ssize_t n = read(fd, line, sizeof line);
    if (n >= 0) line[n] = 0; // finding
  }
  void one_less(int fd) {
    ssize_t n = read(fd, line, sizeof line - 1);
    if (n >= 0) line[n] = 0;
  }
  void tested(int fd) {
    ssize_t n = read(fd, line, sizeof line);
    if (n >= 0 && n < sizeof line) line[n] = 0;
  }
  void by_number(int fd) {
    ssize_t n = read(fd, line, sizeof line);
    if (n >= 0 && n < 80) line[n] = 0;
  }
  void too_short(int fd) {
    ssize_t n = read(fd, line, sizeof line);
    if (n > 4) line[n] = 0; // finding
  }
---
# It compares $count with a number near the size of $buffer, other than its sizeof.
helper: nears-end($count, $buffer)
where:
  - is: [$count < $limit, $count <= $limit, $count > $limit, $count >= $limit, $count == $limit]
  - {on: $buffer, type: "$_[$size]"}
  - {on: $limit, value: ">= $size - 1"}
  - not: {on: $limit, is: sizeof($buffer)}
