// RUN: %python %S/../Match/Inputs/marks.py %s -- -std=gnu17
// find same: CHECK_EQ($a, $a)
// find null: $p == NIL
// find each: EACH($i, $n) $body
// find expanded: report($x)
// find body: if (ready) $s
// find typed: CHECK_EQ(${a: char *}, $_)
// find api: API $T $f($$$) { $$$ }
// find type: long
// find nothing: IGNORE($x)
// find nested: LIMIT
// find c: delete($p)
#define NIL ((void *)0)
#define LIMIT 8
#define API static
#define IGNORE(x)
#define CHECK_EQ(a, b) do { if ((a) != (b)) report(a == b); } while (0)
#define EACH(i, n) for (int i = 0; i < (n); ++i)
#define WARN(x) ({ int r = (x); r; })
void report(int), delete(void *);

API long first(char *s) { return s == NIL; } // api{T=long; f=first} type null{p=s}
static char *second(char *s, int n, int ready) {
  CHECK_EQ(n + 1, n + 1); // same{a=n + 1} expanded
  CHECK_EQ(s, NIL);       // typed{a=s} expanded null
  CHECK_EQ(LIMIT, 8);     // nested expanded
  EACH(k, LIMIT)          // each{i=k; n=LIMIT; body=n++;} nested
    n++;
  for (int k = 0; k < n; ++k) {}
  if (ready) WARN(n); // body{s=WARN(n);}
  IGNORE(report(n));  // nothing{x=report(n)}
  delete(s);          // c
#if 0
  report(LIMIT);
#endif
  return s == 0 ? s : 0;
}
