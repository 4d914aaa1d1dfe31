//===- SharedPreamble.h - The #includes that units begin with ---*- C++ -*-===//
//
// Clang is stopped after them, and a copy of the process goes on with each
// unit. Nothing is written out and read back, so the AST is the one that a
// parse from the start would give.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_LOWER_SHAREDPREAMBLE_H
#define UNIFY_LOWER_SHAREDPREAMBLE_H

#include "Lower/Frontend.h"

namespace unify {

/// An #include that only others and comments precede in its file.
struct LeadingInclude {
  /// With its quotes or angle brackets.
  llvm::StringRef Name;
  /// The offset of the next token.
  unsigned Next;
};

/// \p Code must be followed by a null byte.
std::vector<LeadingInclude> leadingIncludes(llvm::StringRef Code);

class SharedPreamble {
public:
  /// Parses the forced includes of \p Command, and then \p Includes as if its
  /// file began with them. Null if it is not C++, or if that could come out
  /// otherwise in a unit.
  static std::unique_ptr<SharedPreamble>
  parse(llvm::ArrayRef<std::string> Command,
        llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
        llvm::ArrayRef<std::string> Includes);
  ~SharedPreamble();

  /// What parseUnit gives. Nothing if the unit has other flags, another folder
  /// or other #includes, or if this process has finished a unit already.
  std::optional<ParsedUnit> finish(llvm::ArrayRef<std::string> Command,
                                   const LowerOptions &Options);

private:
  struct State;
  explicit SharedPreamble(std::unique_ptr<State> Self);
  std::unique_ptr<State> Self;
};

} // namespace unify

#endif // UNIFY_LOWER_SHAREDPREAMBLE_H
