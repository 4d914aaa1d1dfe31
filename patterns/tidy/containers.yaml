helper: container($c)
where:
  - on: $c
    type: [std::basic_string<$$$>, std::basic_string_view<$$$>, std::vector<$$$>,
           std::deque<$$$>, std::list<$$$>, std::set<$$$>, std::multiset<$$$>,
           std::map<$$$>, std::multimap<$$$>, std::unordered_set<$$$>,
           std::unordered_map<$$$>, std::queue<$$$>, std::stack<$$$>]
---
id: container-size-empty
enabled: false
language: c++
message: use $c.empty()
help: empty() says what is meant, and takes constant time for every container.
tags: [style]
match: [$c.size() == 0, 0 == $c.size(), $c.size() < 1, "!$c.size()",
        $c.size() <= 0, $c.length() == 0, '$c == ""', '"" == $c']
where:
  - {use: container($c)}
  - not: {property: unevaluated}
  - not: {use: has-configured-operand()}
  - not: {property: own-operator}
fix: $c.empty()
examples: |
  #include <vector>
  struct Shape { int size() const; };
  bool f(const std::vector<int> &v) { return v.size() == 0; } // finding
  bool g(const std::vector<int> &v) { return v.size() == 1; }
  bool h(Shape s) { return s.size() == 0; }
  #define LEAST 0
  bool least(const std::vector<int> &v) { return v.size() == LEAST; }
  bool operator==(const std::vector<int> &, const char *);
  bool own(const std::vector<int> &v) { return v == ""; }
fixed: |
  #include <vector>
  struct Shape { int size() const; };
  bool f(const std::vector<int> &v) { return v.empty(); }
  bool g(const std::vector<int> &v) { return v.size() == 1; }
  bool h(Shape s) { return s.size() == 0; }
  #define LEAST 0
  bool least(const std::vector<int> &v) { return v.size() == LEAST; }
  bool operator==(const std::vector<int> &, const char *);
  bool own(const std::vector<int> &v) { return v == ""; }
---
id: container-size-not-empty
enabled: false
language: c++
message: use !$c.empty()
help: empty() says what is meant, and takes constant time for every container.
tags: [style]
match: [$c.size() != 0, 0 != $c.size(), $c.size() > 0, 0 < $c.size(),
        $c.size() >= 1, $c.length() != 0, $c.length() > 0,
        $c.length() >= 1, '$c != ""', '"" != $c']
where:
  - {use: container($c)}
  - not: {property: unevaluated}
  - not: {use: has-configured-operand()}
  - not: {property: own-operator}
fix: "!$c.empty()"
examples: |
  #include <string>
  bool f(const std::string &s) { return s != ""; } // finding
  bool g(const std::string &s) { return s.size() > 1; }
fixed: |
  #include <string>
  bool f(const std::string &s) { return !s.empty(); }
  bool g(const std::string &s) { return s.size() > 1; }
---
id: inaccurate-erase
language: c++
message: this erases one element, however many $remove moved to the end
help: >
  remove, remove_if and unique return the start of a tail of leftovers. With
  one argument erase drops only the first of them, and is undefined if there
  is none. Pass the end as well.
tags: [bugs]
match: $c.erase($remove($first, $c.end(), $$$rest))
where:
  - {is: [std::remove, std::remove_if, std::unique], on: $remove}
  - not: {property: unevaluated}
fix: $c.erase($remove($first, $c.end(), $$$rest), $c.end())
# Another class may have no erase for a range.
fix-if: {use: container($c)}
examples: |
  #include <algorithm>
  #include <vector>
  void f(std::vector<int> &v) {
    v.erase(std::unique(v.begin(), v.end())); // finding
    v.erase(std::remove(v.begin(), v.end(), 0), v.end());
    v.erase(std::find(v.begin(), v.end(), 0));
  }
fixed: |
  #include <algorithm>
  #include <vector>
  void f(std::vector<int> &v) {
    v.erase(std::unique(v.begin(), v.end()), v.end());
    v.erase(std::remove(v.begin(), v.end(), 0), v.end());
    v.erase(std::find(v.begin(), v.end(), 0));
  }
---
id: inefficient-algorithm
language: c++
message: $search walks through all of $c, which has a faster method of that name
help: >
  A set finds a key in logarithmic or constant time through its own find,
  count, lower_bound, upper_bound and equal_range.
tags: [performance]
match: $search($c.begin(), $c.end(), $_)
where:
  - on: $search
    is: [std::find, std::count, std::lower_bound, std::upper_bound, std::equal_range]
  - on: $c
    type: [std::set<$$$>, std::multiset<$$$>, std::unordered_set<$$$>,
           std::unordered_multiset<$$$>]
  - not: {property: unevaluated}
examples: |
  #include <algorithm>
  #include <set>
  #include <vector>
  long f(std::set<int> &s) { return std::count(s.begin(), s.end(), 1); } // finding
  long g(std::vector<int> &v) { return std::count(v.begin(), v.end(), 1); }
---
id: redundant-smartptr-get
enabled: false
language: c++
message: $p needs no get() here
help: >
  A smart pointer can be dereferenced, tested and compared with nullptr as it
  is.
tags: [style]
match: $p.get()
where:
  - {type: [std::unique_ptr<$$$>, std::shared_ptr<$$$>], on: $p}
  # A pointer to an array has no * and no ->, and a template's T may be an array.
  - not: {type: ["std::$_<$_[]>"], on: $p}
  - property: pointer
  - not: {property: dependent}
  - any:
      - property: condition
      - inside: ["*$_", $_->$_, $_ == nullptr, $_ != nullptr, nullptr == $_, nullptr != $_]
        directly: true
  - not: {property: unevaluated}
fix: $p
examples: |
  #include <memory>
  void use(int *);
  int f(std::unique_ptr<int> &p) {
    use(p.get());
    return p.get() ? *p.get() : 0; // finding
  }
  int first(std::shared_ptr<int[]> &a, std::shared_ptr<int[2]> &b) { return *a.get() + *b.get(); }
  template <class T> int any(std::unique_ptr<T> &p) { return *p.get(); }
fixed: |
  #include <memory>
  void use(int *);
  int f(std::unique_ptr<int> &p) {
    use(p.get());
    return p ? *p : 0;
  }
  int first(std::shared_ptr<int[]> &a, std::shared_ptr<int[2]> &b) { return *a.get() + *b.get(); }
  template <class T> int any(std::unique_ptr<T> &p) { return *p.get(); }
