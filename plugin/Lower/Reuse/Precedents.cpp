//===- Precedents.cpp - Headers that were lowered before ------------------===//

#include "Lower/Reuse/Precedents.h"

#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace unify {

/// A header with so many is another in each unit, as one that names the unit.
static constexpr size_t MaxPerFile = 16;

uint64_t Precedents::hashPath(StringRef RealPath) {
  return xxh3_64bits(RealPath) >> 1;
}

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
  return It == ByFile.end() ? ArrayRef<Precedent>() : It->second.All;
}

void Precedents::forEach(function_ref<void(const Precedent &)> Visit) const {
  for (const History &Own : make_second_range(ByFile))
    for_each(Own.All, Visit);
}

bool Precedents::isFamiliar(uint64_t File) const {
  const auto It = ByFile.find(File);
  return It != ByFile.end() && !It->second.HasSurprised &&
         It->second.All.size() < MaxPerFile;
}

void Precedents::noteOutcome(uint64_t File, bool WasAsBefore) {
  if (const auto It = ByFile.find(File); It != ByFile.end())
    It->second.HasSurprised = !WasAsBefore;
}

} // namespace unify
