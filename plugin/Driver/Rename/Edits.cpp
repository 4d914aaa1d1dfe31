//===- Edits.cpp - What becomes of each word ------------------------------===//

#include "Driver/Rename/Edits.h"

#include "Driver/Rename/Choice.h"
#include "Support/FileNames.h"

#include "llvm/ADT/SmallPtrSet.h"

using namespace llvm;

namespace unify {
namespace {

class Editor {
public:
  Editor(const Usage &Found, uint64_t Family, const RenameRequest &Request);

  void edit(const Occurrence &One, bool IsBuilt);
  void editComment(const Occurrence &One);

  std::map<StringRef, FileChange> Changes;
  std::vector<RenameNote> Left, Obstacles;

private:
  using Namesakes = SmallPtrSet<const Namesake *, 4>;

  bool isOurs(uint64_t Identity) const {
    return Found.familyOf(Identity) == Family;
  }
  void add(const Occurrence &One, uint32_t Begin, uint32_t End,
           std::string Text);
  void replace(const Occurrence &One) {
    add(One, One.Offset, One.Offset + Found.Name.size(), Request.New);
  }
  void leave(const Occurrence &One, const Twine &Why) {
    Left.push_back({One.place(Found.Name), Why.str()});
  }
  void repeatUsing(const Occurrence &One);
  void editUnexplained(const Occurrence &One, bool IsBuilt);
  bool mayMean(const Occurrence &One, const Namesake &Some) const;
  bool mayMeanAny(const Occurrence &One, const Namesakes &Some) const {
    return any_of(Some,
                  [&](const Namesake *Each) { return mayMean(One, *Each); });
  }

