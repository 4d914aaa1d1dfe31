// RUN: %python %S/Inputs/marks.py %s -- -std=gnu17
// find guard: if ($c) return $v;
// find both: if ($c) $s else $s
// find pair: take($l); $$$between drop($l);
// find loop: for ($$$; $$$; $$$) $body
// find full: for ($a; $b; $c) $body
// find label: case $n: return $_;
// find dots: log_all(..., 0)
void take(int), drop(int), work(void), log_all(int, ...);

int test(int a, int b) {
  if (a) // guard{c=a; v=1}
    return 1;
  if (b) { return 2; } else { work(); } // guard{v=2}
  if (a > b) { work(); return 3; }
  if (a < b) work(); else { work(); } // both
  if (a != b) take(a); else take(b);
  take(a); // pair{l=a; between=work();}
  work();
  drop(a);
  take(b);
  { drop(b); }
  for (;;) break;                   // loop{body=break;}
  for (a = 0; a < b; a++) continue; // loop full{b=a < b}
  switch (a) {
  case 1:
  case 2: // label{n=2}
    return 4;
  }
  log_all(0);       // dots
  log_all(1, 2, 0); // dots
  log_all(0, 1);
  return 0;
}
