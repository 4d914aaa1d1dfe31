//===- JsonLines.h - Files of one JSON value a line -------------*- C++ -*-===//

#ifndef UNIFY_REPORT_JSONLINES_H
#define UNIFY_REPORT_JSONLINES_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/JSON.h"

namespace unify {

inline constexpr unsigned MaxJsonDepth = 32;

/// \p Bytes with U+FFFD for whatever is not UTF-8.
std::string toUtf8(llvm::StringRef Bytes);

/// Gives \p Read each line that is not blank. An error, its own too, ends the
/// reading and is prefixed with \p Name and the line.
llvm::Error
readJsonLines(llvm::StringRef Text, llvm::StringRef Name,
              llvm::function_ref<llvm::Error(const llvm::json::Value &)> Read);

} // namespace unify

#endif // UNIFY_REPORT_JSONLINES_H
