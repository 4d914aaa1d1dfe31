id: strlen-in-loop-condition
message: $s is measured again on every lap
help: >-
  Unless the compiler can prove that the text stays as it is, the loop takes
  quadratic time. Measure once, or stop at the null character.
tags: [performance, CWE-1050]
match: [for ($_; $_ < strlen($s); $_) $body, for ($_; $_ <= strlen($s); $_) $body]
where:
  - not: {on: $s, property: literal}
  - not: {on: $body, contains: [$s = $_, "$s[$_] = 0", "$s[$_] = '\\0'", "$_($s, $_, $$$)"]}
at: $s
examples: |
  #include <string.h>
  void upper(char *s) {
    for (size_t i = 0; i < strlen(s); i++) s[i] &= ~32; // finding
    for (size_t i = 0, n = strlen(s); i < n; i++) s[i] &= ~32;
    for (size_t i = 0; i < strlen(s); i++) if (s[i] == '#') s[i] = 0;
  }
---
id: string-rebuilt-to-append
message: all of $s is copied to add to its end
help: Append with `+=`, which in a loop is linear instead of quadratic.
tags: [performance, CWE-1046]
language: c++
match: "${s: std::basic_string<$_>} = $s + $more"
where:
  - {on: $s, property: pure}
  - not: {property: unevaluated}
  # The project's own + may do what the library's += does not.
  - is: $_ = $sum
  - not: {on: $sum, property: own-operator}
  - not: {on: $more, property: dependent}
fix: $s += $more
examples: |
  #include <string>
  void add(std::string &s, int &n) {
    s = s + "/"; // finding
    s = "/" + s;
    n = n + 1;
  }
  std::string operator+(const std::string &, long);
  void own(std::string &s) { s = s + 65L; }
  template <class T> void any(std::string &s, T more) { s = s + more; }
fixed: |
  #include <string>
  void add(std::string &s, int &n) {
    s += "/"; // finding
    s = "/" + s;
    n = n + 1;
  }
  std::string operator+(const std::string &, long);
  void own(std::string &s) { s = s + 65L; }
  template <class T> void any(std::string &s, T more) { s = s + more; }
example-flags: [-std=c++11]
---
id: find-to-test-prefix
message: when $s does not begin so, all of it is searched
help: "`rfind(prefix, 0)` looks only at the start, as C++20's `starts_with` does."
tags: [performance]
language: c++
match: "${s: std::basic_string<$_>}.find($prefix) == 0"
where:
  - not: {property: unevaluated}
  - not: {use: has-configured-operand()}
fix: $s.rfind($prefix, 0) == 0
examples: |
  #include <string>
  bool option(const std::string &s) { return s.find("--") == 0; } // finding
  bool second(const std::string &s) { return s.find("--") == 1; }
  #define AT 0
  bool placed(const std::string &s) { return s.find("--") == AT; }
fixed: |
  #include <string>
  bool option(const std::string &s) { return s.rfind("--", 0) == 0; } // finding
  bool second(const std::string &s) { return s.find("--") == 1; }
  #define AT 0
  bool placed(const std::string &s) { return s.find("--") == AT; }
example-flags: [-std=c++11]
---
id: stream-text-to-test-emptiness
enabled: false
message: all the text of $stream is copied, only to be measured
help: Ask `tellp()`, or `view()` in C++20.
tags: [performance]
language: c++
match: [$stream.str().empty(), $stream.str().size(), $stream.str().length()]
where:
  - {on: $stream, type: [std::basic_ostringstream<$_>, std::basic_stringstream<$_>]}
  - not: {property: unevaluated}
examples: |
  #include <sstream>
  struct Name { const std::string &str() const; };
  bool copied(std::ostringstream &out) { return out.str().empty(); } // finding
  bool borrowed(Name &name) { return name.str().empty(); }
example-flags: [-std=c++11]
---
id: flush-in-loop
enabled: false
message: std::endl flushes the stream on every lap
help: Write '\n', and flush once after the loop if need be.
tags: [performance]
language: c++
match: $out << std::endl
where:
  - inside: [while ($_) $_, "for ($_; $_; $_) $_", "for ($_ $_ : $_) $_"]
    without: {use: opens-function()}
  - not: {property: unevaluated}
examples: |
  #include <ostream>
  void list(std::ostream &out, int n) {
    while (n--) out << n << std::endl; // finding
    out << std::endl;
  }
  void later(std::ostream &out) { while (out) [&] { out << std::endl; }; }
example-flags: [-std=c++11]
