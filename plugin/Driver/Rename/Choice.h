//===- Choice.h - Which symbol the user means -------------------*- C++ -*-===//

#ifndef UNIFY_DRIVER_RENAME_CHOICE_H
#define UNIFY_DRIVER_RENAME_CHOICE_H

#include "Driver/Rename/Rename.h"
#include "Driver/Rename/Usage.h"

namespace unify {

/// What the user typed to name a symbol.
struct Designation {
  static llvm::Expected<Designation> parse(llvm::StringRef Text,
                                           Sources &Files);

  /// The families that it may mean, of those that are named within \p Paths.
  std::vector<uint64_t> choose(const Usage &Found,
                               llvm::ArrayRef<std::string> Paths) const;

  /// Without any scope.
  std::string Name;
  /// Either as it was typed, or where it is.
  std::string Qualified;
  const SourceFile *File = nullptr;
  uint32_t Offset = 0;
};

/// The first declaration in a family, or else its first word; its full name;
/// and its line.
RenameNote describeFamily(const Usage &Found, uint64_t Family);

/// The full name of \p Identity, for a message.
std::string fullNameOf(const Usage &Found, uint64_t Identity);

} // namespace unify

#endif // UNIFY_DRIVER_RENAME_CHOICE_H
