id: always-unequal
message: $x cannot be both $a and $b, so this is always true
help: To exclude two values, join the tests with `&&`.
tags: [bugs, CWE-571]
match: [$x != $a || $x != $b, $a != $x || $b != $x]
where:
  - {on: $x, property: pure}
  - not: {on: $x, property: constant}
  - {on: $a, value: "!= $b"}
  - not: {property: unevaluated}
examples: |
  enum { Red, Green, Default = Red };
  int next(void);
  int wrong(int c) { return c != Red || c != Green; } // finding
  int right(int c) { return c != Red && c != Green; }
  int two(int c, int d) { return c != Red || d != Green; }
  int stream(void) { return next() != 'P' || next() != 'K'; }
  int mirrored(int c) { return 1 != c || 2 != c; } // finding
  int settings(void) { return Red != 0 || Green != 0; }
---
id: never-equal
message: $x cannot be both $a and $b, so this is always false
help: To accept either of two values, join the tests with `||`.
tags: [bugs, CWE-570]
match: [$x == $a && $x == $b, $a == $x && $b == $x]
where:
  - {on: $x, property: pure}
  - not: {on: $x, property: constant}
  - {on: $a, value: "!= $b"}
  - not: {property: unevaluated}
examples: |
  int wrong(const char *s) { return s[0] == 'o' && s[0] == 'k'; } // finding
  int right(const char *s) { return s[0] == 'o' && s[1] == 'k'; }
  int mirrored(int c) { return 1 == c && 2 == c; } // finding
  int two(int c, int d) { return 1 == c && 2 == d; }
---
id: empty-range
message: no $x is below $low and above $high
help: To test for a value outside a range, join the tests with `||`.
tags: [bugs, CWE-570]
match: [$x < $low && $x > $high, $x > $high && $x < $low,
        $low > $x && $high < $x, $high < $x && $low > $x, $high < $x && $x < $low]
where:
  - {on: $x, property: pure}
  - not: {on: $x, property: constant}
  - {on: $low, value: "< $high"}
  - not: {property: unevaluated}
examples: |
  int wrong(int month) { return month < 1 && month > 12; } // finding
  int outside(int month) { return month < 1 || month > 12; }
  int inside(int month) { return month < 13 && month > 0; }
  int mirrored(int month) { return 1 > month && 12 < month; } // finding
  int between(int month) { return 12 < month && month < 1; } // finding
  int within(int month) { return 0 < month && month < 13; }
---
id: impossible-mask
message: $value has bits that the mask $mask removes, so the two are never equal
help: The mask or the value is the wrong constant, or a shift is missing.
tags: [bugs, CWE-570]
match: [($x & $mask) == $value, ($x & $mask) != $value]
where:
  - not: {on: $x, property: constant}
  # A mask of 0 is how a configuration turns a feature off.
  - {on: $mask, value: "> 0"}
  - {on: $value, value: "$_ > 0 && ($_ & $mask) != $_"}
  - not: {property: unevaluated}
examples: |
  enum { Read = 1, Write = 2 };
  int wrong(int mode) { return (mode & Write) == 1; } // finding
  int right(int mode) { return (mode & (Read | Write)) == Write; }
---
id: not-before-mask
message: "`!` applies to $x alone, before the mask"
help: "`!x & m` is `(!x) & m`, which looks only at the lowest bit of the mask."
tags: [bugs, CWE-783]
match: "!$x & $mask"
where:
  - {on: $mask, value: "> 1"}
  - any:
      - {on: $x, property: [integer, pointer]}
      - all: [{on: $x, property: enum}, {has: "!$x", as: $not}, not: {on: $not, property: own-operator}]
  - not: {property: unevaluated}
fix: "!($x & $mask)"
# Where the bits of the result count, `~` may be what was meant.
fix-if:
  - not: {on: $x, property: [bool, pointer]}
  - not:
      inside: [$x = $_, $_ |= $_, $_ &= $_, $_ ^= $_, $_ | $_, $_ & $_, $_ ^ $_,
               $_ << $_, $_ >> $_]
      directly: true
examples: |
  int wrong(int flags) { return !flags & 4; } // finding
  int both(int a, int b) { return !a & !b; }
  int inverted(int bits) { return bits = !bits & 15; } // finding
  #ifdef __cplusplus
  enum Mode { Read };
  int operator!(Mode);
  int own(Mode m) { return !m & 4; }
  #endif
fixed: |
  int wrong(int flags) { return !(flags & 4); } // finding
  int both(int a, int b) { return !a & !b; }
  int inverted(int bits) { return bits = !bits & 15; } // finding
  #ifdef __cplusplus
  enum Mode { Read };
  int operator!(Mode);
  int own(Mode m) { return !m & 4; }
  #endif
