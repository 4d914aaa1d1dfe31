//===- Clashes.cpp - Whether a rename changes what code means -------------===//
//
// Clang has looked up every name of the changed code. If the rename is sound,
// each symbol that now has the new name is named only by words that were
// changed, or only by words that were not. That one test finds a second
// declaration, a name that hides or is hidden, a better overload and an
// accidental override, in any unit.
//
//===----------------------------------------------------------------------===//

#include "Driver/Rename/Choice.h"
#include "Driver/Rename/Edits.h"

using namespace llvm;

namespace unify {
namespace {

/// Where a word of the changed code comes from.
struct Ancestor {
  bool IsRenamed = false;
  Place Where;
};

Ancestor ancestorOf(const Occurrence &One, StringRef Name,
                    ArrayRef<FileChange> Changes) {
  const auto *Change = find_if(Changes, [&](const FileChange &Some) {
    return Some.File->path() == One.File->path();
  });
  if (Change == Changes.end())
    return {false, One.place(Name)};
  int64_t Growth = 0;
  for (const Edit &E : Change->Edits) {
    const int64_t Begin = E.Where.Begin.Offset + Growth;
    if (One.Offset < Begin)
      break;
    if (One.Offset < Begin + static_cast<int64_t>(E.Text.size()))
      return {true, E.Where};
    Growth += static_cast<int64_t>(E.Text.size()) -
              (E.Where.End.Offset - E.Where.Begin.Offset);
  }
  const uint32_t Offset = One.Offset - Growth;
  return {false, Change->File->place(Offset, Offset + Name.size())};
}

} // namespace

std::vector<RenameNote> findClashes(const Usage &Before, const Usage &After,
                                    ArrayRef<FileChange> Changes) {
  struct Family {
    std::vector<Place> Renamed;
    /// The first word that had the name already; a declaration, if any is.
    std::optional<RenameNote> Former;
    bool IsDeclared = false;
  };
  std::map<uint64_t, Family> Families;
  std::vector<RenameNote> Clashes;
  const std::string Name = "'" + After.Name + "'";
  for (const Occurrence &One : After.all()) {
    const Ancestor From = ancestorOf(One, After.Name, Changes);
    // A using-declaration brings in whatever has its name.
    if (One.UsingEnd != 0)
      continue;
    if (From.IsRenamed && One.Meanings.empty() && One.Candidates.empty()) {
      const auto Old =
          Before.Words.find({From.Where.File, From.Where.Begin.Offset});
      if (Old != Before.Words.end() && !Old->second.Meanings.empty())
        Clashes.push_back({From.Where, Name + " would not name it here, but a "
                                              "macro or nothing"});
    }
    for (const uint64_t Identity : One.Meanings) {
      Family &Own = Families[After.familyOf(Identity)];
      if (From.IsRenamed) {
        Own.Renamed.push_back(From.Where);
      } else if (!Own.Former || (One.Declares && !Own.IsDeclared)) {
        Own.IsDeclared = One.Declares;
        Own.Former = {From.Where,
                      One.Declares
                          ? fullNameOf(After, Identity) + " is declared here"
                          : "this " + Name + " would mean the renamed symbol"};
      }
    }
  }
  for (const auto &[Identity, Symbol] : After.Symbols) {
    Family &Own = Families[After.familyOf(Identity)];
    if (!Own.Former && (Symbol.Flags & IsSystem))
      Own.Former = {{},
                    "a system header declares " + fullNameOf(After, Identity)};
    else if (!Own.Former && Symbol.Unspelt)
      Own.Former = {Symbol.Unspelt, "this macro gives the name " + Name};
  }

  for (const Family &One : make_second_range(Families)) {
    if (One.Renamed.empty() || !One.Former)
      continue;
    Clashes.push_back(*One.Former);
    if (One.IsDeclared || !One.Former->Where)
      Clashes.push_back({One.Renamed.front(), "this would name it too"});
  }
  return Clashes;
}

} // namespace unify
