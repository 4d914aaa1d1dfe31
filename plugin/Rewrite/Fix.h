//===- Fix.h - Changes to source files --------------------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_FIX_H
#define UNIFY_REWRITE_FIX_H

#include "Term/Source.h"

#include <memory>
#include <string>
#include <vector>

namespace unify {

struct Splice;

struct Edit {
  Place Where;
  std::string Text;

  friend auto operator<=>(const Edit &, const Edit &) = default;
};

/// What a rewrite does to one match. It has edits, or a reason, or neither if
/// there is nothing to change.
struct Fix {
  /// In one file, in order, and right when applied with no other fix.
  std::vector<Edit> Edits;
  /// Why it is unsafe, as a clause: "it would drop the side effect of 'i++'".
  std::string Withheld;
  /// How the edits came about, for combineFixes. Not kept in JSON.
  std::shared_ptr<const Splice> Recipe;

  static Fix withheld(std::string Reason) { return {{}, std::move(Reason)}; }
};

/// Makes \p Fixes right when applied together. One that lies in code which
/// another keeps becomes part of that one, and is left with no edits. One that
/// overlaps another is withheld. A header is included by the first that needs
/// it. The Sources that they were made from must still be alive.
void combineFixes(llvm::ArrayRef<Fix *> Fixes);

} // namespace unify

#endif // UNIFY_REWRITE_FIX_H
