#include "text.h"

bool compare(int a, int b) { return a == a || a == b; }

int dangle(int *p, int *q) {
  free(p);
  free(q);
  q = nullptr;
  return *p + *q;
}

int measure(Text t) { return t.length() + t.size(); }

void expandsToNothing(int a, int b) {
  SAME(a, a);
  SAME(a, b);
}

unsigned long shift(unsigned long n) { return (n << 4 * 4) + (n << 15); }

bool suppressed(int a) {
  bool r = a == a; // NOLINT(unify-self-comparison)
  // NOLINTNEXTLINE
  r |= a == a;
  // NOLINTBEGIN(unify-*)
  r |= a == a;
  // NOLINTEND(unify-*)
  return r || a == a; // NOLINT(unify-length)
}
