// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: $X * 8
// A template matches once whether it has no instantiation or several, and substituted arguments are not source text.
template <class T> T never_used(T v) { return v * 8; } // M
template <class T> T used_twice(T v) { return v * 8; } // M
template <int N> int by_param(int v) { return v * N; }
template <class T> struct Meter {
  T bits(T bytes) { return bytes * 8; } // M
};
long drive() {
  Meter<short> m;
  return used_twice(1) + used_twice(2L) + by_param<8>(3) + m.bits(4);
}
