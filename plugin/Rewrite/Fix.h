//===- Fix.h - What a rewrite does to one match -----------------*- C++ -*-===//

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

/// How a fix came about.
struct FixRecipe {
  const SourceFile *File;
  /// In order, outer ones first.
  std::shared_ptr<const std::vector<Splice>> Splices;
  /// Its rule asks that the new code be compiled before it is written.
  bool MustCompile;
};

/// It has edits, or a reason, or neither if there is nothing to change. It is
/// applied whole or not at all.
struct Fix {
  /// In one file, in order, and right when applied with no other fix.
  std::vector<Edit> Edits;
  /// Why it is unsafe, as a clause: "it would drop the side effect of 'i++'".
  std::string Withheld;
  /// For combineFixes. Not kept in JSON. One that is withheld has it only if
  /// the reason is a doubt about meaning.
  std::optional<FixRecipe> Recipe;

  static Fix withheld(std::string Reason) { return {{}, std::move(Reason)}; }
  /// \p Splices are in one file. Equal ones count once.
  static Fix of(std::vector<Splice> Splices, bool MustCompile);

  /// If it is withheld only for a doubt, gives it its edits all the same, and
  /// returns the doubt.
  std::optional<std::string> overrule();
};

/// The fixes of all the solutions for one match, as one.
Fix mergeFixes(llvm::ArrayRef<Fix> Parts);

/// Makes \p Fixes right when applied together. One that lies in code which
/// another keeps becomes part of that one, and is left with no edits. One that
/// overlaps another is withheld. A header is included by the first that needs
/// it. The Sources that they were made from must still be alive. To try several
/// choices of fixes, combine copies.
void combineFixes(llvm::ArrayRef<Fix *> Fixes);

} // namespace unify

#endif // UNIFY_REWRITE_FIX_H
