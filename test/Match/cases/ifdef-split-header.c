// RUN: %python %S/../Inputs/marks.py %s -- -std=gnu17
// find M: audit($WHO, $WHAT)
// A body shared by two conditional headers is searched, and inactive branches are not.
void audit(int who, int what);
#ifdef CASE_HAS_EXTRA_FLAGS
int serve(int user, int op, int flags) {
  audit(user, flags);
#else
int serve(int user, int op) {
#endif
  audit(user, op); // M
#if 0
  audit(user, -1);
#else
  audit(user, 0); // M
#endif
  return op;
}
