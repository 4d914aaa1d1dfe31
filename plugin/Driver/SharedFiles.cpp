//===- SharedFiles.cpp - Files that units compile in several ways ---------===//

#include "Driver/SharedFiles.h"

using namespace llvm;

namespace unify {

void SharedFiles::see(const Tree &Code, ArrayRef<Rule> Rules,
                      ArrayRef<Finding> Found) {
  if (Code.Standard == 0 || none_of(Rules, [](const Rule &R) {
        return R.Replacement && R.dialects().isLimited();
      }))
    return;
  for (const Rule &R : Found.empty() ? ArrayRef<Rule>() : Rules)
    if (R.Replacement)
      DialectsByRule.try_emplace(R.Id, R.dialects());
  for (const FileInfo &File : Code.Files.all()) {
    Use New{Dialect::of(Code)};
    for (const Span Branch : Code.Inactive.all())
      if (&Code.fileOf(Branch) == &File)
        New.Inactive.push_back(
            {Branch.Begin - File.Base, Branch.End - File.Base});
    UsesByPath[Code.text(File.Path)].insert(std::move(New));
  }
}

void SharedFiles::protect(Finding &F) const {
  const auto Wanted = DialectsByRule.find(F.Rule);
  const auto Uses = UsesByPath.find(F.Where.File);
  if (F.Change.Edits.empty() || Wanted == DialectsByRule.end() ||
      Uses == UsesByPath.end())
    return;
  const Span Where{F.Where.Begin.Offset, F.Where.End.Offset};
  for (const Use &One : Uses->second)
    if (!Wanted->second.has(One.As) &&
        none_of(One.Inactive, [&](Span S) { return S.contains(Where); })) {
      F.Change = Fix::withheld("this code is also compiled as " + One.As.str());
      return;
    }
}

} // namespace unify
