//===- Places.cpp - Source locations to spans -----------------------------===//

#include "Lower/Places.h"

#include "clang/Basic/CharInfo.h"
#include "clang/Basic/FileManager.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/Support/xxhash.h"

using namespace clang;

namespace unify {

/// Those of the sorted \p Ranges that begin in \p File.
static ArrayRef<SourceRange> rangesIn(ArrayRef<SourceRange> Ranges,
                                      const SourceManager &SM, FileID File) {
  const auto Before = [&](SourceLocation Loc) {
    return llvm::partition_point(
        Ranges, [&](SourceRange R) { return R.getBegin() < Loc; });
  };
  return {Before(SM.getLocForStartOfFile(File)),
          Before(SM.getLocForEndOfFile(File))};
}

UnitFiles::UnitFiles(const SourceManager &SM, const LangOptions &Language,
                     const MacroLog &Log)
    : SM(SM), Language(Language), Calls(Log.Calls), Inactive(Log.Inactive),
      Log(Log) {
  const auto OutermostFirst = [](SourceRange A, SourceRange B) {
    return std::pair(A.getBegin(), B.getEnd()) <
           std::pair(B.getBegin(), A.getEnd());
  };
  llvm::sort(Calls, OutermostFirst);
  llvm::sort(Inactive, OutermostFirst);
  // A macro that expands to the name of another takes its arguments too.
  Calls.erase(llvm::unique(Calls,
                           [](SourceRange A, SourceRange B) {
                             return A.getBegin() == B.getBegin();
                           }),
              Calls.end());
}

StringRef UnitFiles::realPath(FileID File) const {
  const OptionalFileEntryRef Entry = SM.getFileEntryRefForID(File);
  return Entry ? SM.getFileManager().getCanonicalName(*Entry) : "";
}

bool UnitFiles::isSystemHeader(FileID File) const {
  if (Log.UserHeaders.contains(File))
    return false;
  return SM.isInSystemHeader(SM.getLocForStartOfFile(File)) ||
         (File != SM.getMainFileID() &&
          SM.isInSystemHeader(SM.getLocForEndOfFile(File)));
}

Locator::Locator(const UnitFiles &Unit, FileID Own, TreeBuilder &Out)
    : Unit(Unit), Out(Out), Text(Out),
      OwnStart(Unit.SM.getLocForStartOfFile(Own).getRawEncoding()) {
  enter(Own);
}

/// Returns the base of \p File.
uint32_t Locator::enter(FileID File) {
  const SourceManager &SM = Unit.SM;
  if (const auto Known = llvm::find(llvm::reverse(FileIDs), File);
      Known != FileIDs.rend())
    return Out.Files[FileIDs.rend() - Known - 1].Base;
  const StringRef Contents = SM.getBufferData(File);
  const SourceLocation Start = SM.getLocForStartOfFile(File);
  const uint32_t Base = FileIDs.empty() ? 1
                                        : Out.Files.all().back().Base +
                                              Out.Files.all().back().Size + 1;
  FileIDs.push_back(File);
  Text.addFile(Contents);
  Out.Files.push({.Hash = llvm::xxh3_64bits(Contents),
                  .Path = Out.intern(Unit.realPath(File)),
                  .Base = Base,
                  .Size = static_cast<uint32_t>(Contents.size()),
                  .IsSystem = Unit.isSystemHeader(File)});

  const auto Offset = [&](SourceLocation Loc) -> uint32_t {
    return Base +
           std::min<size_t>(Loc.getRawEncoding() - Start.getRawEncoding(),
                            Contents.size());
  };
  for (const SourceRange Call : rangesIn(Unit.Calls, SM, File))
    Text.addCall({Offset(Call.getBegin()), tokenEnd(Offset(Call.getEnd()))});
  for (const SourceRange Skipped : rangesIn(Unit.Inactive, SM, File))
    Out.Inactive.push({Offset(Skipped.getBegin()), Offset(Skipped.getEnd())});
  return Base;
}

uint32_t Locator::offsetOf(SourceLocation FileLoc) {
  if (const auto Own = FileLoc.getRawEncoding() - OwnStart;
      Own <= Out.Files[0].Size)
    return 1 + Own;
  const auto [File, Offset] = Unit.SM.getDecomposedLoc(FileLoc);
  return Unit.SM.getFileEntryRefForID(File) ? enter(File) + Offset : 0;
}

uint32_t Locator::tokenEnd(uint32_t Begin) const {
  const StringRef Rest = Text.from(Begin);
  if (Rest.empty())
    return Begin;
  // A `>` that ends a term closes template arguments, even as a part of `>>`.
  if (StringRef(")]};>").contains(Rest[0]))
    return Begin + 1;
  const size_t Word =
      Rest.find_if_not([](char C) { return isAsciiIdentifierContinue(C); });
  if (Word != 0 && Word != StringRef::npos && isASCII(Rest[Word]) &&
      !StringRef(isDigit(Rest[0]) ? "'.+-$\\" : "\"'$\\").contains(Rest[Word]))
    return Begin + Word;
  const FileInfo &File = Out.fileOf({Begin, Begin});
  const SourceLocation Loc =
      Unit.SM.getLocForStartOfFile(FileIDs[&File - Out.Files.all().begin()])
          .getLocWithOffset(static_cast<int>(Begin - File.Base));
  return Begin + Lexer::MeasureTokenLength(Loc, Unit.SM, Unit.Language);
}

/// The place of the first token of an expansion. All those of a body share it.
Site Locator::expansion(FileID Macro) {
  if (const auto It = Expansions.find(Macro); It != Expansions.end())
    return It->second;
  const SrcMgr::ExpansionInfo &Info =
      Unit.SM.getSLocEntry(Macro).getExpansion();
  Site Result;
  if (Info.isMacroArgExpansion()) {
    Result = start(Info.getSpellingLoc());
    if (!Result.FromBody && Result.Call == NoCall && Result.Where) {
      Result.Call = Text.callAround(Result.Where);
      Result.Argument = Info.getExpansionLocStart().getRawEncoding();
    }
  } else if (!Info.isExpansionTokenRange()) {
    Result = start(Info.getExpansionLocStart()); // A split `>>`.
  } else {
    Result = join(start(Info.getExpansionLocStart()),
                  token(Info.getExpansionLocEnd()));
    CallId Call = Text.callAround(Result.Where);
    if (Call != NoCall && Text.call(Call).Where.Begin == Result.Where.Begin)
      Result = wholeCall(Call);
    else
      Result.Call = Call;
    Result.Argument = 0;
    Result.FromBody = true;
  }
  // Only recent ones come again, and a file may have a million.
  constexpr unsigned MaxKept = 12'000;
  if (Expansions.size() == MaxKept)
    Expansions.clear();
  return Expansions[Macro] = Result;
}

Site Locator::start(SourceLocation Loc) {
  if (Loc.isInvalid())
    return {};
  if (Loc.isFileID()) {
    const uint32_t Begin = offsetOf(Loc);
    return Begin == 0 ? Site() : Site{{Begin, Begin + 1}};
  }
  const auto [Macro, Offset] = Unit.SM.getDecomposedLoc(Loc);
  Site Result = expansion(Macro);
  if (!Result.FromBody && Result.Where)
    Result.Where = {Result.Where.Begin + Offset, Result.Where.End + Offset};
  return Result;
}

Site Locator::token(SourceLocation Loc) {
  Site Result = start(Loc);
  if (!Result.FromBody && Result.Where)
    Result.Where.End = tokenEnd(Result.Where.Begin);
  return Result;
}

Site Locator::wholeCall(CallId Call) const {
  return {Text.call(Call).Where, Text.call(Call).Parent};
}

Site Locator::join(Site A, Site B) const {
  if (!A.Where || !B.Where)
    return A.Where ? A : B;
  if (FileIDs.size() > 1 && &Out.fileOf(A.Where) != &Out.fileOf(B.Where))
    return A;
  // A call comes after those around it, so the later is never the outer.
  while (A.Call != B.Call) {
    Site &Inner = A.Call > B.Call ? A : B;
    Inner = wholeCall(Inner.Call);
  }
  if (A.Argument != 0 && B.Argument != 0 && A.Argument != B.Argument &&
      A.Call != NoCall)
    return wholeCall(A.Call);
  return {{std::min(A.Where.Begin, B.Where.Begin),
           std::max(A.Where.End, B.Where.End)},
          A.Call,
          std::max(A.Argument, B.Argument)};
}

} // namespace unify
