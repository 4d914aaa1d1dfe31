//===- Verify.cpp - Compiling fixes before they are written ---------------===//
//
// When all is well, each changed unit is compiled once. Otherwise it is
// compiled without the fixes too, to tell new errors from old. A new error is
// blamed on the fix on its line, and if there is not just one, on what
// bisection finds.
//
//===----------------------------------------------------------------------===//

#include "Driver/Verify.h"

#include "Repo/Inventory.h"
#include "Repo/Parse/Recompile.h"
#include "Report/Change.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"

#include <map>

using namespace llvm;

namespace unify {
namespace {

struct CompilerError {
  /// Empty if it has no place.
  std::string File;
  unsigned Line = 0;
  std::string Message;

  explicit CompilerError(StringRef Text) : Message(Text) {
    static const Regex Form("^([^\n]*):([0-9]+):[0-9]+: (.*)$");
    if (SmallVector<StringRef, 4> Parts; Form.match(Text, &Parts)) {
      File = Parts[1];
      Parts[2].getAsInteger(10, Line);
      Message = Parts[3];
    }
  }
};

using Errors = std::vector<CompilerError>;

/// Those of \p Now that \p Before lacks. Fixes move lines, so those are
/// ignored.
Errors newErrors(const Errors &Now, const Errors &Before) {
  std::map<std::pair<StringRef, StringRef>, int> Known;
  for (const CompilerError &E : Before)
    ++Known[{E.File, E.Message}];
  Errors Result;
  for (const CompilerError &E : Now)
    if (--Known[{E.File, E.Message}] < 0)
      Result.push_back(E);
  return Result;
}

/// The lines of the old text that \p Line of the new one came from.
std::pair<unsigned, unsigned> oldLines(const FileChange &Change,
                                       unsigned Line) {
  int Added = 0;
  for (const Edit &E : Change.Edits) {
    const unsigned First = E.Where.Begin.Line + Added;
    const unsigned Breaks = StringRef(E.Text).count('\n');
    if (Line < First)
      break;
    if (Line <= First + Breaks)
      return {E.Where.Begin.Line, E.Where.End.Line};
    Added += static_cast<int>(Breaks - (E.Where.End.Line - E.Where.Begin.Line));
  }
  return {Line - Added, Line - Added};
}

class Verifier {
public:
  Verifier(MutableArrayRef<Finding> Findings, bool ChecksAll,
           const Inventory &Code, RepoOptions Options);

  Error run();
  std::vector<std::string> uncompiledFiles() const;

private:
  struct Candidate {
    Fix *Own;
    bool IsChecked;
    bool IsOn = true;
  };
  using Group = std::vector<Candidate *>;

  struct ChangedUnit {
    const Unit *Of;
    /// Those of its files that have fixes.
    std::vector<StringRef> Files;
    /// By which of its fixes are on.
    std::map<std::vector<bool>, Errors> Known;
  };

  Group checkedIn(const ChangedUnit &U);
  std::vector<bool> stateOf(const ChangedUnit &U);
  std::optional<FileChange> changeOf(StringRef File);
  Error compile(ArrayRef<ChangedUnit *> Some);
  Expected<std::vector<Errors>> freshErrors(ArrayRef<ChangedUnit *> Some);
  Group suspectsOf(const CompilerError &E, const FileChange &Change);
  Error bisect(ChangedUnit &U, ArrayRef<Candidate *> Suspects);
  Error blame(ArrayRef<ChangedUnit *> Failed, ArrayRef<Errors> Found);
  static void withhold(Candidate &C, const CompilerError &E);

