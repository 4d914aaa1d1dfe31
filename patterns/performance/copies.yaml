id: move-prevents-elision
message: moving $x here keeps it from being built in the caller's place
help: A local that is returned by name is moved anyway, and usually not even that.
tags: [performance]
language: c++
match: return std::move($x);
where:
  - {on: $x, property: local class}
  - not: {on: $x, property: [parameter, reference]}
  - {inside: "$R $_($$$) { $$$ }", without: {use: opens-function()}}
  - {on: $x, in: this-file, declaration: $R $_}
  - not: {on: $x, property: volatile}
  # Before C++20, what a handler caught is copied.
  - not: {inside: catch ($_ $x) $_}
fix: return $x;
examples: |
  #include <utility>
  struct Text { Text(); Text(Text &&); };
  Text local() { Text t; return std::move(t); } // finding
  Text given(Text &&t) { return std::move(t); }
  struct Wrapper { Wrapper(Text &&); };
  Text outer() {
    struct Maker { Wrapper make() { Text t; return std::move(t); } };
    return Text();
  }
  struct Failure {};
  Failure caught() { try { throw 1; } catch (Failure f) { return std::move(f); } }
fixed: |
  #include <utility>
  struct Text { Text(); Text(Text &&); };
  Text local() { Text t; return t; } // finding
  Text given(Text &&t) { return std::move(t); }
  struct Wrapper { Wrapper(Text &&); };
  Text outer() {
    struct Maker { Wrapper make() { Text t; return std::move(t); } };
    return Text();
  }
  struct Failure {};
  Failure caught() { try { throw 1; } catch (Failure f) { return std::move(f); } }
---
id: move-of-const
message: $x is const, so it is copied, not moved
help: Drop the const if the object may be given away, or else the std::move.
tags: [performance]
language: c++
match: std::move($x)
where:
  - {on: $x, property: const not-trivially-copyable}
  - not: {property: unevaluated}
  - not: {inside: $_.$_, directly: true}
  # Nothing is copied where a const rvalue reference is asked for.
  - not: {use: binds-const-rvalue()}
examples: |
  #include <utility>
  struct Text { Text(const Text &); Text(Text &&); };
  void take(Text);
  void wrong(const Text &t) { take(std::move(t)); } // finding
  void right(Text t) { take(std::move(t)); }
  void retire(const Text &&);
  struct Grave { Grave(const Text &&); };
  const Text &&asked(const Text &t) {
    retire(std::move(t));
    Grave grave(std::move(t));
    const Text &&same = std::move(t);
    return std::move(t);
  }
---
helper: binds-const-rvalue()
where:
  - any:
      - {inside: const $_ &&$_ = $_, directly: true}
      - all:
          - {inside: return $_;, directly: true}
          - {inside: "$_ &&$_($$$) { $$$ }", without: {use: opens-function()}}
      - all:
          - {inside: $f($$$), directly: true}
          - {on: $f, in: this-file, declaration: "$_ $_($$$, const $_ &&, $$$)"}
      # The library's templates only pass such a reference on, to be copied.
      - all:
          - {inside: $f($$$), directly: true}
          - {on: $f, type: "$_($$$, const $_ &&, $$$)"}
          - not: {on: $f, property: system}
      - all:
          - {inside: [$T $_, $T($$$), "$T{$$$}"], directly: true}
          - {on: $T, property: type class}
          - {on: $T, in: this-file, declaration: $class}
          - {on: $class, has: "$_($$$, const $_ &&, $$$);", directly: true}
---
id: loop-copies-elements
message: each element is copied into $x, which is never changed
help: Make the variable a reference.
tags: [performance]
language: c++
match: "for (const $T $x : ${range: std::$_<$$$>}) $_"
where:
  - {on: $x, property: not-trivially-copyable}
  - not: {on: $x, property: reference}
  - {on: $x, type: $Element}
  - {on: $range, type: "std::$_<$Element, $$$>"}
at: $x
examples: |
  #include <vector>
  struct Text { Text(const Text &); Text(int); };
  void each(std::vector<Text> &texts, std::vector<int> &numbers) {
    for (const auto t : texts) {} // finding
    for (const auto &t : texts) {}
    for (const auto n : numbers) {}
    for (const Text t : numbers) {}
  }
example-flags: [-std=c++11]
---
id: map-entry-copied
message: the entries of $map have a const key, so each is copied to bind $entry
help: Write `const auto &`.
tags: [performance]
language: c++
match: "for (const std::pair<$K, $_> &$entry : $map) $_"
where:
  - {on: $map, type: [std::map<$$$>, std::unordered_map<$$$>, std::multimap<$$$>]}
  - not: {on: $K, property: const}
at: $entry
examples: |
  #include <map>
  void each(std::map<int, long> &sizes) {
    for (const std::pair<int, long> &entry : sizes) {} // finding
    for (const std::pair<const int, long> &entry : sizes) {}
  }
example-flags: [-std=c++11]
---
id: const-parameter-copied
enabled: false
message: $x is copied for each call, and never changed
help: Take it by const reference.
tags: [performance]
language: c++
match: "$_ $_($$$, const $T $x, $$$) { $$$ }"
where:
  - {on: $x, type: [std::string, std::vector<$_>, std::map<$$$>, std::set<$_>]}
  - not: {on: $x, property: reference}
at: $x
examples: |
  #include <vector>
  int copied(const std::vector<int> v) { return v[0]; } // finding
  int borrowed(const std::vector<int> &v) { return v[0]; }
  int changed(std::vector<int> v) { return ++v[0]; }
example-flags: [-std=c++11]
---
id: double-lookup
enabled: false
message: $key is looked up twice in $map
help: Call find once, and use the iterator.
tags: [performance]
language: c++
match: [if ($map.count($key)) $then, if ($map.contains($key)) $then,
        if ($map.find($key) != $map.end()) $then]
where:
  - {on: $map, type: [std::map<$$$>, std::unordered_map<$$$>]}
  - {on: $then, contains: ["$map[$key]", $map.at($key)], as: $again}
at: $again
examples: |
  #include <map>
  int get(std::map<int, int> &m, int a, int b) {
    if (m.count(a)) return m[a]; // finding
    if (m.count(a)) return m[b];
    return 0;
  }
example-flags: [-std=c++11]
