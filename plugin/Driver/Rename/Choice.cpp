//===- Choice.cpp - Which symbol the user means ---------------------------===//

#include "Driver/Rename/Choice.h"

#include "Support/FileNames.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/FileSystem.h"

using namespace llvm;

namespace unify {

static Expected<Designation> wordAt(StringRef Text, StringRef Path,
                                    unsigned Line, unsigned Column,
                                    Sources &Files) {
  Expected<const SourceFile &> File = Files.get(resolvePath(Path));
  if (!File)
    return File.takeError();
  if (Line == 0 || Line > File->lineCount() || Column == 0 ||
      Column > File->line(Line).size())
    return createStringError(Text + ": the file has no such place");
  const auto IsInName = [](char C) {
    return isIdentifier(std::string{'_', C});
  };
  const StringRef Own = File->line(Line);
  size_t Begin = Column - 1;
  if (!IsInName(Own[Begin]))
    return createStringError(Text + ": there is no name at this place");
  while (Begin != 0 && IsInName(Own[Begin - 1]))
    --Begin;
  const StringRef Name = Own.substr(Begin).take_while(IsInName);
  return Designation{
      .Name = Name.str(),
      .File = &*File,
      .Offset = static_cast<uint32_t>(Name.data() - File->text().data())};
}

Expected<Designation> Designation::parse(StringRef Text, Sources &Files) {
  const auto [Head, ColumnText] = Text.rsplit(':');
  const auto [Path, LineText] = Head.rsplit(':');
  unsigned Line = 0, Column = 0;
  if (!LineText.getAsInteger(10, Line) && !ColumnText.getAsInteger(10, Column))
    return wordAt(Text, Path, Line, Column, Files);

  SmallVector<StringRef> Parts;
  Text.substr(Text.starts_with("::") ? 2 : 0).split(Parts, "::");
  if (!all_of(Parts, isIdentifier))
    return createStringError("'" + Text +
                             "' is neither a name nor FILE:LINE:COLUMN");
  return Designation{Parts.back().str(), Text.str()};
}

std::vector<uint64_t> Designation::choose(const Usage &Found,
                                          ArrayRef<std::string> Paths) const {
  if (File) {
    const auto Here = Found.Words.find({File->path(), Offset});
    if (Here == Found.Words.end())
      return {};
    SetVector<uint64_t, std::vector<uint64_t>> Families;
    for (const uint64_t Identity : Here->second.Meanings)
      Families.insert(Found.familyOf(Identity));
    return Families.takeVector();
  }

  // A system's symbol, or a local, is meant only if nothing else has the name.
  std::map<unsigned, SetVector<uint64_t, std::vector<uint64_t>>> ByRank;
  const std::string Ending =
      StringRef(Qualified).starts_with("::") ? Qualified : "::" + Qualified;
  const auto Offer = [&](uint64_t Identity, StringRef Path) {
    const Namesake &Symbol = Found.Symbols.at(Identity);
    const auto Fits = [&](const std::string &Full) {
      return Ending == Qualified ? "::" + Full == Ending
                                 : StringRef("::" + Full).ends_with(Ending);
    };
    if (any_of(Symbol.FullNames, Fits) &&
        (Paths.empty() ||
         any_of(Paths, [&](StringRef Top) { return isWithin(Path, Top); })))
      ByRank[Symbol.Flags & IsSystem ? 2 : bool(Symbol.Flags & IsLocal)].insert(
          Found.familyOf(Identity));
  };
  for (const Occurrence &One : Found.all())
    for (const uint64_t Identity : One.Meanings)
      Offer(Identity, One.File->path());
  for (const auto &[Identity, Symbol] : Found.Symbols)
    if (Symbol.Unspelt)
      Offer(Identity, Symbol.Unspelt.File);
  return ByRank.empty() ? std::vector<uint64_t>()
                        : ByRank.begin()->second.takeVector();
}

std::string fullNameOf(const Usage &Found, uint64_t Identity) {
  const Namesake &Symbol = Found.Symbols.at(Identity);
  return (Symbol.IsMacro ? "the macro '" : "'") + Symbol.FullNames.front() +
         "'";
}

RenameNote describeFamily(const Usage &Found, uint64_t Family) {
  const Occurrence *Best = nullptr;
  uint64_t Meant = Family;
  for (const Occurrence &One : Found.all())
    for (const uint64_t Identity : One.Meanings)
      if (Found.familyOf(Identity) == Family &&
          (!Best || (One.Declares && !Best->Declares))) {
        Best = &One;
        Meant = Identity;
      }
  if (!Best)
    return {Found.Symbols.at(Family).Unspelt, fullNameOf(Found, Family)};
  return {Best->place(Found.Name), fullNameOf(Found, Meant)};
}

} // namespace unify
