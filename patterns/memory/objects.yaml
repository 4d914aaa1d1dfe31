id: use-after-move
message: $x is used after it was moved from
help: >-
  A moved-from object has an unspecified value. Move it at its last use, or
  assign to it or clear it before using it again.
tags: [memory, CWE-672]
language: c++
match: [std::move($x), std::forward<$_>($x)]
where:
  - {on: $x, property: [local class, local dependent]}
  - use: may-empty($x)
  - any:
      - reaches: $x
        without: [use: refills($x), use: asks-if-moved($x), use: passes-out($x),
                  use: lambda-may-refill($x), use: ends-macro-loop()]
        as: $use
      - use: moves-beside($x, $use)
  - not: {on: $use, use: asks-if-moved($x)}
  - not: {use: flag-rules-out($use)}
at: $use
examples: |
  #include <memory>
  struct Text { Text(); Text(const Text &); Text(Text &&); Text &operator=(Text &&); int size(); void clear(), resize(int); };
  void take(Text);
  void fill(Text *), renew(Text &);
  template <class T> void forward(T &&);
  bool more();
  int after(Text t) { take(std::move(t)); return t.size(); } // finding
  void in_loop(Text t) { while (more()) take(std::move(t)); } // finding
  template <class T> int generic(T t) { T u = std::move(t); return t.size(); } // finding
  int reassigned(Text t) { take(std::move(t)); t = Text(); return t.size(); }
  int cleared(Text t) { take(std::move(t)); t.clear(); return t.size(); }
  int filled(Text t) { take(std::move(t)); fill(&t); return t.size(); }
  int renewed(Text t) { take(std::move(t)); renew(t); return t.size(); }
  void forwarded(Text t) { take(std::move(t)); forward(t); } // finding
  void captured(Text t) { take(std::move(t)); [t] {}(); } // finding
  int other_branch(Text t) { if (more()) { take(std::move(t)); return 0; } return t.size(); }
  struct Page : Text { int n; Page(Page &&p) : Text(std::move(p)), n(p.n) {} };
  void declared_in_loop() { while (more()) { Text t; take(std::move(t)); } }
  void emptied(Text t) { take(std::move(t)); t.resize(0); t.size(); }
  void resized(Text t) { take(std::move(t)); t.resize(2); } // finding
  void by_lambda(Text t) { auto reset = [&] { t.clear(); }; take(std::move(t)); reset(); t.size(); }
  void either(Text t, bool last) { if (last) take(std::move(t)); if (!last) t.size(); }
  void own(std::unique_ptr<int>);
  void both(int, std::unique_ptr<int> p), lazily(int, std::unique_ptr<int> &&p);
  void unordered(std::unique_ptr<int> p) { both(*p, std::move(p)); } // finding
  void ordered(std::unique_ptr<int> p) { lazily(*p, std::move(p)); }
  template <class T> void twice(T &&t) { take(std::forward<T>(t)); take(std::forward<T>(t)); } // finding
  int into_lambda(Text t) { [own = std::move(t)] {}(); return t.size(); } // finding
  void tested(std::unique_ptr<int> p) { own(std::move(p)); if (!p) p.reset(new int); }
  int guarded(std::unique_ptr<int> p) { if (more()) own(std::move(p)); return p ? *p : 0; }
  int unguarded(std::unique_ptr<int> p) { if (more()) own(std::move(p)); return *p; } // finding
  void last_lap(Text t, int n) { for (int i = 0; i < n; i++) if (i + 1 == n) take(std::move(t)); }
  void most_laps(Text t, int n) { for (int i = 0; i < n; i++) if (i > 1) take(std::move(t)); } // finding
---
# This std::move($x) may really take the value away.
helper: may-empty($x)
where:
  - not: {on: $x, property: [const, trivially-copyable]}
  - not: {inside: $_.$_, directly: true}
  - not:
      - {inside: $f($$$), directly: true}
      - {on: $f, regex: "(^|[^a-z])(try|maybe)"}
  # A loop may move on its last lap only.
  - not:
      - inside: [if ($a == $_) $_, "$a == $_ ? $_ : $_"]
      - inside: [for ($_; $_; $i++) $_, for ($_; $_; ++$i) $_]
      - {on: $a, is: [$i, $i + 1]}
  # A move constructor or assignment gives each base and member its own part.
  - not:
      inside: ["$_($_ &&$x) : $$$ { $$$ }", "$_ operator=($_ &&$x) { $$$ }"]
