// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: struct $C { $$$BEFORE void close(); $$$AFTER };
// A member is found at any position in a class body, with or without extra specifiers.
struct Only { void close(); }; // M
struct Middle { // M
  int fd;
  void close();
  bool is_open() const;
};
struct Dynamic { // M
  long size;
  virtual void close() noexcept;
};
struct WithArg { void close(int how); };
struct WithResult { int close(); };
struct Later;
