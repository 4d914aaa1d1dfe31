// What a macro declares is not assigned to, though it reads so.
// RUN: %python %S/../Match/Inputs/marks.py %s --
// find assigned: $_ = $_
// find statement: $_ = $_;
// find pasted: DEFINE(int, $_) = $_;
#define DEFINE(type, name) static type name
#define TWICE(type, name) extern type name; type name
#define AT(array, index) array[index]
DEFINE(int, first) = 1; // pasted
TWICE(int, second) = 2;
void f(int *p) {
  DEFINE(int, third) = 3; // pasted
  AT(p, 1) = 4; // assigned statement
}
