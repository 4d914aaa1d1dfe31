# RUN: clang-unify test %s
id: missing-case
match: switch ($e) $body
where:
  - {on: $e, type: $T}
  - {on: $T, declaration: "enum $E { $$$, $k, $$$ }"}
  - not: {on: $body, has: "case $k:"}
examples: |
  enum light { Red, Green = 4 };
  void some(enum light l) { switch (l) { case Red: default: break; } } // finding
  void all(enum light l) { switch (l) { case Red: case Green: break; } }
---
id: parameter-is-passed-on
match: "void $f($$$, $p, $$$) { $$$; use($p); $$$ }"
examples: |
  void use(int);
  int other;
  void passes(int a, int b) { use(b); } // finding
  void keeps(int a) { use(other); }
---
id: special-members-are-functions
language: c++
match: work()
where: [inside: $f, {on: $f, property: function declaration}]
examples: |
  int work();
  int outside = work();
  struct Job {
    int member = work();
    Job() { work(); } // finding
    ~Job() { work(); } // finding
    operator int() { return work(); } // finding
  };
---
id: virtual-special-member
language: c++
match: [~$C(), operator $T()]
where: {property: virtual}
examples: |
  struct Shape { virtual ~Shape(); }; // finding
  struct Circle : Shape { ~Circle(); }; // finding
  Circle::~Circle() {} // finding
  struct Flag { virtual operator bool(); }; // finding
  struct Point { ~Point(); operator int(); };
---
id: name-of-virtual-destructor
language: c++
match: "$f() { $$$ }"
where: {on: $f, property: virtual}
examples: |
  struct Shape { virtual ~Shape() {} }; // finding
  struct Point { ~Point() {} };
