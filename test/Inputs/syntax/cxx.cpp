// C++98 to C++23. Every term here must be found by its own text.
#include <compare>
#include <coroutine>
#include <initializer_list>
#include <new>
#include <typeinfo>

namespace outer::inner {
inline namespace v1 {
struct Empty {};
int version = 1;
} // namespace v1
} // namespace outer::inner
namespace { int hidden; }
namespace shorter = outer::inner;
using namespace outer;
using shorter::Empty;
extern "C" int puts(const char *);
extern "C" { int abs(int) noexcept; }

enum class Level : short { Low, High = 3 };
enum struct Opaque : int;
using Callback = void (*)(int, ...);
typedef int Empty::*Field;
long double operator""_km(long double n) { return n * 1000; }
unsigned long long operator""_n(const char *, decltype(sizeof 0) size) { return size; }

class Shape {
public:
  Shape() = default;
  Shape(const Shape &) = delete;
  explicit Shape(int sides, float scale = 1.5f) noexcept : sides(sides), scale{scale}, spare() {}
  Shape(std::initializer_list<int> all) : Shape(all.size()) {}
  virtual ~Shape();
  virtual double area() const = 0;
  virtual auto name() const & -> const char * { return R"x(a "raw" one)x"; }
  explicit operator bool() const { return sides != 0; }
  operator const int *() && { return &this->sides; }
  Shape &operator=(Shape &&) throw();
  int operator()(int a, int b) const;
  int operator[](int row, int column) const;
  Shape *operator->();
  Shape &operator++();
  int operator++(int);
  static void *operator new(decltype(sizeof 0) size);
  static void operator delete[](void *);
  friend int operator>>(const Shape &, int) { return 0; }
  friend struct Version;
  static constexpr int most = 8;
  static inline thread_local int made{0};

protected:
  int sides = 0;
  mutable float scale;
  unsigned spare : 4 = 1;
};
Shape::~Shape() {}
int Shape::operator()(int a, int b) const try { return a; } catch (...) { throw; }

struct [[nodiscard]] alignas(8) Square final : public virtual Shape, private Empty {
  using Shape::Shape;
  using enum Level;
  double area() const override { return Shape::most * sides; }
  [[maybe_unused]] int self(this Square &me) { return me.sides; }
};

struct Version {
  int major, minor;
  auto operator<=>(const Version &) const = default;
};

template <class T, int N = 2, typename... Rest> struct Box {
  typedef T value_type;
  template <class U> using Other = Box<U, N + 1>;
  template <class U> friend struct Peer;
  template <class U> explicit(N > 1) Box(U &&);
  Box() {}
  ~Box();
  template <class U> static U make() { return U(); }
  T items[N];
  static int count;
};
template <class T, int N, typename... Rest> Box<T, N, Rest...>::~Box() {}
template <class T, int N, typename... Rest> template <class U> Box<T, N, Rest...>::Box(U &&) : items{} {}
template <class T> struct Box<T *, 0> {};
template <> struct Box<void> { static const bool empty = true; };
template struct Box<char>;
extern template struct Box<short>;
template <class U> Box(U) -> Box<U>;
template <class T> constexpr bool is_small = sizeof(T) < 4;
template <> constexpr bool is_small<void> = false;
template <class T> T pick(T a) { return a; }
template <> int pick<int>(int a) { return -a; }
template <template <class, int, class...> class Holder, auto... Values>
int hold() { return Holder<int, 1>::count + sizeof...(Values); }

template <class T>
concept Addable = is_small<T> || requires(T a, const T &b) {
  a + b;
  typename T::value_type;
  { a == b } noexcept;
  requires sizeof(T) > 1;
};
template <class T, class U> concept Like = __is_same(T, U);
template <class T> concept Sized = requires(T t) { { t.size() } -> Like<int>; };
template <Addable T, Like<int> U> requires Sized<T> && (sizeof(U) > 2) void need(T, U);
template <class T> void trail(T) requires Addable<T>;
void brief(auto a, const Addable auto &b, auto... more);

template <class... Bases> struct All : Bases... {
  using Bases::operator()...;
  All(Bases... each) : Bases(each)... {}
};

template <class T, class... Args> decltype(auto) dependent(T t, T *p, Args &&...args) noexcept(noexcept(T())) {
  typename T::value_type first = T::template make<int>(), second(1, 2), third{t};
  typename T::template Other<long>::value_type *fourth = nullptr;
  t.template get<T>(args...);
  p->T::reset(static_cast<Args &&>(args)...);
  p->~T();
  if constexpr (is_small<T> && !Addable<T>)
    return (args + ... + 0) * (... && args) * (args, ...);
  else
    return T{first, typename T::value_type(second)} < pick<Box<Box<T>>>(t);
}

