//===- SharedFiles.h - Files that units compile in several ways -*- C++ -*-===//
//
// A rule runs only on code of its language and standard, but its fix changes
// the file for every unit: for the C files that include a header, too.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_DRIVER_SHAREDFILES_H
#define UNIFY_DRIVER_SHAREDFILES_H

#include "Rules/Rule.h"

#include "llvm/ADT/StringMap.h"

#include <set>

namespace unify {

class SharedFiles {
public:
  /// Notes how \p Code was compiled, and those of \p Rules that \p Found has
  /// fixes of.
  void see(const Tree &Code, llvm::ArrayRef<Rule> Rules,
           llvm::ArrayRef<Finding> Found);

  /// Withholds the fix of \p F if its place is also compiled as something that
  /// its rule is not for.
  void protect(Finding &F) const;

private:
  struct Use {
    Dialect As;
    /// Offsets in the file.
    std::vector<Span> Inactive;

    friend auto operator<=>(const Use &, const Use &) = default;
  };

  llvm::StringMap<std::set<Use>> UsesByPath;
  llvm::StringMap<Dialects> DialectsByRule;
};

} // namespace unify

#endif // UNIFY_DRIVER_SHAREDFILES_H
