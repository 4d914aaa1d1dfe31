//===- Study.cpp - What rules learn before they run -----------------------===//

#include "Rules/Engine.h"

using namespace llvm;

namespace unify {

Error Engine::study(const ProjectView &Project) { return Error::success(); }

} // namespace unify
