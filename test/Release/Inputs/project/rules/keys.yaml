# Each key of a rule and of a helper.
id: old-drop
severity: error
message: drop($p) costs $$5; release ${p} instead
help: |
  drop is going away.

  release takes the flags too.
tags: [migration, api]
language: c
match: drop($p)
fix: release($p, 0)
includes: ['"../include/pool.h"', <stddef.h>]
example-flags: [-DITEM=item]
examples: |
  #include <stddef.h>
  #include "../include/pool.h"
  void f(struct ITEM *it) { drop(it); } // finding
fixed: |
  #include <stddef.h>
  #include "../include/pool.h"
  void f(struct ITEM *it) { release(it, 0); }
---
helper: used-after($p, $use)
help: Binds a later use of $p.
where: {reaches: ['*$p', $p->$_], without: $p = $_, as: $use}
---
id: late-use
message: $p is used after it was dropped
tags: memory
language: [c, cpp]
match: [drop($p), 'release($p, $_)']
where:
  - use: used-after($p, $use)
at: $use
examples: |
  void drop(int *);
  int bad(int *p) { drop(p); return *p; } /* finding */
  int good(int *p, int *q) { drop(p); p = q; return *p; }
---
id: stops
severity: note
macros: true
match: stop()
---
id: list-of-bool
language: c++
enabled: false
solve-templates: true
match: list<bool>
