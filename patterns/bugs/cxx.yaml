id: exception-not-thrown
message: this exception is made but not thrown
help: The object is destroyed at once and the function goes on. Put `throw` before it.
tags: [bugs, CWE-390]
language: c++
match: ["$E($$$);", "$E{$$$};"]
where:
  - {on: $E, property: type}
  - {on: $E, derives: std::exception}
examples: |
  #include <exception>
  struct Failure : std::exception { Failure(const char *); };
  Failure make(const char *);
  void check(int n) {
    if (n < 0) Failure("negative"); // finding
    if (n > 9) throw Failure("large");
    make("logged");
  }
---
id: exception-caught-by-value
message: catching $E by value cuts off the part that a derived exception adds
help: Catch by const reference.
tags: [bugs, CWE-704]
language: c++
match: catch ($E $_) $_
where:
  - {on: $E, property: polymorphic}
  - not: {on: $E, is: [$_ &, $_ *]}
at: $E
edits: [{at: $E, replace: const $E&}]
examples: |
  struct Failure { virtual ~Failure(); };
  void work();
  void run() {
    try { work(); } catch (Failure e) {} // finding
    try { work(); } catch (const Failure &e) {}
    try { work(); } catch (int code) {}
    try { work(); } catch (const Failure e) {} // finding
  }
fixed: |
  struct Failure { virtual ~Failure(); };
  void work();
  void run() {
    try { work(); } catch (const Failure& e) {}
    try { work(); } catch (const Failure &e) {}
    try { work(); } catch (int code) {}
    try { work(); } catch (const Failure& e) {}
  }
---
id: rethrow-copies-exception
message: this throws a copy of $e, without the part that a derived exception adds
help: A bare `throw;` passes on the original.
tags: [bugs, CWE-704]
language: c++
match: throw $e
where:
  - {on: $e, property: reference polymorphic}
  - inside: catch ($_ $e) $_
  - not: {property: unevaluated}
examples: |
  struct Failure { virtual ~Failure(); };
  void work();
  void run(const Failure &given) {
    try { work(); } catch (const Failure &e) { throw e; } // finding
    try { work(); } catch (const Failure &e) { throw; }
    try { work(); } catch (const Failure &e) { throw given; }
  }
---
id: throws-pointer
message: this throws a pointer, which a handler for $E does not catch
help: Throw by value and catch by reference.
tags: [bugs, CWE-248]
language: c++
match: [throw new $E($$$), throw new $E]
where:
  - {on: $E, derives: std::exception}
  - not: {property: unevaluated}
examples: |
  #include <exception>
  struct Failure : std::exception { Failure(int); };
  struct Legacy {};
  void wrong() { throw new Failure(1); } // finding
  void right() { throw Failure(1); }
  void framework() { throw new Legacy; }
---
id: throw-in-noexcept
message: this exception cannot leave the function, so it ends the program
help: >-
  Destructors are noexcept too, unless they say otherwise. Handle the error
  here, or allow the function to throw.
tags: [bugs, CWE-248]
language: c++
match: throw $_
where:
  - inside: ["$_ $_($$$) noexcept { $$$ }", "$_ $_($$$) noexcept(true) { $$$ }",
             "$_($$$) noexcept { $$$ }", "$_($$$) noexcept(true) { $$$ }", "~$_() { $$$ }",
             "[$$$]($$$) noexcept { $$$ }"]
    without: ["try $_ $$$ catch ($$$) $_", use: opens-function()]
    as: $function
  - not:
      - {on: $function, is: ["~$_() noexcept($_) { $$$ }", "~$_() throw($_, $$$) { $$$ }"]}
      - not: {on: $function, is: "~$_() noexcept(true) { $$$ }"}
  - not: {use: at-compile-time()}
  - reached-from: entry
