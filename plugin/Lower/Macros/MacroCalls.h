//===- MacroCalls.h - Giving macro calls their terms ------------*- C++ -*-===//

#ifndef UNIFY_LOWER_MACROS_MACROCALLS_H
#define UNIFY_LOWER_MACROS_MACROCALLS_H

#include "Lower/Macros/TreeText.h"

namespace unify {

/// Puts a Macro term wherever \p Items has a call. Returns the new Items.
NodeId wrapMacroCalls(TreeBuilder &Code, const TreeText &Text, NodeId Items);

} // namespace unify

#endif // UNIFY_LOWER_MACROS_MACROCALLS_H