---
# It is an argument that empties a smart pointer, and an earlier one has the $use
# of what that points to. The arguments may be evaluated in any order.
helper: moves-beside($x, $use)
where:
  - is: $move
  - {on: $x, type: [std::unique_ptr<$_>, std::shared_ptr<$_>]}
  - {inside: "$f($$$, $other, $$$, $move, $$$)", directly: true}
  - {on: $f, type: ["$_($$$, std::unique_ptr<$_>, $$$)", "$_($$$, std::shared_ptr<$_>, $$$)"]}
  - {on: $other, contains: [$x->$_, "*$x", $x.get()], as: $use}
---
# It is, or holds, a lambda that does more with $x than to move from it.
helper: lambda-may-refill($x)
where:
  - use: runs-lambda-on($x)
  - any:
      - {has: $x, without: std::move($_)}
      - all: [declaration: $_ $_ = $lambda, {on: $lambda, has: $x, without: std::move($_)}]
---
# It gives the moved-from $x a known value again.
helper: refills($x)
where:
  - is: [$x = $_, "&$x", $x.clear(), $x.reset($$$), $x.assign($$$), $x.swap($_),
         $x.resize(0), $x.erase(), $x.emplace($$$), "swap($$$, $x, $$$)",
         "getline($_, $x, $$$)", $_ >> $x, "std::tie($$$, $x, $$$)"]
---
# It asks whether $x is empty, and $x is of a kind that a move always leaves so.
helper: asks-if-moved($x)
where:
  - any:
      - all: [is: $x.$ask(), {on: $ask, regex: ^(joinable|valid|owns_lock|use_count|expired)$}]
      - all:
          - {on: $x, type: [std::unique_ptr<$_>, std::shared_ptr<$_>]}
          - any:
              - use: tests($x)
              - all: [is: $x.get(), property: condition]
              - all: [is: $x.get(), {inside: [$_ == $_, $_ != $_], directly: true}]
---
id: dangling-c-str
message: the string is a temporary, so $p dangles after this statement
help: Keep the std::string in a variable for as long as the pointer is used.
tags: [memory, CWE-416]
language: c++
match: ["${s: std::string}.c_str()", "${s: std::string}.data()"]
where:
  - not: {on: $s, property: lvalue}
  - not: {on: $s, is: std::move($_)}
  - use: stored-in($p)
  - {on: $p, any: [property: pointer, type: std::string_view]}
  - not: {property: unevaluated}
examples: |
  #include <string>
  std::string name();
  const std::string &kept();
  void print(const char *);
  void use() {
    const char *a = name().c_str(); // finding
    std::string_view view = name().c_str(); // finding
    const char *b = kept().c_str();
    std::string c = name().c_str();
    print(name().c_str());
  }
---
id: dangling-string-view
message: the string is a temporary, so $view dangles after this statement
help: A view owns nothing. Make the variable a std::string.
tags: [memory, CWE-416]
language: c++
match: ["std::string_view $view = ${s: std::string}",
        "${view: std::string_view} = ${s: std::string}"]
where:
  - not: {on: $s, property: lvalue}
  - not: {on: $s, is: std::move($_)}
  - not: {property: parameter}
  - not: {property: unevaluated}
examples: |
  #include <string>
  void use(const std::string &name) {
    std::string_view a = name + ".txt"; // finding
    a = name.substr(1); // finding
    std::string_view b = name;
    b = b.substr(1);
  }
  void greet(std::string_view name = std::string("you"));
---
id: iterator-used-after-erase
message: $it is used after its element was erased
help: Erasing invalidates the iterator. Go on from the one that erase returns.
tags: [memory, CWE-416]
language: c++
match: [$_.erase($it), $_->erase($it)]
where:
  - {on: $it, property: local class}
  - {on: $it, type: $Iterator}
  - {on: $Iterator, regex: "[iI]ter"}
  - reaches: ["*$it", $it->$_, ++$it, $it++, --$it, $it--]
    without: [$it = $_, use: passes-out($it)]
    as: $use