  RepoOptions Options;
  std::map<StringRef, std::vector<Candidate>> ByFile;
  std::vector<ChangedUnit> Units;
};

Verifier::Verifier(MutableArrayRef<Finding> Findings, bool ChecksAll,
                   const Inventory &Code, RepoOptions Options)
    : Options(std::move(Options)) {
  for (Finding &F : Findings)
    if (Fix &Own = F.Change; Own.Recipe && !Own.Edits.empty())
      ByFile[Own.Recipe->File->path()].push_back(
          {&Own, ChecksAll || Own.Recipe->MustCompile});
  std::vector<bool> HasFixes;
  for (const StringRef File : Code.Files)
    HasFixes.push_back(ByFile.contains(File));
  for (const Inventory::Entry &Entry : Code.Units) {
    ChangedUnit U{Entry.Of};
    for (const uint32_t File : Entry.Files)
      if (HasFixes[File])
        U.Files.push_back(Code.Files[File]);
    if (!checkedIn(U).empty())
      Units.push_back(std::move(U));
  }
}

Verifier::Group Verifier::checkedIn(const ChangedUnit &U) {
  Group Result;
  for (const StringRef File : U.Files)
    for (Candidate &C : ByFile[File])
      if (C.IsChecked && C.IsOn)
        Result.push_back(&C);
  return Result;
}

std::vector<bool> Verifier::stateOf(const ChangedUnit &U) {
  std::vector<bool> State;
  for (const StringRef File : U.Files)
    for (const Candidate &C : ByFile[File])
      State.push_back(C.IsOn);
  return State;
}

/// What the fixes that are on do to \p File.
std::optional<FileChange> Verifier::changeOf(StringRef File) {
  std::vector<Fix> Copies;
  if (const auto It = ByFile.find(File); It != ByFile.end())
    for (const Candidate &C : It->second)
      if (C.IsOn)
        Copies.push_back(*C.Own);
  const auto Fixes = to_vector(make_pointer_range(Copies));
  combineFixes(Fixes);
  std::vector<FileChange> Changes = changesOf(Fixes);
  return Changes.empty() ? std::nullopt : std::optional(std::move(Changes[0]));
}

/// Finds the errors of \p Some with the fixes that are on, unless they are
/// known.
Error Verifier::compile(ArrayRef<ChangedUnit *> Some) {
  std::vector<ChangedUnit *> Unknown;
  std::vector<const Unit *> Wanted;
  RepoOptions Changed = Options;
  StringSet<> Done;
  for (ChangedUnit *U : Some) {
    if (U->Known.contains(stateOf(*U)))
      continue;
    Unknown.push_back(U);
    Wanted.push_back(U->Of);
    for (const StringRef File : U->Files)
      if (Done.insert(File).second)
        if (const std::optional<FileChange> Change = changeOf(File))
          Changed.Unsaved.set(File, Change->newText(),
                              Options.Unsaved.kindOf(File));
  }
  if (Wanted.empty())
    return Error::success();
  Expected<std::vector<std::vector<std::string>>> Found =
      recompile(Wanted, Changed);
  if (!Found)
    return Found.takeError();
  for (const auto [U, Messages] : zip_equal(Unknown, *Found))
    U->Known[stateOf(*U)] = Errors(Messages.begin(), Messages.end());
  return Error::success();
}

/// For each of \p Some, the errors that the checked fixes which are on bring.
Expected<std::vector<Errors>>
Verifier::freshErrors(ArrayRef<ChangedUnit *> Some) {
  if (Error Failure = compile(Some))
    return Failure;
  std::vector<Errors> Result;
  std::vector<ChangedUnit *> Failed;
  Group Off;
  for (ChangedUnit *U : Some)
    if (!Result.emplace_back(U->Known[stateOf(*U)]).empty())
      Failed.push_back(U);
  for (ChangedUnit *U : Failed)
    for (Candidate *C : checkedIn(*U)) {
      C->IsOn = false;
      Off.push_back(C);
    }
  Error Failure = compile(Failed);
  for (const auto [U, Own] : zip_equal(Some, Result))
    if (!Own.empty() && !Failure)
      Own = newErrors(Own, U->Known[stateOf(*U)]);
  for (Candidate *C : Off)
    C->IsOn = true;
  if (Failure)
    return Failure;
  return Result;
}

Verifier::Group Verifier::suspectsOf(const CompilerError &E,
                                     const FileChange &Change) {
  const auto [First, Last] = oldLines(Change, E.Line);
  Group Result;
  for (Candidate &C : ByFile[Change.File->path()])
    if (C.IsChecked && C.IsOn &&
        any_of(C.Own->Edits, [First = First, Last = Last](const Edit &Own) {
          return Own.Where.Begin.Line <= Last && First <= Own.Where.End.Line;
        }))
      Result.push_back(&C);
  return Result;
}

void Verifier::withhold(Candidate &C, const CompilerError &E) {
  const bool IsElsewhere =
      !E.File.empty() && E.File != C.Own->Recipe->File->path();
  *C.Own = Fix::withheld(
      "it would not compile: " + E.Message +
      (IsElsewhere ? " (in " + sys::path::filename(E.File).str() + ")" : ""));
  C.IsOn = false;
}

/// Turns on as many of \p Suspects, which are off, as \p U compiles with.
Error Verifier::bisect(ChangedUnit &U, ArrayRef<Candidate *> Suspects) {
  for (Candidate *C : Suspects)
    C->IsOn = true;
  Expected<std::vector<Errors>> Found = freshErrors(&U);
  if (!Found || Found->front().empty())
    return Found.takeError();
  for (Candidate *C : Suspects)
    C->IsOn = false;
  if (Suspects.size() == 1) {
    withhold(*Suspects.front(), Found->front().front());
    return Error::success();
  }
  if (Error Failure = bisect(U, Suspects.take_front(Suspects.size() / 2)))
    return Failure;
  return bisect(U, Suspects.drop_front(Suspects.size() / 2));
}

/// Withholds at least one fix, for the errors \p Found in \p Failed.
Error Verifier::blame(ArrayRef<ChangedUnit *> Failed, ArrayRef<Errors> Found) {
  std::map<std::string, std::optional<FileChange>> Changes;
  std::map<Candidate *, const CompilerError *> Guilty;
  for (const Errors &OfUnit : Found)
    for (const CompilerError &E : OfUnit) {
      const auto [It, IsNew] = Changes.try_emplace(E.File);
      if (IsNew)
        It->second = changeOf(E.File);
      if (It->second)
        if (const Group Suspects = suspectsOf(E, *It->second);
            Suspects.size() == 1)
          Guilty.try_emplace(Suspects.front(), &E);
    }
  for (const auto &[C, E] : Guilty)
    withhold(*C, *E);
  if (!Guilty.empty())
    return Error::success();

  for (ChangedUnit *U : Failed) {
    const Group Suspects = checkedIn(*U);
    for (Candidate *C : Suspects)
      C->IsOn = false;
    if (Error Failure = bisect(*U, Suspects))
      return Failure;
  }
  return Error::success();
}

Error Verifier::run() {
  const auto All = to_vector(make_pointer_range(Units));
  while (true) {
    Expected<std::vector<Errors>> Found = freshErrors(All);
    if (!Found)
      return Found.takeError();
    std::vector<ChangedUnit *> Failed;
    for (const auto [U, Own] : zip_equal(All, *Found))
      if (!Own.empty())
        Failed.push_back(U);
    if (Failed.empty())
      return Error::success();
    if (Error Failure = blame(Failed, *Found))
      return Failure;
  }
}

std::vector<std::string> Verifier::uncompiledFiles() const {
  StringSet<> Compiled;
  for (const ChangedUnit &U : Units)
    Compiled.insert(U.Files.begin(), U.Files.end());
  std::vector<std::string> Result;
  for (const auto &[File, Fixes] : ByFile)
    if (!Compiled.contains(File) &&
        any_of(Fixes, std::mem_fn(&Candidate::IsChecked)))
      Result.push_back(File.str());
  return Result;
}

} // namespace

Expected<std::vector<std::string>>
verifyFixes(MutableArrayRef<Finding> Findings, bool ChecksAll,
            const Workspace &Code) {
  if (none_of(Findings, [&](const Finding &F) {
        return F.Change.Recipe && (ChecksAll || F.Change.Recipe->MustCompile);
      }))
    return std::vector<std::string>();
  const Inventory Units = Code.repository().inventory();
  Verifier Fixes(Findings, ChecksAll, Units, Code.options());
  if (Error Failure = Fixes.run())
    return Failure;
  return Fixes.uncompiledFiles();
}

} // namespace unify
