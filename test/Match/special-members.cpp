// RUN: %python %S/Inputs/marks.py %s -- -std=c++20
// find destroys: ~$C() { $$$ }
// find named: File::~File()
// find copies: $C(const $C &$other)
// find numbered: File(int $fd)
// find any: File::File($$$)
// find converts: operator bool() const { $$$ }
// find sealed: class $C final
// find product: $f($a * $b)
struct File {
  File(int fd);            // numbered{fd=fd} any
  File(const File &other); // copies{C=File} any
  File(File *parent);      // any
  ~File();                 // named
  operator bool() const;
};
File::File(int number) {} // numbered{fd=number} any
File::~File() {}          // destroys{C=File} named
File::operator bool() const { return true; } // converts

class Pipe final { // sealed{C=Pipe}
  Pipe(const File &from);
  ~Pipe() {} // destroys{C=Pipe}
};
class Open {};
File make(int a) { return File(a * 2); } // product
