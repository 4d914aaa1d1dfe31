// RUN: %python %S/Inputs/marks.py %s -- -std=c++20
// find brought: lib::length($_)
// find brief: abbreviation::open($_)
// find inner: abbreviation::detail::close($_)
// find byte: use(${x: lib::byte})
// find bytes: use(${x: lib::box<lib::byte>})
// find widget: use(${x: app::widget})
// find briefWidget: use(${x: abbreviation::widget})
// find appBox: use(${x: app::box<$_>})
// find count: use(${x: lib::text::count})
// find boxCount: use(${x: lib::box<long>::count})
// find id: use(${x: widget::id})
// find written: app::widget $w;
typedef unsigned char byte;
int length(const char *);
namespace lib {
using ::byte;
using ::length;
inline namespace v1 {
struct widget {
  using id = short;
};
template <class T> struct box {
  typedef unsigned long count;
};
void open(int);
namespace detail {
void close(int);
}
} // namespace v1
using text = box<char>;
} // namespace lib
namespace abbreviation = lib;
namespace app {
using lib::box;
using lib::widget;
} // namespace app
namespace other {
struct widget {};
void open(int), close(int);
int length(const char *);
} // namespace other
template <class T> void use(const T &);

void test(unsigned char c, lib::box<unsigned char> cs, lib::text t,
          lib::box<long>::count n, other::widget stranger) {
  length("a");      // brought
  lib::length("b"); // brought
  other::length("c");
  lib::open(1);          // brief
  abbreviation::open(2); // brief
  other::open(3);
  lib::detail::close(4); // inner
  other::close(5);
  lib::widget w; // written
  other::widget v;
  use(w);  // widget briefWidget
  use(c);  // byte
  use(cs); // bytes appBox
  use(t);  // appBox
  use(n);  // count boxCount
  use(1UL); // count
  use(short{}); // id
  use(stranger);
  use('c');
}
