//===- Study.cpp - What rules learn before they run -----------------------===//

#include "Rules/Engine.h"

#include "Match/Project/ProjectIndex.h"
#include "Match/Values/FlowStudy.h"

using namespace llvm;

namespace unify {

Error Engine::study(const ProjectView &Project) {
  if (AboutFlow.AreAsked) {
    const auto Values = std::make_shared<FlowStudy>(AboutFlow);
    if (Error Failure = Values->run(Project))
      return Failure;
    Flow = Values;
  }
  if (FarConditions.empty())
    return Error::success();
  return ProjectIndex::build(FarConditions, Project).moveInto(Index);
}

} // namespace unify
