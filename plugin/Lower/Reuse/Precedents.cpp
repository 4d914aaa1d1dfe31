//===- Precedents.cpp - Headers that were lowered before ------------------===//

#include "Lower/Reuse/Precedents.h"

using namespace llvm;

namespace unify {

/// A header with so many is another in each unit, as one that names the unit.
static constexpr size_t MaxPerFile = 16;

void Precedents::add(Precedent New) {
  std::vector<Precedent> &All = ByFile[New.File].All;
  erase_if(All, [&](const Precedent &Old) {
    return Old.Text == New.Text && Old.Uses == New.Uses;
  });
  if (All.size() == MaxPerFile)
    All.erase(All.begin());
  All.push_back(std::move(New));
}

ArrayRef<Precedent> Precedents::of(uint64_t File) const {
  const auto It = ByFile.find(File);
  return It == ByFile.end() ? ArrayRef<Precedent>() : ArrayRef(It->second.All);
}

void Precedents::forEach(function_ref<void(const Precedent &)> Visit) const {
  for (const History &Own : make_second_range(ByFile))
    for_each(Own.All, Visit);
}

bool Precedents::isFamiliar(uint64_t File) const {
  const auto It = ByFile.find(File);
  if (It == ByFile.end() || !It->second.CameAgain || It->second.All.size() != 1)
    return false;
  const std::vector<Precedent::Use> &Uses = It->second.All.front().Uses;
  return Uses.empty() || Uses.front().Name != Precedent::Counter;
}

void Precedents::noteOutcome(uint64_t File, bool WasAsBefore) {
  if (const auto It = ByFile.find(File); It != ByFile.end())
    It->second.CameAgain = WasAsBefore;
}

} // namespace unify