struct Task {
  struct promise_type {
    Task get_return_object();
    std::suspend_never initial_suspend();
    std::suspend_never final_suspend() noexcept;
    std::suspend_always yield_value(int);
    void return_value(int);
    void unhandled_exception();
  };
};
Task count(int n) {
  co_await std::suspend_always{};
  co_yield n + 1;
  co_return n;
}

consteval int early() { if consteval { return 1; } else { return 2; } }
constinit int ready = early();

int everything(Square &square, Shape *shape, Version a, Version b, int (Shape::*call)(int, int) const) {
  int plain(3), braced{4}, listed = {5}, zero = int(), cells[]{1, 2};
  Version copy(a), fresh{}, named{.major = 1, .minor{2}}, parens(1, 2), made = Version{1, 2};
  Square first(4), second{1, 2, 3}, third;
  Box deduced(1.0);
  const auto &[major, minor] = a;
  auto [left, right] = cells;
  int &&moved = static_cast<int &&>(plain);
  decltype(plain) same = unsigned(plain) + long{1} + auto(plain) + 1.5_km + "abc"_n;
  int *one = new int, *many = new int[plain](), *placed = ::new (cells) int{7};
  auto *odd = new (Callback[2]);
  delete one;
  ::delete[] many;
  for (const int &cell : cells)
    plain += cell;
  for (int i = 0; auto cell : {1, 2, 3})
    i -= cell;
  if (auto *found = dynamic_cast<Square *>(shape); found and not plain)
    return (found->*call)(1, 2) + (square.*call)(3, 4);
  while (int rest = plain--)
    square++, ++square;
  switch (Level level = Level::Low; level) {
  [[likely]] case Level::High:
    break;
  }
  if (a != b or a < b or (a <=> b) > 0) [[unlikely]]
    throw Version();
  try {
    square(1, 2), square[1, 2], square->area(), square >> 1, square.operator()(1, 2);
    shape->Shape::~Shape();
  } catch (const Version &error) {
  } catch (int) {
  }
  auto simple = [] {};
  auto full = [&, plain, twice = plain * 2, &alias = zero]<class T>(T n, auto... m) mutable noexcept -> long { return n; };
  auto by_copy = [=](int n = 1) constexpr { return n + plain; };
  static_assert(noexcept(simple()) || true, "text");
  const char16_t *wide = u"a😀", letter = u'é';
  return typeid(*shape) == typeid(Shape) ? *const_cast<int *>(cells) : *reinterpret_cast<char *>(&::hidden) + shorter::version;
}

#define TEST(suite, name) struct suite##name { void run(); }; void suite##name::run()
#define EXPECT(c) if (c) ; else square
#define THROWS(statement, type) try { statement; } catch (const type &) {}
#define TRY try
#define CATCH(x) catch (x)
#define EXPORT __attribute__((visibility("default")))
#define NODISCARD [[nodiscard]]
#define NOEXCEPT noexcept
#define OVERRIDE override
#define NO_COPY(T) T(const T &) = delete; T &operator=(const T &) = delete
#define TEMPLATE template <class T>
#define BEGIN_LIBRARY namespace library {
#define END_LIBRARY }
#define EMPTY

BEGIN_LIBRARY
class EXPORT Circle : Shape {
  NO_COPY(Circle);
  EXPORT explicit Circle(int) NOEXCEPT;
  NODISCARD double area() const NOEXCEPT OVERRIDE;
  template <class T> NODISCARD static T as();
  template <class T> EMPTY T get() const { return T(); }
};
TEMPLATE EXPORT T identity(T t) { return t; }
END_LIBRARY

TEST(Shapes, Work) {
  Square square;
  EXPECT(square.area() > 0) >> 3;
  THROWS(Version v = pick(Version()), Version)
  THROWS({ square++; square++; }, int)
  TRY { square++; } CATCH(Version &) { return; }
  try { square++; } CATCH(...) {}
}

template <template <class, class = void> class Reader> int read() { return Reader<int>::from(0); }
#define WHEN(c) int = (c)
template <class T, WHEN(!is_small<T>)> void large(T);
template <class T, WHEN(is_small<T>)> void little(T);
bool operator>=(Square &, int);
int (*pointer_result(int))(long);
struct _Reserved { EXPORT _Reserved() NOEXCEPT {} EXPORT void __reset(int __n) NOEXCEPT { switch (__n) case 0: default: return; } };