examples: |
  bool flush();
  struct File { ~File() { if (!flush()) throw 1; } }; // finding
  struct Loud { ~Loud() noexcept(false) { if (!flush()) throw 1; } };
  void promised() noexcept { throw 1; } // finding
  void handled() noexcept { try { throw 1; } catch (...) {} }
  void free_to() { throw 1; }
  struct Sure { Sure() noexcept(true) { throw 1; } }; // finding
  void nested() noexcept { struct Local { void run() { throw 1; } }; }
  void never() noexcept { if constexpr (false) throw 1; }
  bool unevaluated() noexcept { return noexcept(throw 1); }
  consteval int digit(char c) noexcept { if (c < '0') throw 1; return c; }
  constexpr void both(int n) noexcept {
    if consteval { if (n) throw 1; }
    else { if (n) throw 2; } // finding
    if !consteval {} else { if (n) throw 3; }
    if (__builtin_is_constant_evaluated()) throw 4;
  }
  auto lambda = []() noexcept { throw 1; }; // finding
example-flags: [-std=c++23]
---
id: result-ignored
message: this call changes nothing that matters unless its result is used
help: >-
  `empty` does not clear a container, and `std::remove` and `std::unique` do not
  shorten one: pass what they return to `erase`.
tags: [bugs, CWE-252]
language: c++
match: [$c.empty(), "std::remove($_, $_, $_)", std::remove_if($$$), std::unique($$$)]
where:
  - property: discarded
  - not: {inside: (void)$_, directly: true}
  - not: {type: void}
  - not: {property: dependent}
  - not: {property: unevaluated}
examples: |
  #include <algorithm>
  struct Queue { bool empty() const; };
  struct Bin { void empty(); };
  int *tidy(Queue &q, Bin &bin, int *first, int *last) {
    q.empty(); // finding
    std::remove(first, last, 0); // finding
    bin.empty();
    return std::unique(first, last);
  }
example-flags: [-std=c++11]
---
id: find-as-truth-value
message: find returns a position, which is false only at the very start of $s
help: Compare the result with `npos`, or with 0 to test for a prefix.
tags: [bugs, CWE-253]
language: c++
match: ["${s: std::basic_string<$_>}.find($$$)", "${s: std::basic_string_view<$_>}.find($$$)"]
where:
  - property: condition
  - not: {inside: "!$_", directly: true}
  - not: {property: unevaluated}
examples: |
  #include <string>
  int kind(const std::string &s) {
    if (s.find("error")) return 1; // finding
    if (s.find("error") != std::string::npos) return 2;
    return 0;
  }
example-flags: [-std=c++11]
---
id: range-of-two-containers
message: the range begins in $a but ends in $b
help: The algorithm runs off the end of the first container. Take both ends from one.
tags: [bugs, CWE-823]
language: c++
match: ["std::$_($a.begin(), $b.end(), $$$)", "std::$_($a.cbegin(), $b.cend(), $$$)"]
where:
  - {on: $a, property: variable}
  - {on: $b, property: variable}
  - not: {on: $a, is: $b}
  - not: {on: $a, type: [std::span<$_>, std::basic_string_view<$_>]}
  - not: {on: $b, type: [std::span<$_>, std::basic_string_view<$_>]}
  - not: {property: unevaluated}
examples: |
  #include <vector>
  void clear(std::vector<int> &rows, std::vector<int> &columns) {
    std::fill(rows.begin(), columns.end(), 0); // finding
    std::copy(rows.begin(), rows.end(), columns.begin());
  }
example-flags: [-std=c++11]
---
id: end-dereferenced
message: end() is past the last element of $c
help: Use `back()`, or `std::prev(c.end())`.
tags: [bugs, CWE-125]
language: c++
match: ["*$c.end()", "*$c.cend()", $c.end()->$_]
where:
  - {on: $c, type: ["std::$_<$$$>"]}
  - not: {property: unevaluated}
  - not: {inside: "&$_", directly: true}
examples: |
  #include <vector>
  int wrong(std::vector<int> &v) { return *v.end(); } // finding
  int right(std::vector<int> &v) { return *(v.end() - 1); }
