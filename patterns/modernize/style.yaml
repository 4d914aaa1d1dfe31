id: use-nullptr
enabled: false
message: write nullptr for a null pointer
help: NULL is an integer, so it can choose the wrong overload.
tags: [style, modernize]
language: c++
standard: c++11
match: "NULL"
where:
  - not: {property: unevaluated}
  # NULL also passes for a number, which nullptr does not.
  - any:
      - converted-to: [$_ *, $_ $_::*, std::unique_ptr<$_>, std::shared_ptr<$_>,
                       std::function<$_>]
      - all: [converted-to: $T, {on: $T, regex: nullptr_t$}]
      # In a template, a cast or the last of a variadic call, nothing converts it.
      - inside: ["${_: $_ *} == $_", "${_: $_ *} != $_", "$_ == ${_: $_ *}", "$_ != ${_: $_ *}",
                 "${_: $_ *} = $_", $_ *$_ = $_, ($_ *)$_, static_cast<$_ *>($_),
                 "${_: $_($$$, ...)}($$$, NULL)"]
        directly: true
      - all:
          - {inside: return $_;, directly: true}
          - {inside: "$_ *$_($$$) { $$$ }", without: {use: opens-function()}}
fix: nullptr
examples: |
  #include <stddef.h>
  int *pointer = NULL; // finding
  int number = 0;
  unsigned long timer = NULL;
  bool idle(char *text) { text[0] = NULL; return timer == NULL; }
  template <class T> void deduced(T);
  void launch(const char *, ...), take(decltype(nullptr));
  struct Row { int cell; void get(); };
  void kinds() {
    deduced(NULL);
    launch("a", NULL); // finding
    take(NULL); // finding
    int Row::*member = NULL; // finding
    void (Row::*method)() = NULL; // finding
    (void)(char *)NULL; // finding
  }
  template <class T> T *first(T *p) {
    if (p == NULL) // finding
      return NULL; // finding
    T unknown = NULL;
    return p;
  }
fixed: |
  #include <stddef.h>
  int *pointer = nullptr; // finding
  int number = 0;
  unsigned long timer = NULL;
  bool idle(char *text) { text[0] = NULL; return timer == NULL; }
  template <class T> void deduced(T);
  void launch(const char *, ...), take(decltype(nullptr));
  struct Row { int cell; void get(); };
  void kinds() {
    deduced(NULL);
    launch("a", nullptr); // finding
    take(nullptr); // finding
    int Row::*member = nullptr; // finding
    void (Row::*method)() = nullptr; // finding
    (void)(char *)nullptr; // finding
  }
  template <class T> T *first(T *p) {
    if (p == nullptr) // finding
      return nullptr; // finding
    T unknown = NULL;
    return p;
  }
---
id: use-make-unique
enabled: false
message: std::make_unique names $T once and needs no new
help: It needs a constructor that is public, so the change is left to you.
tags: [style, modernize]
language: c++
standard: c++14
match: [std::unique_ptr<$T>(new $T($$$)), std::unique_ptr<$T> $_(new $T($$$))]
where:
  - not: {property: unevaluated}
examples: |
  #include <memory>
  struct Shape { Shape(int); };
  struct Square : Shape { Square(); };
  auto same = std::unique_ptr<Shape>(new Shape(3)); // finding
  auto derived = std::unique_ptr<Shape>(new Square());
example-flags: [-std=c++14]
---
id: use-make-shared
enabled: false
message: std::make_shared allocates $T and its count together
help: It needs a constructor that is public, so the change is left to you.
tags: [style, modernize]
language: c++
match: [std::shared_ptr<$T>(new $T($$$)), std::shared_ptr<$T> $_(new $T($$$))]
where:
  - not: {property: unevaluated}
examples: |
  #include <memory>
  void release(int *);
  std::shared_ptr<int> plain(new int(3)); // finding
  std::shared_ptr<int> custom(new int(3), release);