at: $use
examples: |
  #include <list>
  void drop_zeros(std::list<int> &all) {
    for (auto it = all.begin(); it != all.end(); ++it) // finding
      if (*it == 0) all.erase(it);
    for (auto it = all.begin(); it != all.end();)
      if (*it == 0) it = all.erase(it); else ++it;
    for (auto it = all.begin(); it != all.end(); ++it)
      if (*it == 0) { all.erase(it); break; }
  }
  void swapped(std::list<int> &all, std::list<int>::iterator it, std::list<int>::iterator next) {
    all.erase(it);
    std::swap(it, next);
    ++it;
  }
---
id: vector-changed-in-its-loop
message: $v is resized while a loop goes over it
help: >-
  The loop holds iterators, which this call invalidates. Collect the changes and
  make them afterwards, or loop by index.
tags: [memory, CWE-416]
language: c++
match: "for ($_ $item : ${v: std::vector<$_>}) $body"
where:
  - on: $body
    contains: [$v.push_back($_), $v.emplace_back($$$), $v.insert($$$),
               $v.erase($$$), $v.clear(), $v.resize($$$)]
    as: $change
  - {on: $change, reaches: $_ $item, without: [break;, goto $_;]}
at: $change
examples: |
  #include <vector>
  void grow(std::vector<int> &all, std::vector<int> &other) {
    for (int n : all) if (n > 1) all.push_back(n / 2); // finding
    for (int n : all) other.push_back(n);
    for (int n : all) if (n < 0) { all.clear(); break; }
  }
  void restarts(std::vector<int> &all) {
  again:
    for (int n : all) if (n < 0) { all.erase(all.begin()); goto again; }
  }
---
id: raw-bytes-of-object
message: $T is not trivially copyable, so its bytes must not be overwritten
help: >-
  This overwrites the pointers that the object and its virtual table depend on.
  Assign to it, or use std::copy or std::fill.
tags: [memory, CWE-758]
language: c++
match: ["memset(${p: $T *}, $_, $_)", "memcpy(${p: $T *}, $_, $_)",
        "memmove(${p: $T *}, $_, $_)"]
where:
  - {on: $T, property: class not-trivially-copyable}
  - not: {property: unevaluated}
examples: |
  #include <string.h>
  struct Shape { virtual ~Shape(); int sides; };
  struct Point { int x, y; };
  void clear(Shape &s, Point &p) {
    memset(&s, 0, sizeof s); // finding
    memset(&p, 0, sizeof p);
    memset(static_cast<void *>(&s), 0, sizeof s);
  }
---
id: smart-pointer-to-array
message: this pointer will release an array with plain delete
help: Make it a pointer to `T[]`, or use a std::vector.
tags: [memory, CWE-762]
language: c++
match:
  - std::unique_ptr<$T> $_(new $T[$_])
  - std::shared_ptr<$T> $_(new $T[$_])
  - std::unique_ptr<$T>(new $T[$_])
  - std::shared_ptr<$T>(new $T[$_])
  - "${_: std::unique_ptr<$T, std::default_delete<$T>>}.reset(new $T[$_])"
  - "${_: std::shared_ptr<$T>}.reset(new $T[$_])"
where:
  - not: {property: unevaluated}
examples: |
  #include <memory>
  void make(int n) {
    std::unique_ptr<char> a(new char[n]); // finding
    a.reset(new char[n]); // finding
    std::unique_ptr<char[]> b(new char[n]);
    b.reset(new char[n]);
    std::shared_ptr<char> c(new char[n], std::default_delete<char[]>());
  }
example-flags: [-std=c++11]
---
id: second-owner
message: this pointer gets a second owner, and both will delete it
help: >-
  Copy the shared_ptr or move the unique_ptr. In a member function, use
  shared_from_this().
tags: [memory, CWE-415]
language: c++
match: [std::shared_ptr<$_>($raw), std::shared_ptr<$_> $_($raw),
        std::unique_ptr<$_>($raw), std::unique_ptr<$_> $_($raw)]
where:
  - on: $raw
    is: ["${owner: std::shared_ptr<$_>}.get()", "${owner: std::unique_ptr<$_>}.get()"]
  - not: {reaches: $owner.release()}
  - not: {property: unevaluated}
examples: |
  #include <memory>
  void share(std::shared_ptr<int> &p, std::unique_ptr<int> &q) {
    std::shared_ptr<int> a(p.get()); // finding
    std::shared_ptr<int> b(p);
    std::shared_ptr<int> c(q.release());
  }
  void passed(std::unique_ptr<int> &p) { std::shared_ptr<int> a(p.get()); p.release(); }
example-flags: [-std=c++11]
