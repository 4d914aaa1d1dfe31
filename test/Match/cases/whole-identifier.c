// RUN: %python %S/../Inputs/marks.py %s -- -std=gnu17
// find M: copy($DST, $SRC)
// A name matches a whole identifier, whatever the spacing, and a plain call is not a member call.
int copy(char *, char *);
int safe_copy(char *, char *);
int copy_fast(char *, char *);
struct ops { int (*copy)(char *, char *); };
int move_all(struct ops *o, char *a, char *b) {
  int n = copy(a,b); // M
  n += !copy ( b , a ); // M
  n += safe_copy(a, b);
  n += copy_fast(a, b);
  n += o->copy(a, b);
  return n;
}
