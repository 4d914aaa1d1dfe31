// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: subscribe([&](int $P) { $$$BODY })
// A lambda can be written in a pattern, and its capture default and parameter type both count.
template <class F> void subscribe(F) {}
void plain(int);
void wire(int sum) {
  subscribe([&](int n) { sum += n; }); // M
  subscribe([&](int code) { // M
    plain(code);
    sum = 0;
  });
  subscribe([=](int n) { plain(sum + n); });
  subscribe([&](char c) { sum += c; });
  subscribe(plain);
}
