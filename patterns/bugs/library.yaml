id: memset-arguments-swapped
message: this sets no bytes; the value and the length are swapped
help: memset takes the value first and the length last.
tags: [bugs, CWE-683]
match: memset($p, $length, $zero)
where:
  - {on: $zero, is: "0"}
  - not: {on: $zero, property: macro}
  - not: {on: $length, value: "0"}
  - not: {property: unevaluated}
fix: memset($p, 0, $length)
# What looks like a byte may be one, and then it is the length that is missing.
fix-if:
  - not: {use: calls-own-function()}
  - not: {on: $length, type: [char, signed char, unsigned char, bool]}
  - any:
      - {on: $length, contains: sizeof($_)}
      - not: {on: $length, value: "< 256"}
examples: |
  #include <string.h>
  void clear(char *p, size_t n) {
    memset(p, n, 0); // finding
    memset(p, 0, n);
  }
  #define GUARD_BYTES 0
  void fill(char *p, char c) {
    memset(p, 0xAA, GUARD_BYTES);
    memset(p, 0xAA, 0); // finding
    memset(p, c, 0); // finding
  }
  #ifdef __cplusplus
  struct Device {
    void memset(char *, size_t, int);
    void reset(char *p, size_t n) { memset(p, n, 0); } // finding
  };
  #endif
fixed: |
  #include <string.h>
  void clear(char *p, size_t n) {
    memset(p, 0, n); // finding
    memset(p, 0, n);
  }
  #define GUARD_BYTES 0
  void fill(char *p, char c) {
    memset(p, 0xAA, GUARD_BYTES);
    memset(p, 0xAA, 0); // finding
    memset(p, c, 0); // finding
  }
  #ifdef __cplusplus
  struct Device {
    void memset(char *, size_t, int);
    void reset(char *p, size_t n) { memset(p, n, 0); } // finding
  };
  #endif
---
id: length-in-elements
message: the length counts the elements of $array, but the function wants bytes
help: Only the start of the array is handled. Use sizeof on the array.
tags: [bugs, CWE-131]
match: ["memset(${array: $T[$n]}, $_, $length)", "memcpy(${array: $T[$n]}, $_, $length)"]
where:
  - {on: $T, property: [arithmetic, pointer]}
  - not: {on: $T, type: [char, signed char, unsigned char, bool, _Bool]}
  - {on: $length, value: $n}
  - not: {on: $length, contains: sizeof($_)}
  - not: {property: unevaluated}
examples: |
  #include <string.h>
  #define SLOTS 64
  int counts[SLOTS];
  char marks[SLOTS];
  void clear(void) {
    memset(counts, 0, SLOTS); // finding
    memset(counts, 0, SLOTS * sizeof(int));
    memset(marks, 0, SLOTS);
  }
---
id: same-buffer-twice
message: $p is passed on both sides
help: >-
  Comparing or copying a buffer with itself does nothing useful, so one argument
  is probably the wrong one.
tags: [bugs, CWE-688]
match: ["memcmp($p, $p, $_)", "strcmp($p, $p)", "strncmp($p, $p, $_)",
        "memcpy($p, $p, $_)", "strcpy($p, $p)", "strncpy($p, $p, $_)"]
where:
  - {on: $p, property: pure}
  - not: {on: $p, property: literal}
  - not: {property: unevaluated}
examples: |
  #include <string.h>
  struct user { char name[16]; };
  int wrong(struct user *a, struct user *b) { return strcmp(a->name, a->name); } // finding
  int right(struct user *a, struct user *b) { return strcmp(a->name, b->name); }
---
id: prints-buffer-into-itself
message: $buffer is both the destination and an argument
help: >-
  The result is undefined, and with glibc's fortified functions the old text is
  lost. To append, print at `buffer + strlen(buffer)`.
tags: [bugs, CWE-475]
match: ["sprintf($buffer, $_, $$$, $buffer, $$$)",
        "snprintf($buffer, $_, $_, $$$, $buffer, $$$)"]
where:
  - {on: $buffer, property: [array, pure pointer]}
  - not: {property: unevaluated}
examples: |
  #include <stdio.h>
  void add(char *path, size_t size, const char *folder, const char *name) {
    snprintf(path, size, "%s/%s", path, name); // finding
    snprintf(path, size, "%s/%s", folder, name);
  }
---
id: string-compared-by-address
message: this compares addresses, not the text of $text
help: Equal strings need not be at the same address. Use strcmp.
tags: [bugs, CWE-597]
match: [$p == $text, $p != $text]
where:
  - {on: $text, property: literal array}
  - {on: $p, property: [pointer, array]}
  - not: {property: unevaluated}