---
id: comparison-before-mask
message: the comparison is made before the `&`
help: "`x & m == k` is `x & (m == k)`. Put the masking in parentheses."
tags: [bugs, CWE-783]
match: $_ & $comparison
where:
  - {on: $comparison, is: [$mask == $_, $mask != $_]}
  - {on: $mask, property: constant}
  - not: {on: $comparison, property: parenthesized}
  - not: {property: unevaluated}
examples: |
  int wrong(int flags) { return flags & 4 == 0; } // finding
  int right(int flags) { return (flags & 4) == 0; }
  int meant(int ok) { return ok & (sizeof(int) == 4); }
---
id: chained-comparison
message: this compares the truth value of $first with $c
help: "`a < b < c` is `(a < b) < c`. Write `a < b && b < c`."
tags: [bugs, CWE-783]
match: [$first < $c, $first <= $c, $first > $c, $first >= $c]
where:
  - {on: $first, is: [$_ < $_, $_ <= $_, $_ > $_, $_ >= $_]}
  - {on: $first, property: [integer, bool]}
  - not: {on: $first, property: [parenthesized, macro]}
  - not: {property: unevaluated}
examples: |
  int wrong(int n) { return 0 <= n < 10; } // finding
  int right(int n) { return 0 <= n && n < 10; }
  int meant(int a, int b) { return (a < 0) < (b < 0); }
---
id: assigns-comparison
message: $x gets the result of the comparison, not that of $call
help: "`x = f() < 0` is `x = (f() < 0)`. Put the assignment in parentheses."
tags: [bugs, CWE-783]
match: $x = $comparison
where:
  - {on: $comparison, is: [$call < $k, $call <= $k, $call == $k, $call != $k]}
  - {on: $call, is: $_($$$)}
  - {on: $k, property: constant}
  - property: condition
  - not: {on: $comparison, property: parenthesized}
  - not: {on: $x, property: bool}
  - not: {property: unevaluated}
examples: |
  int attach(void);
  int wrong(void) { int fd; if ((fd = attach() < 0)) return -1; return fd; } // finding
  int right(void) { int fd; if ((fd = attach()) < 0) return -1; return fd; }
  int meant(void) { int failed = 0; failed = attach() < 0; return failed; }
---
id: constant-assigned-in-condition
message: this assigns $value to $x, and does not compare them
help: The branch always goes the same way. Write `==`.
tags: [bugs, CWE-481]
match: [if ($x = $value) $_, while ($x = $value) $_]
where:
  - {on: $value, property: [literal, enumerator]}
at: $x
examples: |
  int next(void);
  int wrong(int state) { if (state = 2) return 1; return 0; } // finding
  int meant(int state) { while ((state = next())) {} return state; }
---
id: repeated-condition
message: $c was false just above, so this branch is never taken
help: One of the two conditions was probably copied and not changed.
tags: [bugs, CWE-561]
match: if ($c) $_ else $rest
where:
  - {on: $c, property: pure}
  - not: {on: $c, property: constant}
  - {on: $rest, is: if ($_) $_}
  - on: $rest
    contains: if ($c) $_
    without: {not: [is: if ($other) $_ else $_, {on: $other, property: pure}]}
    as: $again
at: $again
examples: |
  int next(void);
  int kind(int c) {
    if (c == 'a') return 1;
    else if (c == 'b') return 2;
    else if (c == 'a') return 3; // finding
    if (next()) return 4;
    else if (next()) return 5;
    if (c == 1) return 6;
    else if ((c = next())) return 7;
    else if (c == 1) return 8;
    if (c == 2) return 9;
    else { c = next(); if (c == 2) return 10; }
    return 0;
  }
---
id: identical-branches
enabled: false
message: both branches do the same
help: >-
  Either one branch was copied and not changed, or the test is not needed. Code
  often does this on purpose, to hold a comment, so the rule is opt-in.
tags: [bugs, CWE-1041]
match: if ($_) $same else $same
where:
  - not: {on: $same, is: "{}"}
examples: |
  void move(int dx, int dy);
  void wrong(int across) { if (across) move(1, 0); else move(1, 0); } // finding
  void right(int across) { if (across) move(1, 0); else move(0, 1); }
---
id: unsigned-error-check
message: $x is unsigned, so the negative result of $call goes unnoticed
help: Keep the result in a signed variable until it has been tested.
tags: [bugs, CWE-195]
match: $x < 0
where:
  - {on: $x, property: local unsigned}
  - use: may-hold($x, $call)
  - {on: $call, is: $_($$$)}
  - {on: $call, property: signed}
