// RUN: %python %S/Inputs/marks.py %s -- -std=c++23
// find conversion: operator $T()
// find toInt: operator int()
// find call: $f($x)
// find atomic: _Atomic($T)
// find likely: if ($_) [[likely]] $s
// find mention: ${c: char}
struct number {
  operator long();      // conversion{T=long}
  operator int() const; // conversion{T=int} toInt
};
int positive(int);
_Atomic(int) counter; // atomic{T=int}
_BitInt(8) small;

void test(int n, char letter) {
  [[assume(positive(n))]]; // call{f=positive}
  auto copy = [letter] {}; // mention
  if (n) [[likely]] n++; // likely{s=n++;}
  if (n) n--;
  auto reference = [&letter] {};
}