examples: |
  int wrong(const char *mode) { return mode == "fast"; } // finding
  int same_object(const char *a, const char *b) { return a == b; }
  #ifdef __cplusplus
  struct Text { bool operator==(const char *) const; };
  bool overloaded(Text mode) { return mode == "fast"; }
  #endif
---
id: character-added-to-literal
message: adding $c to a string literal moves the pointer; it appends nothing
help: Make the left side a std::string, or build the text in a buffer.
tags: [bugs, CWE-468]
match: "$text + ${c: char}"
where:
  - {on: $text, property: literal array}
  - not: {property: unevaluated}
examples: |
  const char *wrong(char drive) { return "drive " + drive; } // finding
  const char *plural(int one) { return "s" + one; }
---
id: eof-in-char
message: $c is a char, which cannot tell EOF from a byte
help: >-
  Where char is unsigned the loop never ends, and elsewhere byte 255 ends it.
  Keep the result in an int.
tags: [bugs, CWE-197]
match: [$value == EOF, $value != EOF]
where:
  - {on: $value, type: [char, unsigned char]}
  - any:
      - {on: $value, is: $c = $_}
      - all: [{on: $value, is: $c}, {on: $value, property: variable}]
  - not: {property: unevaluated}
examples: |
  #include <stdio.h>
  void wrong(void) { char c; while ((c = getchar()) != EOF) putchar(c); } // finding
  void right(void) { int c; while ((c = getchar()) != EOF) putchar(c); }
---
id: rounds-integer-quotient
message: $a / $b is an integer division, so there is nothing left to round
help: Convert one operand first, or round up in integers with `(a + b - 1) / b`.
tags: [bugs, CWE-682]
match: [ceil($a / $b), ceilf($a / $b), round($a / $b), roundf($a / $b), lround($a / $b)]
where:
  - {on: $a, property: integer}
  - {on: $b, property: integer}
  - not: {property: unevaluated}
examples: |
  extern double ceil(double);
  int wrong(int items, int each) { return ceil(items / each); } // finding
  int right(int items, int each) { return ceil((double)items / each); }
---
id: integer-abs-of-float
message: abs takes an int, so the fraction of $x is lost
help: Use fabs.
tags: [bugs, CWE-681]
language: c
match: [abs($x), labs($x)]
where:
  - {on: $x, property: floating}
  - not: {property: unevaluated}
examples: |
  #include <stdlib.h>
  int near(double a, double b) { return abs(a - b) < 0.01; } // finding
  int distance(int a, int b) { return abs(a - b); }
---
id: narrow-shift-in-wide-mask
enabled: false
message: $one is an int, so this shift cannot reach the upper bits of $x
help: >-
  From bit 31 on the result is wrong. Write `1ULL`. Where the count is known to
  be small the code is right, so the rule is opt-in.
tags: [bugs, CWE-190]
match: [$x |= $one << $n, $x &= ~($one << $n), $x & ($one << $n)]
where:
  - {on: $x, type: [unsigned long long, uint64_t]}
  - {on: $one, type: [int, unsigned]}
  - {on: $one, value: "1"}
  - not: {on: $n, property: constant}
  - not: {property: unevaluated}
examples: |
  void set(unsigned long long *wide, unsigned *narrow, int bit) {
    *wide |= 1 << bit; // finding
    *wide |= 1ULL << bit;
    *wide |= 1 << 3;
    *narrow |= 1 << bit;
  }
---
id: sizeof-added-to-pointer
message: $p already counts in elements, so sizeof scales the offset twice
help: Drop the sizeof, or do the arithmetic on a `char *`.
tags: [bugs, CWE-468]
match: ["${p: $T *} + sizeof($U)", "${p: $T *} += sizeof($U)",
        "${p: $T *} + $_ * sizeof($U)", "${p: $T *} += $_ * sizeof($U)"]
where:
  - {on: $U, type: $T}
  - not: {on: $T, type: [char, signed char, unsigned char, void]}
  - not: {property: unevaluated}
examples: |
  struct header { int size; };
  void *wrong(struct header *h) { return h + sizeof(struct header); } // finding
  void *right(struct header *h) { return (char *)h + sizeof(struct header); }
---
id: created-without-mode
message: O_CREAT needs a third argument, or the file gets arbitrary permissions
help: Pass a mode, such as 0600.
tags: [bugs, CWE-685]
match: ["::open($_, $flags)", "::openat($_, $_, $flags)"]
where:
  - {on: $flags, contains: O_CREAT, without: ~$_}
  - not: {property: unevaluated}
examples: |
  #include <fcntl.h>
  int wrong(const char *path) { return open(path, O_WRONLY | O_CREAT); } // finding
  int right(const char *path) { return open(path, O_WRONLY | O_CREAT, 0600); }
  int existing(const char *path, int flags) { return open(path, flags & ~O_CREAT); }
