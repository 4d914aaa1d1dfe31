//===- Triggers.h - The words that rules need -------------------*- C++ -*-===//

#ifndef UNIFY_DRIVER_TRIGGERS_H
#define UNIFY_DRIVER_TRIGGERS_H

#include "Repo/Sought.h"
#include "Rules/Engine.h"

namespace unify {

Sought soughtBy(llvm::ArrayRef<Engine> Engines);

} // namespace unify

#endif // UNIFY_DRIVER_TRIGGERS_H
