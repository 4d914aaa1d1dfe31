// RUN: rm -rf %t && split-file %s %t && cd %t
// RUN: %exits 1 clang-unify check --rules=rule.yaml a.c -- | FileCheck %s

// CHECK: a.c:3:5: error: 1 + 2 and "%0 $x", 3 cost $5, $x, ints [unify-m]

//--- rule.yaml
id: m
severity: error
message: |
  $x and $$$rest cost $5,
  $$x, ${T}s
match: "f(${x: $T}, $$$rest)"
at: $x
//--- a.c
void f(int, ...);
void g(void) {
  f(1 +
    2, "%0 $x", 3);
}
