//===- Heap.cpp - Tuning the allocator ------------------------------------===//
//
// glibc does this itself for a tunable, but that is read before a program runs.
//
//===----------------------------------------------------------------------===//

#include "Hosts/Tool/Heap.h"

#include <climits>
#include <cstdlib>

#ifdef __GLIBC__
#include <cstdint>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace unify {

void useHugePages() {
#ifdef __GLIBC__
  constexpr int Reserved = 512 << 20, Step = 1 << 20;
  if (rlimit Space;
      getrlimit(RLIMIT_AS, &Space) != 0 || Space.rlim_cur != RLIM_INFINITY)
    return;
  // All threads use the one heap that brk grows, and it never shrinks.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, INT_MAX);

  // Grow it once. Only the pages that are touched cost memory.
  char *Start = static_cast<char *>(sbrk(0));
  mallopt(M_TOP_PAD, Reserved);
  void *volatile Block = malloc(Step);
  free(Block);
  mallopt(M_TOP_PAD, Step);
  Start -= reinterpret_cast<uintptr_t>(Start) % getpagesize();
  madvise(Start, static_cast<char *>(sbrk(0)) - Start, MADV_HUGEPAGE);
#endif
}

} // namespace unify
