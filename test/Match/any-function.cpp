// RUN: %python %S/Inputs/marks.py %s -- -std=c++20
// find any: $$$ $f($$$) { $$$ }
// find pointer: Box(Log *$p)
// find reference: Box(Log &$p, $$$)
// find nested: Box(List<Log> $p)
struct Log {};
template <class T> struct List {};
struct Box {
  Box(Log *log);            // pointer
  Box(Log &log, int size);  // reference
  Box(List<Log> all);       // nested
  Box(int size) {}          // any{f=Box}
  ~Box() {}                 // any{f=~Box}
  operator bool() const { return true; } // any
  static int *find() { return 0; }       // any{f=find}
  void declared();
};
Box::Box(Log *log) {} // pointer any
