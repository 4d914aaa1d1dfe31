id: uninitialized-read
message: $x is read before it has been given a value
help: >-
  Whenever the code takes the branch shown, it goes on to read memory that holds
  garbage. Give it a value on that branch too, or where it is declared.
tags: [memory, CWE-457]
fault: uninitialized
match: $x
examples: |
  #include <stdlib.h>
  struct point { int x, y; };
  int fill(int *);
  int never(void) { int n; return n + 1; } // finding
  int one_branch(int c) { int n; if (c) n = 1; return n; } // finding
  int same_test(int c) { int n; if (c) n = 1; return c ? n : 0; }
  int member(void) { struct point p; p.x = 1; return p.y; } // finding
  int heap(void) { int *p = (int *)malloc(8), n = p ? p[1] : 0; free(p); return n; } // finding
  static int read_it(int *p) { return *p; }
  int in_callee(void) { int n; return read_it(&n); } // finding
  int filled(void) { int n; fill(&n); return n; }
  int last(int *all, int count) { int n; while (count--) n = *all++; return n; }
  int by_loop(void) { int a[100]; for (int i = 0; i < 100; i++) a[i] = i; return a[50]; }
  void clean_up(int c) { char *p; if (c) goto out; p = (char *)malloc(1); out: free(p); } // finding
---
id: index-out-of-bounds
message: this access lies outside $array
help: An array of N elements goes from index 0 to index N - 1.
tags: [memory, CWE-125, CWE-787]
fault: out-of-bounds
match: $array
where:
  # That one is loop-past-array-end.
  - not: [{inside: "$array[$i]", directly: true}, {on: $array, type: "$_[$n]"},
          inside: for ($_; $i <= $last; $_) $_, {on: $last, value: ">= $n"}]
examples: |
  #include <stdlib.h>
  int table[8];
  int known(void) { int n = 4; return table[2 * n]; } // finding
  int *end(void) { return &table[8]; }
  int one_off(int i) { return i >= 0 && i <= 8 ? table[i] : 0; } // finding
  int right(int i) { return i >= 0 && i < 8 ? table[i] : 0; }
  void too_many(void) { for (int i = 0; i < 100; i++) table[i] = rand(); } // finding
  int *heap(int n) { int *p = (int *)malloc(n * sizeof *p); if (p) p[n] = 0; return p; } // finding
  int *inside(int n) { int *p = (int *)malloc(n * sizeof *p); if (p) p[n - 1] = 0; return p; }
  static int third(int *p) { return p[2]; }
  int in_callee(void) { int two[2] = {0, 0}; return third(two); } // finding
  static int at(int i) { return table[i]; }
  int by_argument(void) { return at(8); } // finding
  int last(void) { return at(7); }
  void stack(void) { char *p = (char *)__builtin_alloca(4); p[4] = 0; } // finding
  void pairs(unsigned n) { if (n < 8) table[n] = table[n + 1] = 0; }
  struct text { int size; char bytes[4]; };
  char longer(struct text *t) { return t->bytes[10]; }
---
id: use-after-scope
message: $p points to a variable whose block has ended
help: Declare the variable in a block that lasts as long as the pointer is used.
tags: [memory, CWE-825]
fault: use-after-scope
match: $p
examples: |
  int inner(int c) { int *p = &c; if (c) { int n = 1; p = &n; } return *p; } // finding
  int outer(int c) { int n = 1, *p = &c; if (c) { p = &n; } return *p; }
  static void lend(int **out) { int n = 1; *out = &n; }
  int after_return(void) { int *p; lend(&p); return *p; } // finding
---
id: division-by-zero
message: $divisor is zero here
help: Whenever the code takes the branch shown, it goes on to divide by zero.
tags: [bugs, CWE-369]
fault: division-by-zero
match: $divisor
examples: |
  static int width(int kind) { return kind == 1 ? 4 : 0; }
  static int ratio(int a, int b) { return a / b; }
  int from_callee(int size) { return size / width(0); } // finding
  int other_kind(int size) { return size / width(1); }
  int any_kind(int size, int kind) { return size / width(kind); }
  int in_callee(int size) { return ratio(size, 0); } // finding
  int wrong_way(int a, int b) { return b == 0 ? a % b : 0; } // finding
---
id: oversized-shift
message: $count is negative, or not less than the width of what it shifts
help: The result is undefined. Widen the left operand first, as in `1ULL << n`.
tags: [bugs, CWE-1335]
fault: oversized-shift
match: $count
where:
  # A macro may be written for types of any width.
  - not: [{inside: [$_ << $_, $_ >> $_], directly: true, as: $shift},
          {on: $shift, property: from-macro}]
examples: |
  unsigned narrow(unsigned bits) { int n = 32; return bits << n; } // finding
  unsigned long long wide(unsigned long long bits) { int n = 32; return bits << n; }
  unsigned tested(unsigned bits, int n) { return n >= 32 ? bits >> n : bits; } // finding
---
id: signed-overflow
message: $sum does not fit its type
help: The overflow of a signed number is undefined. Compute in a wider type.
tags: [bugs, CWE-190]
fault: overflow
match: $sum
examples: |
  #include <limits.h>
  int past(void) { int n = INT_MAX; return n + 1; } // finding
  long long widened(void) { long long n = INT_MAX; return n + 1; }
  unsigned wraps(void) { unsigned n = UINT_MAX; return n + 1; }
---
id: value-truncated
message: $value does not fit the type that it is converted to
help: Use a wider type, or a cast if only the low bits are wanted.
tags: [bugs, CWE-197]
fault: truncation
match: $value
examples: |
  short lost(void) { int n = 100000; return n; } // finding
  short meant(void) { int n = 100000; return (short)n; }
  short fits(void) { int n = 1000; return n; }