example-flags: [-std=c++11]
---
id: use-emplace-back
enabled: false
message: the $T can be built in place
help: emplace_back takes the constructor's arguments, and saves a move.
tags: [style, modernize]
language: c++
standard: c++11
match: "${v: std::vector<$T>}.push_back($Written($$$arguments))"
where:
  - {on: $Written, property: type class}
  - {on: $Written, type: $T}
  - not: {property: unevaluated}
examples: |
  #include <vector>
  struct Point { Point(int, int); };
  Point origin();
  void add(std::vector<Point> &all) {
    all.push_back(Point(1, 2)); // finding
    all.push_back(origin());
  }
example-flags: [-std=c++11]
---
id: use-contains
enabled: false
message: say $c.contains($key)
help: Sets and maps answer this directly.
tags: [style, modernize, c++20]
language: c++
standard: c++20
match: [$c.find($key) != $c.end(), $c.count($key) != 0, $c.count($key) > 0]
where:
  - {on: $c, type: [std::set<$$$>, std::map<$$$>, std::unordered_set<$$$>,
                    std::unordered_map<$$$>]}
  - not: {property: unevaluated}
  - not: {use: has-configured-operand()}
  - not: {property: own-operator}
fix: $c.contains($key)
examples: |
  #include <set>
  bool has(std::set<int> &s) { return s.find(1) != s.end(); } // finding
  bool mixed(std::set<int> &s, std::set<int> &t) { return s.find(1) != t.end(); }
fixed: |
  #include <set>
  bool has(std::set<int> &s) { return s.contains(1); } // finding
  bool mixed(std::set<int> &s, std::set<int> &t) { return s.find(1) != t.end(); }
---
id: use-std-size
enabled: false
message: say std::size($array)
help: Unlike the division, it does not compile for a pointer.
tags: [style, modernize, c++17]
language: c++
standard: c++17
match: ["sizeof($array) / sizeof($array[0])", sizeof($array) / sizeof(*$array)]
where:
  - {on: $array, type: "$_[$length]"}
  - {on: $length, value: "> 0"}
  # Unlike sizeof, std::size evaluates its operand, so that needs an object.
  - {on: $array, use: is-at-hand()}
  - any:
      - all: [{on: $array, property: variable}, not: {on: $array, property: reference}]
      - not: {use: may-need-constant()}
  - not: {property: unevaluated}
fix: std::size($array)
includes: [<iterator>]
examples: |
  int primes[] = {2, 3, 5};
  auto count = sizeof(primes) / sizeof(primes[0]); // finding
  auto words = sizeof(primes) / sizeof(long);
  struct Frame {
    int slots[4];
    auto count() { return sizeof(slots) / sizeof(slots[0]); } // finding
    static auto most() { return sizeof(slots) / sizeof(slots[0]); }
    void check() { static_assert(sizeof(slots) / sizeof(slots[0]) == 4); }
  };
  auto unbound = sizeof(Frame::slots) / sizeof(Frame::slots[0]);
  void sizes(int n, Frame frame, Frame *none) {
    int varying[n], cells[2];
    n = sizeof(cells) / sizeof(cells[0]); // finding
    n = sizeof(frame.slots) / sizeof(frame.slots[0]); // finding
    n = sizeof(varying) / sizeof(varying[0]);
    n = sizeof(none->slots) / sizeof(none->slots[0]);
    [] { return sizeof(cells) / sizeof(cells[0]); }();
  }
