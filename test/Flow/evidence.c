// A path to a fault is not enough. Each quiet function here has one, which
// cannot be taken. Beside it is a twin whose fault is real.
//
// RUN: %exits 1 clang-unify check --format=short %s -- 2>/dev/null \
// RUN:   | FileCheck %s --implicit-check-not=warning:

#include <assert.h>
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int more(void);

// A loop that hands the memory on runs at least once.
int spread(char **rows, int count) {
  char *all = malloc(99);
  if (!all)
    return 0;
  for (int i = 0; i < count; i++)
    rows[i] = all + i;
  return 1;
}
int spread_or_fail(char **rows, int count) {
  char *all = malloc(99);
  if (!all || count > 99)
    return 0; // CHECK: :[[@LINE]]:{{.*}}memory-leak
  rows[0] = all;
  return 1;
}

// The `default` of an enumeration is seldom reached.
enum side { LEFT, RIGHT, SIDES };
int pick(enum side side, int *left, int *right) {
  int *chosen = NULL;
  switch (side) {
  case LEFT: chosen = left; break;
  case RIGHT: chosen = right; break;
  default: more();
  }
  return *chosen;
}
int pick_by_number(int side, int *left) {
  int *chosen = NULL;
  switch (side) {
  case 0: chosen = left; break;
  default: more();
  }
  return *chosen; // CHECK: :[[@LINE]]:{{.*}}null-dereference
}

// A handler of errors may jump away.
struct errors { int code; void (*fail)(struct errors *); };
#define FAIL(e, why) ((e)->code = (why), (e)->fail(e))
static void give_up(struct errors *e) { FAIL(e, 2); }
int first(struct errors *e, int *a, int *b) {
  if (!a)
    FAIL(e, 1);
  if (!b)
    give_up(e);
  return *a + *b;
}
int first_noted(struct errors *e, int *a) {
  if (!a)
    e->code = 1;
  return *a; // CHECK: :[[@LINE]]:{{.*}}null-dereference
}

// A failure that the caller does not look for.
static int format(char **out) {
  char *text = malloc(9);
  if (!text)
    return -1;
  *out = text;
  return 0;
}
void format_twice(void) {
  char *text = NULL;
  format(&text);
  free(text);
  format(&text);
  free(text);
}
void format_or_free(void) {
  char *text = NULL;
  format(&text);
  free(text);
  if (format(&text) < 0)
    free(text); // CHECK: :[[@LINE]]:{{.*}}double-free
  else
    free(text);
}

// The result of a failure is not known, but it is not that of a success.
extern const char *const messages[];
static const char *open_text(char **out) {
  if (!(*out = malloc(9)))
    return "no memory";
  if (more()) {
    free(*out);
    return messages[more()];
  }
  return NULL;
}
void use_text(void) {
  char *text;
  if (!open_text(&text))
    free(text);
}

// The callee allocates only for callers that bring no memory.
struct image { int is_external; char *pixels; };
static void decode(struct image *image) {
  if (more())
    image->pixels = malloc(99);
}
void decode_into(char *own) {
  struct image image = {1, own};
  decode(&image);
}
void decode_and_look(void) {
  struct image image = {0, NULL};
  decode(&image);
  if (more())
    return; // CHECK: :[[@LINE]]:{{.*}}memory-leak
  free(image.pixels);
}

// It makes a new one only if it is given none.
static char *filled(char *into) {
  if (!into && !(into = malloc(9)))
    return NULL;
  into[0] = 0;
  return into;
}
void fill(char *into) { filled(into); }

// The address of a member is not null.
struct tree { int size; };
struct forest { int count; struct tree first; };
static struct tree *plant(struct tree *tree) {
  return tree ? tree : calloc(1, sizeof *tree);
}
int plant_first(struct forest *forest) { return plant(&forest->first) != NULL; }

// A pointer is kept as a number.
extern uintptr_t keys[9];
static void insert(uintptr_t key) { keys[more()] = key; }
void remember(void) { insert((uintptr_t)malloc(9)); }

// The size depends on the kind, in a way that the caller cannot follow.
struct op { int kind; char data[64]; };
struct kinds { struct { struct { size_t size; } *entry; } *table; };
static struct op *new_op(struct kinds *kinds) {
  size_t size = kinds->table->entry->size;
  if (size == 12345)
    size = 0;
  return calloc(1, sizeof(int) + size);
}
struct op *new_text_op(struct kinds *kinds) {
  struct op *op = new_op(kinds);
  if (op)
    op->data[9] = 1;
  return op;
}

// The function has seen that the item is there.
struct item { struct item *next; int key; };
static struct item *find(struct item *all, int key) {
  for (; all; all = all->next)
    if (all->key == key)
      return all;
  return NULL;
}
int count(const struct item *all, int key);
int counted(struct item *all, int key) { return count(all, key) ? find(all, key)->key : 0; }
static char **find_card(char **all, const char *name) {
  for (; *all; all++)
    if (strcmp(*all, name) == 0)
      return all;
  return NULL;
}
char *last_card(char **all) { return *find_card(all, "END"); }
int uncounted(struct item *all, int key) {
  return find(all, key)->key; // CHECK: :[[@LINE]]:{{.*}}null-dereference
}

