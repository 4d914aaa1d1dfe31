//===- TreeFacts.cpp - What many fixes ask of one tree --------------------===//

#include "Rewrite/Syntax/TreeFacts.h"

#include "Rewrite/Syntax/Style.h"

using namespace llvm;

namespace unify {

bool TreeFacts::isInMacro(Term T) {
  SmallVector<NodeId> Passed;
  bool Result = false;
  for (T = T.parent(); T && !Result; T = T.parent()) {
    if (const auto It = InMacro.find(T.id()); It != InMacro.end()) {
      Result = It->second;
      break;
    }
    Passed.push_back(T.id());
    Result = T.is(Kind::Macro);
  }
  for (const NodeId Id : Passed)
    InMacro[Id] = Result;
  return Result;
}

TreeFacts::Uses TreeFacts::usesOf(StringRef Name) {
  constexpr uint32_t Values =
      IsLocal | IsGlobal | IsField | IsFunction | IsEnumerator;
  if (!Names) {
    Names.emplace();
    for (const Symbol &S : Code.Symbols.all())
      if (S.Flags & Resolved) {
        Uses &Own = (*Names)[Code.text(S.Text)];
        Own.AsFunction |= (S.Flags & IsFunction) != 0;
        Own.AsType |= (S.Flags & Values) == 0;
      }
  }
  return Names->lookup(Name);
}

bool TreeFacts::mayHaveDirective(const SourceFile &File, ByteRange Range) {
  const auto [It, IsNew] = Hashes.try_emplace(&File);
  std::vector<uint32_t> &Offsets = It->second;
  if (IsNew)
    for (size_t At = File.text().find('#'); At != StringRef::npos;
         At = File.text().find('#', At + 1))
      Offsets.push_back(At);
  const auto Next = lower_bound(Offsets, Range.Begin);
  return Next != Offsets.end() && *Next < Range.End;
}

unsigned TreeFacts::columnLimit(const SourceFile &File) {
  const auto [It, IsNew] = ColumnLimits.try_emplace(&File);
  if (IsNew)
    It->second = columnLimitOf(File.path());
  return It->second;
}

} // namespace unify
