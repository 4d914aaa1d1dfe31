#include "pool.h"

int weigh(int size, int quick) {
  struct item *it = take(size);
  if (!it)
    return -1;
  if (quick)
    return half(size + 1);
  drop(it);
  return it->size;
}

void trim(struct item *list) {
  CHECK(list != 0);
  drop(list->next); // NOLINT(unify-old-drop)
  // NOLINTNEXTLINE
  drop(list);
  // NOLINTBEGIN(unify-old-*)
  drop(take(8192));
  // NOLINTEND(unify-old-*)
#ifdef EXTRA
  take(half(next()));
#endif
}
