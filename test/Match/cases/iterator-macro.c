// RUN: %python %S/../Inputs/marks.py %s -- -std=gnu17
// find M: enqueue($Q, $V)
// Calls in the braced or unbraced body of a loop macro are found like any others.
struct node { struct node *next; int val; };
#define EACH(it, head) for (struct node *it = (head); it; it = it->next)
void enqueue(int queue, int val);
void dequeue(int queue, int val);
void drain(struct node *list) {
  EACH(n, list)
    enqueue(0, n->val); // M
  EACH(n, list) {
    enqueue(1, n->val); // M
    dequeue(1, n->val);
  }
  EACH(n, list) EACH(m, n)
    enqueue(n->val, m->val); // M
}
