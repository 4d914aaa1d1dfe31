// RUN: %python %S/../Inputs/marks.py %s -- -std=gnu17
// find M: char *$F($$$PARAMS) { $$$BODY }
// Old-style and prototype-style definitions returning a pointer are the same kind of declaration.
#pragma clang diagnostic ignored "-Wdeprecated-non-prototype"
char *advance(text, by) // M
  char *text;
  int by;
{
  return text + by;
}
char *retreat(char *text, int by) { return text - by; } // M
int first(text)
  char *text;
{
  return *text;
}
char *declared_only(int);
