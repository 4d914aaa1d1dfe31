// The built-in rules are about code that runs, and report nothing in an operand
// that only gives a type.
// RUN: %exits 1 clang-unify check --select='*,-tag:project' %s -- | grep warning: \
// RUN:   | grep -oP 'unify-\K[a-z-]+' | sort -u | xargs | FileCheck %s
// RUN: sed 's/^  (/  (void)sizeof(/' %s > %t.cpp
// RUN: clang-unify check --select='*,-tag:project' %t.cpp --

// CHECK: always-unequal chained-comparison memset-arguments-swapped
// CHECK-SAME: needless-conditional not-before-mask redundant-expression
// CHECK-SAME: result-ignored same-buffer-twice string-compared-by-address
// CHECK-SAME: use-nullptr
#include <string.h>
struct Queue { bool empty() const; };
void f(char *p, int n, bool b, Queue q) {
  (n != 1 || n != 2);
  (0 < n < 9);
  (memset(p, n, 0));
  (b ? true : false);
  (!n & 4);
  (p - p);
  (q.empty(), 0);
  (strcmp(p, p) < 0);
  (p == "text");
  (p = NULL);
}
