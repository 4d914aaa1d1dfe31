id: suspicious-string-compare
message: the result of $f is only negative, zero or positive
help: >
  strcmp and its kin may return any negative or positive number, so a
  comparison with 1 or -1 works only by chance. Compare with 0.
tags: [bugs, CWE-253]
match: [$f($$$) == $n, $f($$$) != $n, $n == $f($$$), $n != $f($$$)]
where:
  - use: compares-strings($f)
  - {value: "!= 0", on: $n}
  - not: {property: unevaluated}
examples: |
  #include <string.h>
  int after(const char *a, const char *b) { return strcmp(a, b) == 1; } // finding
  int before(const char *a, const char *b) { return strcmp(a, b) < 0; }
  int single(const char *a) { return strlen(a) == 1; }
---
id: implicit-string-compare
enabled: false
message: $f is true when its arguments differ; compare it with 0
help: >
  `if (strcmp(a, b))` reads as a test for equality and is the opposite.
tags: [style]
match: $f($$$args)
where:
  - use: compares-strings($f)
  - property: condition
  - not: {inside: "!$_", directly: true}
  - not: {property: unevaluated}
fix: $f($$$args) != 0
examples: |
  #include <string.h>
  int f(const char *a) { return strcmp(a, "x") ? 1 : 0; } // finding
  int g(const char *a) { return !strcmp(a, "x"); }
  int order(const char *a, int tie) { return strcmp(a, "x") ?: tie; }
  #ifdef __cplusplus
  struct Result {};
  Result operator&&(int, Result);
  Result chained(const char *a) { return strcmp(a, "x") && Result(); }
  #endif
fixed: |
  #include <string.h>
  int f(const char *a) { return strcmp(a, "x") != 0 ? 1 : 0; }
  int g(const char *a) { return !strcmp(a, "x"); }
  int order(const char *a, int tie) { return strcmp(a, "x") ?: tie; }
  #ifdef __cplusplus
  struct Result {};
  Result operator&&(int, Result);
  Result chained(const char *a) { return strcmp(a, "x") && Result(); }
  #endif
---
helper: compares-strings($f)
where:
  - on: $f
    is: [strcmp, strncmp, strcasecmp, strncasecmp, memcmp, wcscmp, wcsncmp,
         wcscasecmp, wmemcmp]
---
id: strlen-plus-one
message: the 1 belongs outside the call of $length
help: >
  strlen(s + 1) is one less than the length, where one more is needed for the
  terminator. The buffer is two bytes too short.
tags: [memory, CWE-131]
match: $length($s + 1)
where:
  - {is: [strlen, wcslen], on: $length}
  # Whatever is added or worked out on the way may be the room for the terminator.
  - inside: [malloc($_), alloca($_), "calloc($_, $_)", "realloc($_, $_)", "new $_[$_]"]
    without: [$_ + $_, "$_ ? $_ : $_", all: [is: $_($$$), not: {property: from-macro}]]
  - not: [{has: $s + 1, as: $sum}, {on: $sum, use: has-configured-operand()}]
  - not: {property: unevaluated}
fix: $length($s) + 1
fix-if:
  - not: {use: calls-own-function()}
examples: |
  #include <stdlib.h>
  #include <string.h>
  void *f(const char *s) { return malloc(strlen(s + 1)); } // finding
  void *g(const char *s) { return malloc(strlen(s + 1) + 1); }
  size_t h(const char *s) { return strlen(s + 1); }
  #define SKIP 1
  void *doubled(const char *s) { return malloc(strlen(s + 1) * 2 + 1); }
  void *sized(const char *s) { return malloc(abs((int)strlen(s + 1))); }
  void *skipped(const char *s) { return malloc(strlen(s + SKIP)); }
fixed: |
  #include <stdlib.h>
  #include <string.h>
  void *f(const char *s) { return malloc(strlen(s) + 1); }
  void *g(const char *s) { return malloc(strlen(s + 1) + 1); }
  size_t h(const char *s) { return strlen(s + 1); }
  #define SKIP 1
  void *doubled(const char *s) { return malloc(strlen(s + 1) * 2 + 1); }
  void *sized(const char *s) { return malloc(abs((int)strlen(s + 1))); }
  void *skipped(const char *s) { return malloc(strlen(s + SKIP)); }
---
id: redundant-c-str
language: c++
message: $call turns a string into a C string, only to measure it again
help: >
  Going through a C string costs a strlen, and cuts the text at its first null
  character. Pass the string itself.
tags: [performance]
match: ["${s: std::string}.c_str()", "${s: std::string}.data()",
        "${s: std::string *}->c_str()"]
where:
  - is: $call
  - directly: true
    inside: [std::string($call), std::string $_ = $call;, std::string $_($call);,
             "${_: std::string} = $call", "${_: std::string} += $call",
             "${_: std::string} + $call", "$call + ${_: std::string}",
             "${_: std::string} == $call", "${_: std::string} != $call",
             "${_: std::string}.append($call)", "${_: std::string *}->append($call)",
             "${_: std::string}.assign($_.c_str())", "${_: std::string}.compare($call)",
             "${_: $_(const std::string &, $$$)}($call, $$$)",
             "${_: $_($_, const std::string &, $$$)}($_, $call, $$$)"]
    as: $user
  - not: {on: $user, property: own-operator}
  - not: {property: unevaluated}
  # A string that meets its own C string is cut at a null character, or tested for one.
  - not:
      inside: [$s = $call, "*$s = $call", $s = std::string($call), $s == $call, $s != $call,
               "*$s == $call", "*$s != $call", $s.compare($call), $s.assign($call)]
examples: |
  #include <string>
  int puts(const char *), show(const std::string &, const char *);
  void f(std::string &a, const std::string &b) {
    a += b.c_str();               // finding
    std::string copy = b.c_str(); // finding
    show(b.c_str(), "");          // finding
    show(a, b.c_str());
    a.append(b.c_str(), 2);
    a.assign(b.data()); // b is a buffer, and its text ends at a null character
    a += std::to_string(puts(b.c_str()));
  }
  bool cut(std::string &s, std::string *p) {
    s = s.c_str();
    s = std::string(s.c_str());
    *p = p->c_str();
    s.assign(s.c_str());
    return s != s.c_str();
  }
