//===- Library.h - What functions without a body do -------------*- C++ -*-===//

#ifndef UNIFY_FLOW_EXPLORE_LIBRARY_H
#define UNIFY_FLOW_EXPLORE_LIBRARY_H

#include <cstdint>
#include <vector>

namespace unify {

/// One thing that a library function does. See Library.def.
struct LibraryAction {
  enum class Verb : uint8_t {
#define VERB(Name, Spelling) Name,
#include "Flow/Explore/Library.def"
  };

  Verb Does;
  /// Arguments, counted from 1. 0 is none.
  uint8_t A = 0, B = 0, C = 0;
};

struct LibraryFunction {
  std::vector<LibraryAction> Actions;
  /// The last argument that they mention.
  unsigned Needs = 0;
  /// Whether it stands in for a static function of the same name too.
  bool IsInline = false;
  /// Its place in Library.def, from 1.
  unsigned Number = 0;

  bool allocatesOrFrees() const;
};

/// \p Name is a Callee::Name. Null if it is no function that is known.
const LibraryFunction *findLibraryFunction(uint32_t Name);

} // namespace unify

#endif // UNIFY_FLOW_EXPLORE_LIBRARY_H
