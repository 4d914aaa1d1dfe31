// RUN: %python %S/Inputs/marks.py %s --equivalents -- -std=c++20
// find null: $p == NULL
// find live: $p != nullptr
// find less: $a < $b
// find zero: count == 0
// find guarded: if ($p) release($p);
// find branches: if ($x == $y) yes(); else no();
// find ordered: if (count >= $n) yes(); else no();
// find picked: $c ? 1 : 2
// find bytes: allocate($n * sizeof($T))
// find next: $p->next
// find minus: count - $n
#include <stddef.h>
struct Node { Node *next; };
struct Handle { bool operator!() const; explicit operator bool() const; };
void yes(), no(), use(bool), release(void *), allocate(size_t);
void pointers(char *p, int n, Handle h) {
  use(p == NULL);     // null{p=p}
  use(NULL == p);     // null{p=p}
  use(p == nullptr);  // null{p=p}
  use(0 == p);        // null{p=p}
  use(!p);            // null{p=p}
  use(!n);
  use(!h);
  use(n == 0);
  use(NULL != p);     // live{p=p}
  use(p && n);        // live{p=p}
  use(!(p == NULL));  // live{p=p} null
  release(p ?: p + 1);
  if (p) release(p);         // live guarded{p=p}
  if (p != NULL) release(p); // live guarded{p=p}
  if (!p) release(p);        // null
  if (h) release(p);
}
void numbers(int count, int n, double x, double y) {
  use(n < 1);      // less{a=n; b=1}
  use(1 > n);      // less{a=n; b=1}
  use(!(n >= 1));  // less{a=n; b=1}
  use(!(x >= y));
  use(n <= 1);
  use(!count);     // zero
  use(0 == count); // zero
  use(count != 0);
  allocate(sizeof(Node) * n); // bytes{n=n; T=Node}
  allocate(sizeof(Node) + n);
  use(count - n);  // minus
  use(n - count);
  use(!n ? 2 : 1); // picked{c=n}
  use(!n ? 2 : 3);
  if (x == y) yes(); else no();      // branches
  if (x != y) no(); else { yes(); }  // branches{x=x; y=y}
  if (!(x == y)) no(); else yes();   // branches
  if (x == y) no(); else yes();
  if (x != y) no();
  if (count < n) no(); else yes();   // ordered{n=n} less
  if (count < x) no(); else yes();   // less
}
Node *members(Node *p, Node q) {
  (*p).next = q.next; // next{p=p}
  return p->next;     // next
}
