//===- Heap.h - Tuning the allocator ----------------------------*- C++ -*-===//

#ifndef UNIFY_HOSTS_TOOL_HEAP_H
#define UNIFY_HOSTS_TOOL_HEAP_H

namespace unify {

/// Puts the heap of this process and of its workers on huge pages, where the
/// system has them. A parse then takes fewer page faults and TLB misses, and is
/// about an eighth faster. Call it before any thread starts.
void useHugePages();

} // namespace unify

#endif // UNIFY_HOSTS_TOOL_HEAP_H
