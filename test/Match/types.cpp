// RUN: %python %S/Inputs/marks.py %s -- -std=c++20
// find pointer: use(${p: $_ *})
// find array: use(${a: $T[$n]})
// find box: use(${b: lib::box<$T>})
// find text: use(${s: lib::text})
// find size: use(${n: size})
// find exact: use(${n: int})
// find constant: use(${p: const $T *})
// find same: ${a: $T *} = ($_)allocate(sizeof($T))
// find written: unsigned $v = $e;
// find qualified: const $T $v = $e;
namespace lib {
inline namespace v2 {
template <class T, class Tag = void> struct box {};
}
using text = box<char>;
} // namespace lib
typedef unsigned long size;
template <class T> void use(const T &);
void *allocate(size);
struct node {};

void test(int *p, const char *name, lib::text t, const lib::box<char> &c, size s) {
  int cells[3];
  auto copy = p;
  use(p);               // pointer{p=p}
  use(copy);            // pointer{p=copy}
  use(name);            // pointer constant{T=char}
  use(cells);           // array{a=cells; T=int; n=3}
  use(t);               // box{T=char} text
  use(c);               // box{T=char} text
  use(lib::box<int>()); // box{T=int}
  use(s);               // size
  use(1UL);             // size
  use(1U);
  use(cells[0]); // exact
  node *n;
  n = (node *)allocate(sizeof(node)); // same{a=n; T=node}
  n = (node *)allocate(sizeof(node *));
  p = (int *)allocate(sizeof(node));
  unsigned int a = 1;      // written{v=a}
  const unsigned b = 2;    // written{v=b} qualified{T=unsigned}
  static unsigned d = 3, e = 4; // written{v=d} written{v=e}
  size f = 5;
  auto g = 6U;
}