// A key that was read or counted is mostly one that is there.
int read_key(struct item *all, struct item *one) { return find(all, one->key)->key; }
int counted_keys(struct item *all, int size) {
  int sum = 0;
  for (int key = 0; key < size; key++)
    sum += find(all, key)->key;
  return sum;
}

// A maker that may put its result under a parent is given a parent that takes it.
static struct item *make_under(struct item *parent) {
  struct item *made = calloc(1, sizeof *made);
  if (made && parent && parent->key == 1)
    parent->next = made;
  return made;
}
void adopted(struct item *parent) { make_under(parent); }
static struct item *make_last(struct item *all) {
  struct item *made = calloc(1, sizeof *made), *last = all;
  while (last->next)
    last = last->next;
  if (all->key == 1)
    last->next = made;
  return made;
}
void appended(struct item *all) { make_last(all); }
void orphaned(void) { make_under(NULL); } // CHECK: :[[@LINE]]:{{.*}}memory-leak

// No caller can free a result that may be a fixed text.
static const char *name_of(int code) { return code == 1 ? "one" : strdup("other"); }
size_t name_length(int code) { return strlen(name_of(code)); }

// The processor gives the value.
static int level(unsigned *out) {
  __asm__("" : "=r"(*out));
  return *out > 1;
}
int has_level(void) {
  unsigned value;
  return level(&value);
}

// A caller that wants no result does not call.
int make(char **out) {
  char *text = malloc(9);
  if (out)
    *out = text;
  return 0;
}
int make_if(char **out, int wanted) {
  char *text = malloc(9);
  if (wanted)
    *out = text;
  return 0; // CHECK: :[[@LINE]]:{{.*}}memory-leak
}

// A macro tests for its other users.
#define IS_FIRST(item) ((item) && (item)->key == 1)
int key_of(struct item *item) {
  if (IS_FIRST(item))
    return 0;
  return item->key;
}

// The table ends at its first row.
static const struct { const char *name; int id; } options[] = {{NULL, 0}};
int option(const char *name) {
  for (unsigned i = 0; options[i].name; i++)
    if (strcmp(options[i].name, name) == 0)
      return options[i].id;
  return 0;
}

// The lock is taken and released under one condition.
struct pool { int is_threaded, jobs; pthread_mutex_t lock; };
static void enter(struct pool *p) { if (p->is_threaded) pthread_mutex_lock(&p->lock); }
static void leave(struct pool *p) { if (p->is_threaded) pthread_mutex_unlock(&p->lock); }
static int take(struct pool *p) {
  enter(p);
  if (!p->is_threaded)
    abort();
  leave(p);
  return --p->jobs;
}
int take_two(struct pool *p) { return take(p) + take(p); }

// The result says that there is nothing to free, in a way that is not seen.
static int import(char **text, int *status) {
  *text = malloc(9);
  return *status;
}
int imported(int *status) {
  char *text;
  if (import(&text, status))
    return 1;
  if (more())
    return 2; // CHECK: :[[@LINE]]:{{.*}}memory-leak
  free(text);
  return 0;
}

// Another result says whether there is something to free.
static int fetch(char **text, char *kind) {
  *text = NULL;
  if (more())
    strcpy(kind, "moved");
  else
    *text = malloc(9);
  return 0;
}
void fetched(char *kind) {
  char *text;
  fetch(&text, kind);
  if (strcmp(kind, "moved") != 0)
    free(text);
}

// After a failure, the caller frees what it has been given only if all failures
// leave it there.
int build(char **first, char **second) {
  *first = malloc(9);
  return (*second = malloc(9)) ? 0 : -1;
}
int split(char **scheme, char **path) {
  char *own = malloc(9);
  if (!own || more()) {
    free(own);
    return -1;
  }
  *scheme = own;
  if (!(*path = malloc(9)))
    return -1; // CHECK: :[[@LINE]]:{{.*}}memory-leak
  return 0;
}

// An assertion is no sign that its bound is reached.
int run(void) {
  static char code[256];
  int sum = 0;
  for (int at = 0; more(); at++) {
    assert(at < 256);
    sum += code[at + 1];
  }
  return sum;
}

// One cause gives one finding.
int pass_twice(void) {
  int key;
  if (more())
    return count(NULL, key); // CHECK: :[[@LINE]]:{{.*}}uninitialized-read
  return count(NULL, key + 1);
}
int read_twice(void) {
  struct tree tree;
  if (tree.size) // CHECK: :[[@LINE]]:{{.*}}uninitialized-read
    return tree.size;
  return 0;
}
void use_twice(char *text) {
  free(text);
  if (more())
    text[0] = 0; // CHECK: :[[@LINE]]:{{.*}}use-after-free
  else
    text[1] = 0;
}
