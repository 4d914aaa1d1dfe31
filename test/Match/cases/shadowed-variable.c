// RUN: %python %S/../Inputs/marks.py %s -- -std=gnu17
// find M: if ($P) { $$$BODY return *$P; }
// A repeated variable must refer to the same declaration, so a shadowing local of the same name does not unify.
int hits;
int fetch(int *slot, int *spare) {
  if (slot) { // M
    hits++;
    return *slot;
  }
  if (spare) {
    int *spare = &hits;
    return *spare;
  }
  if (spare) {
    hits--;
    return *slot;
  }
  return 0;
}
