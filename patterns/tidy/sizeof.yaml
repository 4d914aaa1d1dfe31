id: sizeof-constant
message: this is the size of the type of $n, not its value
help: >
  sizeof of a number gives the size of an int or a long, whatever the number
  is. Use the number itself, or name the type.
tags: [bugs, CWE-131]
match: sizeof($n)
where:
  - {property: literal integer, on: $n}
  - not: {regex: "'|^(true|false)$", on: $n}
examples: |
  #define LENGTH 64
  void clear(void *, unsigned long);
  void f(void) {
    char buffer[LENGTH];
    clear(buffer, sizeof(LENGTH)); // finding
    clear(buffer, sizeof(buffer));
    clear(buffer, sizeof("abc") + sizeof('a'));
  }
---
id: sizeof-address
message: this is the size of a pointer, not of what $p points to
help: >
  `this`, an address and an array with an offset are all pointers, so sizeof
  gives 4 or 8. Apply it to the object.
tags: [bugs, CWE-467]
match: sizeof($p)
where:
  - {is: [this, "&$_", "${_: $_[$_]} + $_"], on: $p}
  - {type: $T *, on: $p}
  - not: {type: $_($$$), on: $T}
examples: |
  void clear(void *, unsigned long);
  struct Point { int x, y; };
  void f(struct Point p) {
    char name[16];
    clear(&p, sizeof(&p));             // finding
    clear(name + 1, sizeof(name + 1)); // finding
    clear(&p, sizeof(p));
    clear(name, sizeof(&f));
  }
---
id: sizeof-of-size
message: this applies sizeof to a size, or multiplies two sizes
help: >
  sizeof(sizeof(x)) is the size of size_t, and a product of two sizes counts
  the bytes twice. One sizeof is probably meant to be a count.
tags: [bugs, CWE-131]
match:
  - sizeof(sizeof($_))
  - sizeof($_) * sizeof($_)
  - $_ * sizeof($_) * sizeof($_)
examples: |
  int table[8];
  unsigned long a = sizeof(sizeof(table));       // finding
  unsigned long b = sizeof(table) * sizeof(int); // finding
  unsigned long c = sizeof(table) / sizeof(table[0]) * sizeof(long);
---
id: sizeof-pointer-as-array
message: $p is a pointer, so this is not the number of its elements
help: >
  sizeof(a) / sizeof(a[0]) counts the elements of an array. For a pointer, or
  a parameter written as an array, it divides the size of the pointer. Pass
  the count along with it.
tags: [bugs, CWE-467]
macros: true
match:
  - "sizeof(${p: $_ *}) / sizeof(*$p)"
  - "sizeof(${p: $_ *}) / sizeof($p[$_])"
  - "sizeof(${p: $T *}) / sizeof($T)"
where:
  - {property: expression, on: $p}
examples: |
  #define COUNT(a) (sizeof(a) / sizeof((a)[0]))
  int table[8];
  int f(int values[8]) { return COUNT(values); }       // finding
  int g(int *p) { return sizeof(p) / sizeof(int); }    // finding
  int h(void) { return COUNT(table); }
