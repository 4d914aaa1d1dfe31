// RUN: %python %S/../Match/Inputs/marks.py %s --
// find result: $R $f(int $_)
// find pasted: API Widget(int size);
// find exported: API int $f($$$)
#define API __attribute__((visibility("default")))
#define COUNT int
struct Widget {
  API Widget(int size); // pasted
  template <class T> API Widget(int size, T = 0);
  API int grow(int by); // result{R=int} exported
  COUNT shrink(int by); // result{R=COUNT}
};
