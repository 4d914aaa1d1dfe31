// Shuffling conditions changes neither the findings nor their bindings.
//
// RUN: for seed in 1 2 3 4 5; do \
// RUN:   %python %S/Inputs/shuffle.py $seed > %t.$seed.yaml; \
// RUN:   %exits 1 clang-unify check --format=json --rules=%t.$seed.yaml %s -- \
// RUN:     > %t.$seed.json && cmp %t.1.json %t.$seed.json || exit 1; done
// RUN: not cmp -s %t.1.yaml %t.2.yaml
// RUN: test $(wc -l < %t.1.json) -gt 100

int f(int, ...), g(int), h(int), use(int);
void run(int a, int b, int c) {
  f(g(a), h(a), h(b), g(2));
  if (a)
    f(h(a) + g(b), a + b, g(a));
  use(a);
  b = 3;
  if (b)
    f(b, g(b) * 2, h(2), 2 + c, g(c));
  f(g(3), c * 3);
  use(b);
  c = use(2);
  use(c);
}
