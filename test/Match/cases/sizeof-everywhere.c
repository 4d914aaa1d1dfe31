// RUN: %python %S/../Inputs/marks.py %s -- -std=gnu17
// find M: sizeof($X)
// One variable covers type and expression operands of sizeof, with or without parentheses, also outside function bodies.
struct cell { long key; };
char scratch[sizeof(struct cell)]; // M
_Static_assert(sizeof(long) >= 4, "long is too narrow"); // M
unsigned long measure(struct cell *c) {
  unsigned long n = sizeof(*c); // M
  n += sizeof scratch; // M
  n += _Alignof(struct cell);
  const char *text = "sizeof(int)";
  return n + text[0];
}
