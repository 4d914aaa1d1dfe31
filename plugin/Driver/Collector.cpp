//===- Collector.cpp - Trees to an outcome --------------------------------===//

#include "Driver/Collector.h"

#include "Report/NoLint.h"
#include "Report/Report.h"

using namespace llvm;

namespace unify {

void Collector::check(const Engine &Rules, const Tree &Code, AliasTable Aliases,
                      Filter IsWanted, Engine::Judge Counts) {
  std::vector<Finding> Found;
  Error Faults = Rules.run(Code, Aliases, files(), Found, Counts);
  erase_if(Found, std::not_fn(IsWanted));
  if (ReadsComments)
    Faults =
        joinErrors(std::move(Faults), dropSuppressed(Code, Found, files()));

  const std::scoped_lock Guard(Lock);
  Result.addProblems(std::move(Faults));
  if (!Code.IsText)
    Shared.see(Code, Rules.rules(), Found);
  llvm::move(Found, std::back_inserter(Result.Findings));
  // The variants of a header repeat its findings, which must not pile up.
  if (Result.Findings.size() > 2 * Distinct + 10'000) {
    sortFindings(Result.Findings, Base);
    Distinct = Result.Findings.size();
  }
}

void Collector::addProblem(Error Failure) {
  const std::scoped_lock Guard(Lock);
  Result.addProblems(std::move(Failure));
}

void Collector::addRead(StringRef Path, ArrayRef<uint32_t> Unread, size_t Bytes,
                        size_t OpaqueBytes) {
  std::vector<Place> Places;
  if (!Unread.empty()) {
    Expected<const SourceFile &> File = files().get(Path);
    if (!File)
      return addProblem(File.takeError());
    for (const uint32_t Offset : Unread)
      Places.push_back(File->place(Offset, Offset));
  }
  const std::scoped_lock Guard(Lock);
  Result.Unread.insert(Places.begin(), Places.end());
  Result.TextBytes += Bytes;
  Result.OpaqueBytes += OpaqueBytes;
}

/// The name of the macro whose definition has the byte \p Offset of \p Text.
static std::string macroDefinedAround(StringRef Text, size_t Offset) {
  const auto Continues = [&](size_t Break) {
    return Text.take_front(Break).rtrim('\r').ends_with("\\");
  };
  do
    Offset = Text.rfind('\n', Offset);
  while (Offset != StringRef::npos && Continues(Offset));
  return macroName(Text.substr(Offset + 1).split("define").second.ltrim());
}

/// A match in the expansion of a macro needs no fix if the macro's body has
/// one.
static void creditMacroFixes(Outcome &Done) {
  std::set<std::pair<StringRef, std::string>> Fixed;
  for (const Finding &F : Done.Findings)
    if (F.Unconfirmed == Unseen::MacroBody && !F.Change.Edits.empty())
      Fixed.emplace(F.Rule, macroDefinedAround(
                                cantFail(Done.Files->get(F.Where.File)).text(),
                                F.Where.Begin.Offset));
  if (!Fixed.empty())
    for (Finding &F : Done.Findings)
      if (!F.Unconfirmed && !F.Notes.empty() && F.Change.Edits.empty() &&
          Fixed.contains({F.Rule, macroName(F.Text)}))
        F.Change = {};
}

Outcome Collector::finish() && {
  sortFindings(Result.Findings, Base);
  creditMacroFixes(Result);
  for (Finding &F : Result.Findings)
    Shared.protect(F);
  return std::move(Result);
}

} // namespace unify
