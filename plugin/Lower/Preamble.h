//===- Preamble.h - The #includes of a file, parsed once --------*- C++ -*-===//

#ifndef UNIFY_LOWER_PREAMBLE_H
#define UNIFY_LOWER_PREAMBLE_H

#include "Lower/Frontend.h"

namespace unify {

/// The directives with which a file begins, precompiled, so that the rest can
/// be parsed again and again as it is edited.
class Preamble {
public:
  /// \p Text is that of the file which \p Command compiles. \p Options say
  /// which of the user's headers to lower.
  Preamble(llvm::ArrayRef<std::string> Command,
           llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
           llvm::StringRef Text, const LowerOptions &Options);
  ~Preamble();

  /// Whether \p Text has the same directives at its start. It is for the caller
  /// to know that the headers are the same too.
  bool fits(llvm::StringRef Text) const;

  /// What parseUnit gives for \p Text, which must fit, but for the trees of the
  /// headers in the preamble.
  ParsedUnit parse(llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
                   llvm::StringRef Text, const LowerOptions &Options) const;
  std::vector<LoweredFile> &headers();

private:
  struct State;
  std::unique_ptr<State> Self;
};

} // namespace unify

#endif // UNIFY_LOWER_PREAMBLE_H