example-flags: [-std=c++11]
---
id: indexed-after-reserve
message: $v is still empty, as reserve makes room but adds no elements
help: Use resize, or push_back.
tags: [bugs, CWE-787]
language: c++
match: "${v: std::vector<$_>}.reserve($_)"
where:
  - {on: $v, property: local}
  - not: {on: $v, property: parameter}
  - reached-from: $_ $v;
  - not: [{reached-from: $_, as: $earlier}, {on: $earlier, use: may-grow($v)}]
  - {reaches: "$v[$_] = $_", without: {use: may-grow($v)}, as: $write}
at: $write
examples: |
  #include <vector>
  void fill(std::vector<int> &);
  void squares(int n) {
    std::vector<int> a, b, c, d(n), e;
    a.reserve(n);
    for (int i = 0; i < n; ++i) a[i] = i * i; // finding
    b.reserve(n);
    b.resize(n);
    b[0] = 1;
    c.reserve(n);
    fill(c);
    c[0] = 1;
    d.reserve(2 * n);
    d[0] = 1;
    fill(e);
    e.reserve(n);
    e[0] = 1;
  }
  using Row = std::vector<int>;
  void by_lambda(Row &other) {
    Row a, b, c, d;
    a.reserve(4);
    auto add = [&](int n) { a.push_back(n); };
    add(1);
    a[0] = 2;
    b.reserve(4);
    add(1);
    b[0] = 2; // finding
    Row &alias = c;
    c.reserve(4);
    alias.push_back(1);
    c[0] = 2;
    d.swap(other);
    d.reserve(4);
    d[0] = 2;
  }
example-flags: [-std=c++11]
---
# It mentions $v, other than to index it or reserve, or is a loop or lambda that does.
helper: may-grow($v)
where:
  - any:
      - all: [is: $v, not: {inside: ["$v[$_]", $v.reserve], directly: true}]
      - use: runs-lambda-on($v)
      - all:
          - is: ["for ($_; $_; $_) $_", "for ($_ $_ : $_) $_", while ($_) $_,
                 do $_ while ($_);]
          - has: [$v.push_back($_), $v.emplace_back($$$)]
---
id: sum-in-narrower-type
message: the sum has the type of $start, so each $T is cut to an integer
help: The first value decides the type of the result. Write `0.0`.
tags: [bugs, CWE-681]
language: c++
match: "std::accumulate(${_: std::$_<$T, $$$>}.begin(), $_, $start)"
where:
  - {on: $T, property: floating}
  - {on: $start, property: integer}
  - not: {property: unevaluated}
examples: |
  #include <numeric>
  #include <vector>
  double wrong(std::vector<double> &v) { return std::accumulate(v.begin(), v.end(), 0); } // finding
  double right(std::vector<double> &v) { return std::accumulate(v.begin(), v.end(), 0.0); }
  int whole(std::vector<int> &v) { return std::accumulate(v.begin(), v.end(), 0); }
example-flags: [-std=c++11]
---
id: string-from-getenv
message: getenv returns null if the variable is not set, and a std::string cannot be made from null
help: Keep the pointer and test it first.
tags: [bugs, CWE-476]
language: c++
match: [std::string $_ = getenv($name), std::string $_(getenv($name)),
        std::string(getenv($name)), "${_: std::string} = getenv($name)"]
where:
  - {reached-from: entry, without: [if (getenv($name)) $_, "!getenv($name)",
                                    getenv($name) != $_, getenv($name) == $_]}
  - not: {inside: [if (getenv($name)) $_, "getenv($name) ? $_ : $_"]}
examples: |
  #include <cstdlib>
  #include <string>
  void settings() {
    std::string home = std::getenv("HOME"); // finding
    if (std::getenv("USER")) { std::string user = std::getenv("USER"); }
    const char *shell = std::getenv("SHELL");
  }
example-flags: [-std=c++11]
