// Text alone reads what real C does with macros and #if.
// RUN: %python %S/../Match/Inputs/marks.py %s --read=text
// find DROP: drop($p)
// find LOOP: each_node($n, $list) $body
// find CAST: ($T)$x
// find MUL: $a * $b
// find SUB: $a - $b
// find LOCK: DEFINE_LOCK($name)
// find BODY: int $f($$$) { $$$ }
// find PAIR: first(); second();
#include "nowhere.h"

void drop(void *);
API_EXPORT(void)
drop(void *p);
static DEFINE_LOCK(one); // LOCK{name=one}
DEFINE_LOCK(two) // LOCK{name=two}
DEFINE_LOCK(three); // LOCK
BEGIN_DECLS

static int __cold MUST_CHECK start(struct node __shared *list, UNUSED int n) // BODY{f=start}
{
  item *first_item = list->head, *next;
  size_t room = (size_t)-1; // CAST{T=size_t}
  int less = (room) - n; // SUB
  each_node(it, list) // LOOP{n=it}
    drop(it); // DROP{p=it}
  each_node(it, list) { drop(it->a); } // LOOP DROP
  each_node(it, list) // LOOP
    *it = 0;
  ALLOW_THREADS
  drop(next); // DROP
  TRACE("no semicolon")
  drop((local_word char *)first_item); // DROP CAST
  /* drop(1) */ puts("drop(2)");
  return n * less; // MUL
}

int old_style(name, size) // BODY{f=old_style}
  char *name;
  int size;
{
  drop(name + size); // DROP{p=name + size}
}

#if WIDE
int split(wchar_t *s) { // BODY
#elif NARROW
int split(char *s, int mode) { // BODY
#else
int split() { // BODY
#endif
  first(); // PAIR
#ifdef A
  first(); // PAIR
#else
  second();
#endif
  second();
#ifdef OLD
  if (drop(1)) { // DROP
#else
  if (ready
#ifndef QUICK
      && drop(2) // DROP
#endif
  ) {
#endif
    drop(3); // DROP
  }
}

void many(void) {
#if N == 1
  drop(1); // DROP
#elif N == 2
  drop(2); // DROP
#elif N == 3
  drop(3); // DROP
#elif N == 4
  drop(4); // DROP
#elif N == 5
  drop(5); // DROP
#elif N == 6
  drop(6); // DROP
#elif N == 7
  drop(7); // DROP
#else
  drop(8); // DROP
#endif
}

#if 0
This isn't code, and has a { too many.
#endif

void broken(void) {
  int x = @ drop(1) @; // DROP
  if (x is drop(2)) drop(3); // DROP{p=2} DROP{p=3}
  struct pair table[] = {{drop(4), 1}, what ever 3, {drop(5)}}; // DROP DROP
}
#define DISPOSE(x) do { if (x) drop(x); } while (0) // DROP{p=x}
#define NAMED(x) drop(prefix_##x) // DROP{p=prefix_##x}
#define FIELDS .a = drop(1), .b = 2 // DROP
#if drop(1)
#endif
