# These read every unit, even in a check of one file, so none is on by default.

# The function $f may be called by code that does not name it.
helper: called-unnamed($f)
where:
  - any:
      - {on: $f, property: [virtual, system, from-macro]}
      - {on: $f, regex: '(^|::)(main$|operator\b)'}
      - all:
          - {on: $f, in: this-file, declaration: "[[$attribute]] $_ $_($$$)"}
          - {on: $attribute, regex: '^_*(used|unused|maybe_unused|constructor|destructor|weak)_*$'}
---
helper: in-source-file()
where:
  - {file: ["*.c", "*.cc", "*.cpp", "*.cxx", "*.c++", "*.C"]}
---
id: unused-function
enabled: false
message: nothing in the project uses $f
help: >-
  Remove it, unless other projects call it, or code that this build leaves out.
tags: [project, CWE-561]
match: $_ $f($$$) { $$$ }
at: $f
where:
  # The static functions of a header are offered, as its macros are.
  - any: [use: in-source-file(), not: {on: $f, property: internal}]
  - not: {anywhere: $f}
  - not: {use: called-unnamed($f)}
examples: |
  int called(void) { return 1; }
  int pointed_at(void) { return 2; }
  int lonely(void) { return called(); } // finding
  int (*const table[])(void) = {pointed_at};
  __attribute__((constructor)) static void start(void) {}
  static void release(int *n) {}
  int main(void) { __attribute__((cleanup(release))) int n = 0; return n; }
---
id: could-be-static
enabled: false
message: only this file declares and uses $f, so it can be static
help: >-
  A static function cannot clash with one of another file, and the compiler can
  tell when it falls out of use.
tags: [project]
match: $_ $f($$$) { $$$ }
at: $f
where:
  - use: in-source-file()
  - not: {use: called-unnamed($f)}
  - not: {on: $f, property: [internal, public, protected, private]}
  - not: {inside: "struct $_ { $$$ }"}
  - not: {inside: "class $_ { $$$ }"}
  - {anywhere: $f}
  - not: {anywhere: $f, in: other-file}
  - not: {on: $f, declaration: "$_ $_($$$);", in: other-file}
examples: |
  int helper(void) { return 1; } // finding
  static int private_helper(void) { return 2; }
  int entry(void) { return helper() + private_helper(); }
---
# $definition defines $x, with a type that the subject agrees with.
helper: agrees-with($definition)
where:
  - any:
      - all: [{type: $T}, {on: $definition, type: $T}]
      - all: [{type: "$E[]"}, {on: $definition, type: "$E[]"}, {regex: '\[\s*\]'}]
      # In C, empty brackets say nothing of the parameters.
      - all: [{type: $R($$$)}, {on: $definition, type: $R($$$)}, {regex: '\(\s*\)\s*;?$'}]
---
id: declaration-mismatch
enabled: false
message: $x is defined with another type than it is declared with here
help: >-
  The linker goes by the name alone, so the code reads the wrong bytes. Declare
  it in one header, and include that where it is defined.
tags: [project, CWE-686]
match: ["$_ $x($$$);", "extern $_ $x;"]
at: $x
where:
  - not: {on: $x, property: [public, protected, private]}
  - {on: $x, declaration: ["$_ $_($$$) { $$$ }", $_ $_], in: other-file, as: $definition}
  - {on: $definition, property: definition}
  # Several programs of one build may each have their own.
  - not:
      - {on: $x, declaration: ["$_ $_($$$) { $$$ }", $_ $_], as: $other}
      - {on: $other, property: definition}
      - use: agrees-with($other)
examples: |
  extern int count;
  int count;
  int defined_elsewhere(long);
---
id: result-usually-used
enabled: false
message: nearly all other calls of $f use its result, and this one ignores it
help: Check the result, or cast it to void to show that it does not matter here.
tags: [project, CWE-252]
match: $f($$$)
where:
  - {property: discarded}
  - {result-used: "> 80"}
examples: |
  int save(int), note(int);
  int run(void) {
    if (save(1) || save(2) || save(3) || save(4) || save(5) || note(1))
      return 1;
    save(6); // finding
    note(2);
    return 0;
  }