fixed: |
  #include <iterator>
  int primes[] = {2, 3, 5};
  auto count = std::size(primes); // finding
  auto words = sizeof(primes) / sizeof(long);
  struct Frame {
    int slots[4];
    auto count() { return std::size(slots); } // finding
    static auto most() { return sizeof(slots) / sizeof(slots[0]); }
    void check() { static_assert(sizeof(slots) / sizeof(slots[0]) == 4); }
  };
  auto unbound = sizeof(Frame::slots) / sizeof(Frame::slots[0]);
  void sizes(int n, Frame frame, Frame *none) {
    int varying[n], cells[2];
    n = std::size(cells); // finding
    n = std::size(frame.slots); // finding
    n = sizeof(varying) / sizeof(varying[0]);
    n = sizeof(none->slots) / sizeof(none->slots[0]);
    [] { return sizeof(cells) / sizeof(cells[0]); }();
  }
example-flags: [-std=c++17]
---
# It names an object that can be used here, with no pointer to follow and nothing
# to capture.
helper: is-at-hand()
where:
  - any:
      - property: global name
      - all:
          - any: [property: [local name, field name], is: this->$_]
          - not: {regex: "::"}
          - inside: ["$_ $_($$$) { $$$ }", "$_($$$) { $$$ }"]
            without: {use: opens-function()}
            as: $function
          - any:
              - all: [property: local, is: $name, {on: $function, has: $_ $name}]
              - all: [property: field, not: {on: $function, is: static $_ $_($$$)}]
      - all: [is: $object.$_, {on: $object, use: is-at-hand()}]
---
id: use-swap
enabled: false
message: these three statements are std::swap($a, $b)
help: std::swap says what is meant, and moves instead of copying.
tags: [style, modernize]
language: c++
match: $_ $t = $a; $a = $b; $b = $t;
examples: |
  void order(int &a, int &b, int &c) {
    int t = a; a = b; b = t; // finding
    int u = a; a = b; c = u;
  }
---
id: null-test-before-free
enabled: false
message: freeing a null pointer does nothing, so $p needs no test
help: Drop the `if`.
tags: [style, modernize]
match: [if ($p) $release, if ($p != NULL) $release, if ($p != nullptr) $release]
where:
  - {on: $release, is: [free($p);, kfree($p);, delete $p;, "delete[] $p;"]}
  - not: {is: if ($_) $_ else $_}
  - {on: $p, property: pure pointer}
  - not: [{on: $release, contains: $_($p), as: $call}, {on: $call, use: calls-own-function()}]
fix: $release
examples: |
  #include <stdlib.h>
  struct text { char *data; };
  void drop(struct text *t) {
    if (t) free(t->data);
    if (t) free(t); // finding
  }
  static void kfree(void *p) { *(char *)p = 0; }
  void own(void *p) { if (p) kfree(p); }
fixed: |
  #include <stdlib.h>
  struct text { char *data; };
  void drop(struct text *t) {
    if (t) free(t->data);
    free(t); // finding
  }
  static void kfree(void *p) { *(char *)p = 0; }
  void own(void *p) { if (p) kfree(p); }
---
id: needless-conditional
enabled: false
message: $c is a bool already
help: Use the condition itself.
tags: [style, modernize]
language: c++
match: "${c: bool} ? true : false"
where:
  - not: {property: unevaluated}
  - not: {use: has-configured-operand()}
fix: $c
# The conditional is a copy. A reference must not bind to the original instead.
fix-if:
  any:
    - not: {on: $c, property: lvalue}
    - property: condition
    - inside: ["${_: bool} = $_", bool $_ = $_, auto $_ = $_]
      directly: true
    - all:
        - {inside: return $_;, directly: true}
        - {inside: "bool $_($$$) { $$$ }", without: {use: opens-function()}}
examples: |
  bool positive(int n) { return n > 0 ? true : false; } // finding
  bool any(int n) { return n ? true : false; }
  bool copies(bool open) {
    const bool &before = open ? true : false; // finding
    bool copy = open ? true : false; // finding
    return copy ? true : false; // finding
  }
fixed: |
  bool positive(int n) { return n > 0; } // finding
  bool any(int n) { return n ? true : false; }
  bool copies(bool open) {
    const bool &before = open ? true : false; // finding
    bool copy = open; // finding
    return copy; // finding
  }
