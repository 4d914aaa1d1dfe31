// RUN: %python %S/Inputs/marks.py %s -- -std=c++20
// find tested: if (<... ready($x) ...>) start($x);
// find passed: log($$$, <... secret ...>, $$$)
// find both: <... ready($_) ...> && <... secret ...>
// find nested: return <... ready(<... $v++ ...>) ...>;
// find whole: <... 77 ...>
// find self: $v = <... $v ...> + 1;
#define BOTH(a, b) ((a) && (b))
#define DROP(a) 0
int ready(int), secret;
void start(int), log(...);
struct User { int secret; };
int f(int a, int b, User u) {
  if (ready(a)) start(a);                        // tested{x=a}
  if (b > 0 && (ready(b) || ready(a))) start(a); // tested{x=a}
  if (BOTH(b, !ready(a))) start(a);              // tested
  if (int n = ready(a)) start(a);                // tested
  if (ready(b)) start(a);
  if (DROP(ready(a))) start(a);
  if (b) start(ready(b));
  log(1, secret);                  // passed
  log([] { return secret + 1; }()); // passed
  log(u.secret);
  a = !ready(1) && -secret;        // both
  a = secret && ready(1);
  a = -77;                         // whole whole whole
  a = a * 2 + 1;                   // self{v=a}
  a = b * 2 + 1;
  if (a) return 1 + ready(2 * b++); // nested{v=b}
  return ready(a) + b++;
}
