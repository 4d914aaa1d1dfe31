// C89 to C23 and GNU C. Every term here must be found by its own text.
#include <stdarg.h>
#include <stddef.h>

typedef unsigned long long wide, *wide_ptr;
typedef int (*compare)(const void *, const void *);
typedef void handler(int);
typedef struct { int x, y; } point;
typedef union number { long whole; double real; } number;
struct later;
struct packet {
  unsigned kind : 3, : 2, last : 1;
  struct later *next, **back;
  union { int id; char tag[4]; };
  struct inner { short a; } first, second;
  char data[];
} __attribute__((packed));
enum colour { red, green = 4, blue = green << 1, };
enum small : unsigned char { tiny };
enum { unnamed = -1 } lone;

extern int errors, counts[16], grid[2][3];
static const char *const names[] = {"a", "b" "c", [5] = "\x41\101\n\"", [6 ... 8] = u8"é"};
volatile long unsigned int ticks;
_Thread_local signed char mine;
_Alignas(16) char buffer[64];
_Atomic(int) shared;
_Atomic long total;
_BitInt(12) narrow;
unsigned _BitInt(7) narrower;
double _Complex wave = 2.5i;
unsigned __int128 huge;
constexpr int limit = 1'000 + 0b11 + 0x1F + 017;
int (*table[4])(int), (*row)[3];
void (*signal_like(int which, void (*action)(int)))(int);
handler on_stop;
int renamed(void) __asm__("other");
__attribute__((noreturn)) void die(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void halt(void);
[[deprecated("old")]] int legacy(int);
static inline __attribute__((always_inline)) int twice(int n) { return n * 2; }
_Static_assert(sizeof(point) == 2 * sizeof(int), "no padding");
static_assert(alignof(long) >= 4);

int sum(int n, ...) {
  va_list rest;
  int result = 0;
  va_start(rest, n);
  while (n-- > 0)
    result += va_arg(rest, int);
  va_end(rest);
  return result;
}

void fill(int n, int cells[static 4], double square[n][n], char *restrict out) {
  register int i, *p = &cells[0];
  int class = 1, new = 2, this = class + new, delete[2];
  for (i = 0, p++; i < n; ++i, --p)
    square[i][i] = 1e-3f + .5 + 0x1p4 + 3.L;
  for (int a = 0, *b = cells; a < *b;)
    break;
  for (;;)
    if (i)
      continue;
    else if (n >>= 1)
      goto done;
    else
      ;
  do
    i = i % 3 ^ ~n | (i & 1) << 2;
  while (!(i >= n) && i != 7 || i <= -n);
  delete[0] = this ? 'a' : '\0' + L'x' + '\xff' + 'ab';
  switch (i) {
  case red:
  case 1 ... 3:
    *out++ = (char)i;
    [[fallthrough]];
  case blue ? 8 : 9: {
    i /= 2;
    __attribute__((fallthrough));
  }
  default:
    return;
  }
done:
  (void)sizeof i, (void)sizeof(int[3]), (void)_Alignof(point);
}

long extensions(struct packet *p, point at) {
  __label__ again;
  static void *targets[] = {&&again};
  typeof(at.x) copy = at.x ?: at.y;
  __typeof__(int *) address = &(int){4};
  __auto_type guess = ({ int t = copy; t * t; });
  point origin = {.x = 1, .y = 2}, old = {y: 3}, none = {};
  struct packet q = {.first.a = 1, .tag[2] = 'c', .id = 0};
  at = (point){copy, (copy)-1};
  p->first.a = p->tag[0] + (*p).id;
  bool flag = true && address != nullptr;
  __asm__ volatile("nop" : "=r"(copy), [out] "+m"(*address) : "i"(3) : "memory", "cc");
  asm goto("" : : : : again);
  __atomic_store_n(&errors, 1, 5);
  __atomic_compare_exchange_n(&errors, &copy, 2, 0, 5, 4);
  __atomic_exchange(&errors, &copy, address, 5);
  flag = __builtin_types_compatible_p(int, typeof(copy));
again:
  if (__builtin_expect(flag, 0))
    goto *targets[0];
  return _Generic(copy, int: 1, char *: 2, default: 3) + __builtin_offsetof(struct packet, tag[1]) +
         __builtin_choose_expr(1, 2, 3) + (long)__real__ wave + __func__[0] + (long)(int (*)(void))0;
}
