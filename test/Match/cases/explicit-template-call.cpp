// RUN: %python %S/../Inputs/marks.py %s -- -std=c++20
// find M: decode<$T>($X)
// A templated call matches whether or not its name or its template argument is qualified.
namespace wire::v2 {
struct Frame {};
template <class T> T decode(int);
template <class T> T decode(int, int);
}
struct Reader { template <class T> T decode(int); };
void run(Reader r, int fd) {
  wire::v2::decode<long>(fd); // M
  wire::v2::decode<wire::v2::Frame>(fd); // M
  using namespace wire::v2;
  decode<Frame>(fd); // M
  decode<wire::v2::Frame>(fd + 1); // M
  decode<long>(fd, 8);
  r.decode<long>(fd);
}
