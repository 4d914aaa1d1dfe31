// Macros in every position. Every term here must be found by its own text.
#define NOTHING
#define IGNORE(...)
#define NIL ((void *)0)
#define SUM 1 + 2
#define PAIR 3, 4
#define TEXT "text"
#define API static
#define INLINE inline __attribute__((unused))
#define lower_inline inline
#define CONST const
#define INT int
#define VECTOR(T) struct { T *items; int size; }
#define ALIGNED(n) __attribute__((aligned(n)))
#define SAME(x) x
#define TWICE(x) ((x) + (x))
#define APPLY(a, op, b) a op b
#define NAME(x) #x
#define GLUE(a, b) a##b
#define ALIAS TWICE
#define FIELD inner.value
#define EACH(it, n) for (int it = 0; it < (n); ++it)
#define each_pair(a, b) EACH(a, 2) EACH(b, 2)
#define FOREVER for (;;)
#define SWAP(a, b) do { int t = a; a = b; b = t; } while (0)
#define BOTH(a, b) a; b
#define RUN(statement) { statement; }
#define CHECK(c) if (!(c)) return 0;
#define GIVE_UP return -1
#define CASE(n) case n:
#define DECLARE(name) int name##_a; int name##_b
#define FUNCTION(name) int name##_fn(int arg)
#define ENTRY(n) n,
#define BEGIN {
#define END }
#define CALL(f, ...) f(__VA_ARGS__)
#define LARGER(a, b) ({ __typeof__(a) x_ = (a), y_ = (b); x_ > y_ ? x_ : y_; })

IGNORE(any tokens + , at all)
DECLARE(first);
NOTHING int after_nothing;
API INT counter ALIGNED(8) = SUM;
API CONST char *CONST greeting = TEXT " and " NAME(more + 1);
INT one, *two;
unsigned INT three;
VECTOR(char *) strings;
int GLUE(glued, _name) = 0;
int numbers[SUM] = {PAIR, ENTRY(5) ENTRY(6) 7};
enum mode { ENTRY(fast) slow };
struct ALIGNED(16) outer { struct { int value; } inner; DECLARE(member); int spaced ALIGNED(4); };
int add(int a, int b);
API INLINE int small(void) { return SUM * 3; }
static lower_inline int smaller(INT NOTHING x) { return x; }

FUNCTION(made) {
  struct outer o = {.FIELD = 1}, *p = NIL;
  EACH(i, arg) add(i, SAME(i));
  each_pair(a, b) { SWAP(a, b); }
  EACH(i, 3) *two = i;
  FOREVER break;
  if (arg) SWAP(one, arg); else GIVE_UP;
  BOTH(one++, arg--);
  RUN(int local = TWICE(SAME(arg) + 1))
  CHECK(p != NIL)
  IGNORE(one);
  SAME(one++);
  switch (arg) { CASE(1) return add(PAIR); default: break; }
  while (one) BEGIN one--; END
  arg = APPLY(one, <<, 2) + ALIAS(arg) + o.FIELD + SAME(SAME(p))->FIELD;
  return CALL(add, LARGER(one, LARGER(arg, SUM)), TWICE(NIL == p)) + (INT)sizeof(CONST INT *) + glued_name;
}
