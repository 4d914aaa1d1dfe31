// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: $A == $B
// Only a written equality matches, built-in or overloaded, and not one the compiler derives from a defaulted or rewritten operator.
#include <compare>
struct Version {
  int major, minor;
  auto operator<=>(const Version &) const = default;
};
int order(Version x, Version y) {
  if (x == y) return 0; // M
  if (x.major == y.major) return 1; // M
  if (x != y) return 2;
  if (x < y) return 3;
  return 4;
}