examples: |
  #include <unistd.h>
  int wrong(int fd, char *c) { size_t n = read(fd, c, 1); return n < 0; } // finding
  int right(int fd, char *c) { ssize_t n = read(fd, c, 1); return n < 0; }
  int harmless(unsigned index) { return index < 0 || index > 9; }
---
id: endless-countdown
message: $i is unsigned, so it is never below 0
help: >-
  The counter wraps round instead of ending the loop. Make it signed, or write
  `for (i = n; i-- > 0;)`.
tags: [bugs, CWE-835]
match: [for ($_; $i >= 0; $i--) $body, for ($_; $i >= 0; --$i) $body]
where:
  - {on: $i, property: unsigned}
  - not: {on: $body, has: [$i == 0, "!$i"]}
examples: |
  #include <stddef.h>
  void clear(char *p, size_t n) {
    for (size_t i = n - 1; i >= 0; i--) p[i] = 0; // finding
    for (size_t i = n - 1; i >= 0; i--) { p[i] = 0; if (i == 0) break; }
    for (long i = n - 1; i >= 0; i--) p[i] = 0;
  }
---
id: loop-steps-outer-counter
message: this loop tests $j but steps $i, the counter of the loop around it
help: The header was probably copied from the outer loop and only partly renamed.
tags: [bugs, CWE-835]
match: [for ($_; $j < $limit; $i++) $body, for ($_; $j < $limit; ++$i) $body]
where:
  - {on: $j, property: local}
  - inside: [for ($_; $_; $i++) $_, for ($_; $_; ++$i) $_]
  - not: {on: $j, is: $i}
  - not: {on: $limit, contains: $i}
  - not: {on: $body, contains: [$j = $_, $j += $_, $j++, ++$j, "&$j"]}
examples: |
  void clear(int grid[8][8]) {
    for (int i = 0; i < 8; i++) {
      for (int j = 0; j < 8; i++) grid[i][j] = 0; // finding
      for (int j = 0; j < 8; j++) grid[i][j] = 0;
    }
  }
---
id: inner-loop-resets-counter
message: this loop restarts $i, the counter of the loop around it
help: The outer loop ends early or never. Give the inner one a counter of its own.
tags: [bugs, CWE-1095]
match: for ($i = 0; $_; $_) $_
where:
  - inside: [for ($_; $i < $_; $i++) $_, for ($_; $i < $_; ++$i) $_]
    without: [if ($_) $_, switch ($_) $_]
  - {reaches: [$i++, ++$i], without: [$i = $_, break;, goto $_;]}
examples: |
  void work(int);
  void twice(int n) {
    int i;
    for (i = 0; i < n; i++)
      for (i = 0; i < 4; i++) work(i); // finding
    for (i = 0; i < n; i++)
      for (int i = 0; i < 4; i++) work(i);
    for (i = 0; i < n; i++)
      if (n == i * i) { for (i = 0; i < 4; i++) work(i); return; }
  }
---
id: assert-with-side-effect
message: $effect is not done when NDEBUG is defined
help: A release build drops the whole argument. Do the work first, and assert on its result.
tags: [bugs, CWE-758]
match: assert($condition)
where:
  - on: $condition
    contains: [$_ = $_, $_ += $_, $_ -= $_, $_++, ++$_, $_--, --$_, close($_),
               fclose($_), fread($$$), fwrite($$$), pthread_mutex_lock($_),
               pthread_mutex_unlock($_), pthread_create($$$), pthread_join($$$)]
    without: ["[$$$]($$$) { $$$ }", "({ $$$ })"]
    as: $effect
  - not: {on: $effect, property: const-method}
  # A project's own assert may be evaluated always.
  - any:
      - {on: $effect, reaches: [__assert_fail($$$), __assert_rtn($$$), __assert_func($$$),
                              __assert($$$), __assert2($$$), _assert($$$), _wassert($$$)]}
      - not: {on: $effect, reached-from: entry}
  # Tests are built with their assertions on.
  - not: [inside: "$_ $f($$$) { $$$ }", {on: $f, regex: "(^|_)test|Test"}]
examples: |
  #include <assert.h>
  int is_valid(int);
  void check(int left) {
    assert(--left >= 0); // finding
    assert(left == 0 && is_valid(left));
  }
  void test_countdown(int left) { assert(--left >= 0); }
  #ifdef __cplusplus
  struct Limit { bool operator+=(int) const; bool operator-=(int); };
  void admit(Limit limit) {
    assert(limit += 1);
    assert(limit -= 1); // finding
  }
  #endif
  #undef assert
  #define assert(e) ((e) ? 0 : is_valid(0))
  void always(int left) { assert(--left >= 0); }
