// RUN: %python %S/Inputs/marks.py %s -- -std=c++20
// find any: open($x)
// find scoped: io::open($x)
// find global: ::open($x)
// find member: $o.open($x)
// find twice: $a == $a
// find zero: wait(0)
void open(int), wait(long);
namespace sys::io {
inline namespace v1 {
void open(int);
}
int limit;
} // namespace sys::io
namespace brief = sys::io;
struct file {
  int size;
  void open(int);
  bool full() { return size == this->size; } // twice
};

bool test(file f, file *g, int limit) {
  open(1);          // any global
  sys::io::open(2); // any scoped
  brief::open((3)); // any{x=3} scoped
  f.open(4);        // member{o=f; x=4}
  g->open(5);
  wait(0x0UL); // zero
  wait(0.0);
  wait('\0');
  if (brief::limit == sys::io::limit) // twice
    return limit == brief::limit;
  return f.size + 1 == (f.size + 1) || f.size == g->size; // twice{a=f.size + 1}
}
