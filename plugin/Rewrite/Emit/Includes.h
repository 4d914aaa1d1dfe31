//===- Includes.h - The headers that a fix needs ----------------*- C++ -*-===//

#ifndef UNIFY_REWRITE_EMIT_INCLUDES_H
#define UNIFY_REWRITE_EMIT_INCLUDES_H

#include "Rewrite/Fix.h"

namespace unify {

/// Threads may share it.
class Includes {
public:
  /// \p Header is `<a.h>`, `"a.h"`, or `a.h` for `<a.h>`.
  llvm::Error add(llvm::StringRef Header);

  /// Edits that include those headers which \p File does not.
  std::vector<Edit> missingFrom(const SourceFile &File);

private:
  /// With their quotes or angle brackets.
  std::vector<std::string> Headers;
  std::mutex Lock;
  std::map<std::pair<std::string, uint64_t>, std::vector<Edit>> ByFile;
};

} // namespace unify

#endif // UNIFY_REWRITE_EMIT_INCLUDES_H
