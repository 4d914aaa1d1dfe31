//===- Message.h - The variables in a rule's message ------------*- C++ -*-===//

#ifndef UNIFY_RULES_MESSAGE_H
#define UNIFY_RULES_MESSAGE_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace unify {

/// \p Message with each `$x`, `${x}` or `$$$x` replaced, and with `$` for `$$`.
std::string
expandMessage(llvm::StringRef Message,
              llvm::function_ref<std::string(llvm::StringRef Name)> Replace);

/// The name that \p Text begins with; "" if there is none.
llvm::StringRef leadingIdentifier(llvm::StringRef Text);

} // namespace unify

#endif // UNIFY_RULES_MESSAGE_H
