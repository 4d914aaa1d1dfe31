//===- DroppedArguments.h - Code that macros throw away ---------*- C++ -*-===//

#ifndef UNIFY_TERM_DROPPEDARGUMENTS_H
#define UNIFY_TERM_DROPPEDARGUMENTS_H

#include "Term/Tree.h"

#include <vector>

namespace unify {

/// The arguments of macro calls of which nothing was compiled, in order and
/// apart. A lone name is none, as it may be a member or a piece of another.
std::vector<Span> droppedArguments(const Tree &Code);

} // namespace unify

#endif // UNIFY_TERM_DROPPEDARGUMENTS_H
