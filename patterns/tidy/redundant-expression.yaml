id: redundant-expression
message: both operands are $x
help: >
  The operator has the same operand twice, so its result is fixed or one side
  is idle. One of them is probably meant to be something else.
tags: [bugs, CWE-571]
match: [$x == $x, $x != $x, $x < $x, $x <= $x, $x > $x, $x >= $x, $x - $x,
        $x / $x, $x % $x, $x ^ $x, $x & $x, $x | $x, $x && $x, $x || $x,
        $_ && $x && $x, $x && $_ && $x, $_ || $x || $x, $x || $_ || $x,
        $_ | $x | $x, $x | $_ | $x, "$_ ? $x : $x"]
where:
  - property: pure
  - not: {property: [floating, dependent, class, literal, macro, from-macro], on: $x}
  # Sizes are equal by design, and unrelated traits inherit the same `value`.
  - not: {contains: [sizeof($_), $_<$$$>::$_], on: $x}
  - not: {property: unevaluated}
examples: |
  #define READ (1 << 2)
  #define UPDATE (8 | READ)
  int mode = UPDATE | READ, one[sizeof(long) / sizeof(long)];
  struct Point { int x, y; };
  int next(void);
  int f(struct Point a, struct Point b, double d) {
    if (a.x == b.x && a.y == a.y) return 1; // finding
    if (a.x || b.x || a.x) return 2;        // finding
    if (d != d) return 3;
    if (a.x == 0 || --a.x == b.x || a.x == 0) return 4;
    if (a.x * 1000 != a.x * 1000LL) return 5;
    return next() - next();
  }
  long long bit(int narrow, int n) { return narrow ? 1 << n : 1LL << n; }
  int either(long long m, int n) { return m & (1 << n) || m & (1LL << n); }
