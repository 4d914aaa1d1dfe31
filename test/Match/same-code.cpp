// What a variable that is used twice takes for the same code.
// RUN: %python %S/Inputs/marks.py %s -- -std=c++20
// find branches: if ($c) $s else $s
// find uses: if ($c) { $_ $_ = 1; $s; } else { $_ $_ = 2; $s; }
// find arms: $c ? $x : $x
// find twice: pair($x, $x)
int next();
void use(int);
struct Two { int a, b; } two;
template <class A, class B> void pair(A, B);
void locals(int c, int t) {
  if (c) { int n = next(); use(n); } else { int n = next(); use(n); } // branches
  if (c) { int n = next(); use(n); } else { int n = next(); use(t); }
  if (c) { int n = next(); use(n); } else { int m = next(); use(m); }
  if (c) { int n = 1; use(n); } else { long n = 1; use(n); }
  if (c) { int t = 1; use(t); } else { int t = 2; use(t); }
  if (c) { use(t); int t = 1; } else { int t = 1; use(t); }
  if (c) for (int i = 0; i < t; i++) use(i); else for (int i = 0; i < t; i++) use(i); // branches
  if (c) { auto [a, b] = two; use(a); } else { auto [a, b] = two; use(a); } // branches
  if (c) { auto [a, b] = two; use(a); } else { auto [b, a] = two; use(a); }
  pair([k = t](int n) { return n + k; }, [k = t](int n) { return n + k; }); // twice
}
void numbers(int c, int n, long long mask) {
  use(c ? 1 << n : 0x1 << n); // arms
  use(c ? 1 << n : 1LL << n);
  use(c ? mask & (1 << n) : mask & (1LL << n));
  use(c ? n < 1 : n < 1U);
  use(c ? -1 : -1U);
  pair(0, 0UL); // twice
}
