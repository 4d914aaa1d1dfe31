//===- Verify.h - Compiling fixes before they are written -------*- C++ -*-===//

#ifndef UNIFY_DRIVER_VERIFY_H
#define UNIFY_DRIVER_VERIFY_H

#include "Driver/Workspace.h"

namespace unify {

/// Compiles those units of \p Code that the fixes of \p Findings change, and
/// withholds each fix that brings a new error. Without \p ChecksAll, only fixes
/// whose rules ask for it are checked. Returns the files with such fixes that
/// no unit has. Call it before planFixes.
llvm::Expected<std::vector<std::string>>
verifyFixes(llvm::MutableArrayRef<Finding> Findings, bool ChecksAll,
            const Workspace &Code);

} // namespace unify

#endif // UNIFY_DRIVER_VERIFY_H
