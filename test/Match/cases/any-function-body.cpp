// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: void rewind($$$PARAMS) { $$$BODY }
// List variables cover any parameter list and any body, including empty ones, but a bare prototype has no body.
int cursor;
void rewind() {} // M
void rewind(int to) { cursor = to; } // M
static void rewind(int to, bool wrap) { // M
  if (wrap) to %= 64;
  cursor = to;
}
void rewind(long to);
int rewind(char mark) { return cursor = mark; }
void rewind_all() { rewind(0, true); }
