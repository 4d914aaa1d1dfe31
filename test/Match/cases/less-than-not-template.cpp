// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: if ($A = $B) $S
// Two comparisons in one condition are not template brackets followed by an assignment.
#pragma clang diagnostic ignored "-Wparentheses"
struct Span { int from, to; };
int poll();
int check(Span s, Span *t, int cap) {
  if (cap = poll()) return 1; // M
  if (s.from = t->to) { return 2; } // M
  if (s.from < 2 || t->to >= cap) return 3;
  if (t->from < 9 && cap >= 7) { return 4; }
  if (cap == poll()) return 5;
  return 0;
}
