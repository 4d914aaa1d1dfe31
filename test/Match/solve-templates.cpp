// RUN: %python %S/Inputs/marks.py %s --solve-templates -- -std=c++20
// RUN: clang-unify search --solve-templates 'pair<bool, char *>' %s -- -std=c++20 | FileCheck %s
// RUN: %exits 1 clang-unify search 'list<bool>' %s -- -std=c++20
// find bools: list<bool>
// find mixed: pair<bool, char *>
// find alike: pair<$A, $A>
// find typed: ${x: float} == $_
template <class T> struct list {};
template <class A, class B> struct pair {};

template <class T, class U> bool test(T t, int n) {
  list<T> a; // bools
  list<int> b;
  list<T *> c;
  // CHECK: solve-templates.cpp:[[@LINE+2]]:3: warning:
  // CHECK: when T = bool, U = char
  pair<T, U *> d; // mixed alike
  // One parameter cannot take two values, nor hold itself.
  pair<T, T> e; // alike
  pair<T, T *> f;
  return t == 1 || n == 1; // typed{x=t}
}
