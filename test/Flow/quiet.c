// Right code of the sorts that are easily taken for wrong. The last function
// shows that the rules have run.
//
// RUN: %exits 1 clang-unify check %s -- 2>/dev/null \
// RUN:   | FileCheck %s --implicit-check-not=warning:

#include <stdlib.h>
#include <string.h>

struct list;
struct node { struct node *next; struct list *list; int *item; };
struct list { struct node *head; };
int more(void);

static int *unlink_node(struct node *n) {
  int *item = n->item;
  n->list->head = n->next;
  n->item = NULL;
  return item;
}

void drain(struct list *all) {
  for (struct node *n; (n = all->head);) {
    int *item = n->item;
    n->list->head = n->next;
    *item = 0;
    free(item);
  }
}

int first_positive(struct list *all) {
  for (struct node *n = all->head; n; n = all->head)
    if (*unlink_node(n) > 0)
      return 1;
  return 0;
}

void sixth_field(char **out) {
  int field;
  for (field = 0; more(); field++)
    if (field == 6)
      *out = strdup("given");
  if (field == 6)
    *out = strdup("");
}

struct text { char *bytes; size_t room; };
size_t rounded(size_t);
static char *detach(struct text *t) {
  char *bytes = t->room == 0 ? NULL : t->bytes;
  if (bytes)
    t->bytes = NULL;
  return bytes;
}

char *detached(size_t size) {
  struct text t = {malloc(size), rounded(size)};
  return detach(&t);
}

void fill_in(struct node *);
static int filled_item(struct node *n) { fill_in(n); return *n->item; }
int filled_by_unknown(void) { struct node n; return filled_item(&n); }

// CHECK: quiet.c:[[@LINE+1]]:{{.*}}[unify-memory-leak]
void wrong(void) { char *p = malloc(1); }