  const Usage &Found;
  const uint64_t Family;
  const RenameRequest &Request;
  const Namesake &Symbol;
  /// Those that some word means.
  Namesakes Ours, Others;
};

Editor::Editor(const Usage &Found, uint64_t Family,
               const RenameRequest &Request)
    : Found(Found), Family(Family), Request(Request),
      Symbol(Found.Symbols.at(Family)) {
  for (const Occurrence &One : Found.all())
    for (const uint64_t Identity : One.Meanings)
      (isOurs(Identity) ? Ours : Others).insert(&Found.Symbols.at(Identity));
}

/// Whether a word that nothing explains could mean \p Some, by its place and by
/// what is next to it.
bool Editor::mayMean(const Occurrence &One, const Namesake &Some) const {
  const bool IsMember = Some.Flags & (IsPublic | IsProtected | IsPrivate);
  if (One.IsSelected ? !IsMember && !Some.IsMacro
                     : IsMember && One.IsCalled && !Found.IsInCxx)
    return false;
  // The body of a header's macro may be expanded in any file.
  if (!Some.Home || (One.In == Word::MacroBody && !(Some.Flags & IsLocal) &&
                     !isSource(kindOf(One.File->path()))))
    return true;
  return One.File == Some.Home && Some.ScopeBegin <= One.Offset &&
         One.Offset < Some.ScopeEnd;
}

void Editor::add(const Occurrence &One, uint32_t Begin, uint32_t End,
                 std::string Text) {
  FileChange &Change = Changes[One.File->path()];
  Change.File = One.File;
  Change.Edits.push_back({One.File->place(Begin, End), std::move(Text)});
}

/// A using-declaration that brings in other overloads too must stay.
void Editor::repeatUsing(const Occurrence &One) {
  const SourceFile &File = *One.File;
  const unsigned Line = File.lineOf(One.UsingBegin);
  const StringRef Before =
      File.text().slice(File.lineStart(Line), One.UsingBegin);
  const std::string Gap =
      Before.trim().empty() ? (File.lineEnding(Line) + Before).str() : " ";
  add(One, One.UsingEnd, One.UsingEnd,
      Gap + File.text().slice(One.UsingBegin, One.Offset).str() + Request.New +
          ";");
}

void Editor::editUnexplained(const Occurrence &One, bool IsBuilt) {
  if (!mayMeanAny(One, Ours))
    return;
  const bool HasNamesakes = mayMeanAny(One, Others);
  const auto Broken = Found.Unsure.find(One.File->path());
  const bool IsBroken = Broken != Found.Unsure.end();
  if (One.In == Word::String)
    return leave(One, "a string spells the name");
  if (One.In == Word::MacroTest || One.In == Word::MacroName) {
    if (!Symbol.IsMacro)
      return leave(One, "it names a macro");
    if (IsBuilt && !Request.ReadsAll)
      return leave(One, "no unit that has it defines the macro");
  }
  if (IsBuilt && !One.IsSkipped && !IsBroken) {
    if (One.IsOpen)
      return leave(One, "it depends on a template's arguments, and no instance "
                        "of the template tells what it means");
    if (One.IsInCall)
      return leave(One, "the macro does not use it as a name");
    // Clang keeps no trace of some code, such as an explicit instantiation.
    if (One.In == Word::Code || One.In == Word::Pragma)
      return HasNamesakes ? leave(One, "it may mean another symbol")
                          : replace(One);
  }

  if (Request.ReadsAll && !HasNamesakes)
    return replace(One);
  const bool IsInError =
      IsBuilt && IsBroken && !One.IsSkipped && One.In == Word::Code;
  if (IsInError && !Request.ReadsAll) {
    Obstacles.push_back(
        {One.place(Found.Name),
         "its meaning is not known, after this error: " + Broken->second});
    return;
  }
  const StringRef Why = !IsBuilt        ? "the build does not use this file"
                        : One.IsSkipped ? "it is in an inactive branch"
                        : IsInError
                            ? "its code has errors"
                            : "no use of this macro tells what it means";
  leave(One, Why + (HasNamesakes ? ", and other symbols have this name"
                                 : "; --read=all renames it"));
}

void Editor::edit(const Occurrence &One, bool IsBuilt) {
  const auto IsOurs = [&](uint64_t Identity) { return isOurs(Identity); };
  const ArrayRef<uint64_t> Meant =
      One.Meanings.empty() ? ArrayRef<uint64_t>(One.Candidates) : One.Meanings;
  if (Meant.empty())
    return editUnexplained(One, IsBuilt);
  if (none_of(Meant, IsOurs))
    return;
  const auto *Other = find_if_not(Meant, IsOurs);
  if (Other == Meant.end())
    return replace(One);
  if (One.UsingEnd != 0)
    return repeatUsing(One);
  if (One.Meanings.empty())
    return leave(One, "it may mean an overload, and no instance of the "
                      "template tells which");
  Obstacles.push_back(
      {One.place(Found.Name),
       "it also means " + fullNameOf(Found, *Other) + ", in another " +
           (One.In == Word::MacroBody ? "expansion of this macro"
            : One.IsOpen              ? "instance of this template"
                                      : "expansion or unit")});
}

/// Where other symbols have the name, a comment far from ours is about those.
void Editor::editComment(const Occurrence &One) {
  const bool IsNear = Changes.contains(One.File->path());
  if (Symbol.ScopeEnd == ~0U) {
    if (IsNear || (mayMeanAny(One, Ours) && !mayMeanAny(One, Others)))
      replace(One);
    return;
  }
  // The comment that heads a function tells of its parameters.
  const StringRef Between =
      One.File->text().slice(One.Offset, Symbol.ScopeBegin);
  if (IsNear && One.Offset < Symbol.ScopeEnd &&
      Between.find_first_of("{}") == StringRef::npos &&
      !Between.contains("\n\n") && !Between.contains("\n\r\n"))
    replace(One);
}

} // namespace

void planEdits(const Usage &Found, uint64_t Family,
               const RenameRequest &Request,
               ArrayRef<const SourceFile *> Unbuilt, RenamePlan &Plan) {
  std::vector<Occurrence> Elsewhere;
  for (const SourceFile *File : Unbuilt)
    for (const Word &One : findWords(File->text(), Found.Name))
      Elsewhere.push_back({One, File});

  Editor Edits(Found, Family, Request);
  for (const bool InComments : {false, true}) {
    const auto Edit = [&](const Occurrence &One, bool IsBuilt) {
      if (!InComments && One.In != Word::Comment)
        Edits.edit(One, IsBuilt);
      else if (InComments && One.In == Word::Comment && Request.Comments &&
               (IsBuilt || Request.ReadsAll))
        Edits.editComment(One);
    };
    for (const Occurrence &One : Found.all())
      Edit(One, true);
    for (const Occurrence &One : Elsewhere)
      Edit(One, false);
  }
  for (const auto &[Identity, Symbol] : Found.Symbols)
    if (Symbol.Unspelt && Found.familyOf(Identity) == Family)
      Edits.Obstacles.push_back(
          {Symbol.Unspelt, "this macro pastes the name together, or has it "
                           "from outside the project"});

  if (!Edits.Obstacles.empty()) {
    Plan = {RenamePlan::Refused,
            "not every use of " + Plan.Summary + " can be renamed",
            std::move(Edits.Obstacles)};
    return;
  }
  Plan.Notes = std::move(Edits.Left);
  for (FileChange &Change : make_second_range(Edits.Changes)) {
    sort(Change.Edits);
    Plan.Changes.push_back(std::move(Change));
  }
}

} // namespace unify
