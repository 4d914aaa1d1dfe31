// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: storage::disk::flush($X)
// A qualified name matches through a namespace alias, a using-declaration and a using-directive.
namespace storage::disk { void flush(int); }
namespace screen { void flush(int); }
namespace sd = storage::disk;
void spelled() { storage::disk::flush(1); } // M
void aliased() { sd::flush(2); } // M
void declared() {
  using sd::flush;
  flush(3); // M
}
void directed() {
  using namespace storage;
  disk::flush(4); // M
}
void unrelated() {
  namespace sd = screen;
  sd::flush(5);
}
