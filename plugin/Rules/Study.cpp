//===- Study.cpp - What rules learn before they run -----------------------===//

#include "Rules/Engine.h"

#include "Match/Project/ProjectIndex.h"

using namespace llvm;

namespace unify {

Error Engine::study(const ProjectView &Project) {
  if (FarConditions.empty())
    return Error::success();
  return ProjectIndex::build(FarConditions, Project).moveInto(Index);
}

} // namespace unify
