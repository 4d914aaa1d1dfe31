//===- Message.h - The variables in a rule's message ------------*- C++ -*-===//

#ifndef UNIFY_RULES_MESSAGE_H
#define UNIFY_RULES_MESSAGE_H

#include "Term/Print/Precedence.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace unify {

/// \p Message with each `$x`, `${x}` or `$$$x` replaced, and with `$` for `$$`.
std::string
expandMessage(llvm::StringRef Message,
              llvm::function_ref<std::string(llvm::StringRef Name)> Replace);

/// What the operators around a variable ask of its code, as in `$c.empty()`.
/// \p Name is one that expandMessage took from \p Message.
Precedence precedenceNeededIn(llvm::StringRef Message, llvm::StringRef Name);

/// The name that \p Text begins with; "" if there is none.
llvm::StringRef leadingIdentifier(llvm::StringRef Text);

} // namespace unify

#endif // UNIFY_RULES_MESSAGE_H
