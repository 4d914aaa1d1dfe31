id: use-nullptr
enabled: false
message: write nullptr for a null pointer
help: NULL is an integer, so it can choose the wrong overload.
tags: [style, modernize]
language: c++
match: "NULL"
fix: nullptr
examples: |
  #include <stddef.h>
  int *pointer = NULL; // finding
  int number = 0;
fixed: |
  #include <stddef.h>
  int *pointer = nullptr; // finding
  int number = 0;
---
id: use-make-unique
enabled: false
message: std::make_unique names $T once and needs no new
help: >-
  It needs C++14 and a constructor that is public, so the change is left to you.
tags: [style, modernize]
language: c++
match: [std::unique_ptr<$T>(new $T($$$)), std::unique_ptr<$T> $_(new $T($$$))]
examples: |
  #include <memory>
  struct Shape { Shape(int); };
  struct Square : Shape { Square(); };
  auto same = std::unique_ptr<Shape>(new Shape(3)); // finding
  auto derived = std::unique_ptr<Shape>(new Square());
example-flags: [-std=c++11]
---
id: use-make-shared
enabled: false
message: std::make_shared allocates $T and its count together
help: It needs a constructor that is public, so the change is left to you.
tags: [style, modernize]
language: c++
match: [std::shared_ptr<$T>(new $T($$$)), std::shared_ptr<$T> $_(new $T($$$))]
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
match: "${v: std::vector<$T>}.push_back($Written($$$arguments))"
where:
  - {on: $Written, property: type class}
  - {on: $Written, type: $T}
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
help: Since C++20, sets and maps answer this directly.
tags: [style, modernize, c++20]
language: c++
match: [$c.find($key) != $c.end(), $c.count($key) != 0, $c.count($key) > 0]
where:
  - {on: $c, type: [std::set<$$$>, std::map<$$$>, std::unordered_set<$$$>,
                    std::unordered_map<$$$>]}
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
help: Since C++17. Unlike the division, it does not compile for a pointer.
tags: [style, modernize, c++17]
language: c++
match: ["sizeof($array) / sizeof($array[0])", sizeof($array) / sizeof(*$array)]
where:
  - {on: $array, property: array}
fix: std::size($array)
includes: [<iterator>]
examples: |
  int primes[] = {2, 3, 5};
  auto count = sizeof(primes) / sizeof(primes[0]); // finding
  auto words = sizeof(primes) / sizeof(long);
fixed: |
  #include <iterator>
  int primes[] = {2, 3, 5};
  auto count = std::size(primes); // finding
  auto words = sizeof(primes) / sizeof(long);
example-flags: [-std=c++17]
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
fix: $release
examples: |
  #include <stdlib.h>
  struct text { char *data; };
  void drop(struct text *t) {
    if (t) free(t->data);
    if (t) free(t); // finding
  }
fixed: |
  #include <stdlib.h>
  struct text { char *data; };
  void drop(struct text *t) {
    if (t) free(t->data);
    free(t); // finding
  }
---
id: needless-conditional
enabled: false
message: $c is a bool already
help: Use the condition itself.
tags: [style, modernize]
language: c++
match: "${c: bool} ? true : false"
fix: $c
examples: |
  bool positive(int n) { return n > 0 ? true : false; } // finding
  bool any(int n) { return n ? true : false; }
fixed: |
  bool positive(int n) { return n > 0; } // finding
  bool any(int n) { return n ? true : false; }
