#ifndef POOL_H
#define POOL_H
#define CHECK(c) ((c) ? (void)0 : stop())
struct item { int size; struct item *next; };
struct item *take(int size);
void drop(struct item *), release(struct item *, int), stop(void);
int half(int), next(void);
#endif
