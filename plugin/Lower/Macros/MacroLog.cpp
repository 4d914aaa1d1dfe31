//===- MacroLog.cpp - What the preprocessor did ---------------------------===//

#include "Lower/Lower.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Lex/HeaderSearch.h"
#include "clang/Lex/PPCallbacks.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace unify {
namespace {

/// Records an expansion if it is of a call that is written in a file.
void addCall(MacroLog &Log, const SourceManager &SM, SourceRange Range) {
  if (Range.getEnd().isFileID())
    Log.Calls.emplace_back(SM.getFileLoc(Range.getBegin()), Range.getEnd());
}

class Watcher : public PPCallbacks {
public:
  Watcher(const Preprocessor &PP, std::shared_ptr<MacroLog> Log)
      : PP(PP), Log(std::move(Log)) {}

  void MacroExpands(const Token &Name, const MacroDefinition &,
                    SourceRange Range, const MacroArgs *) override {
    if (Name.getIdentifierInfo()->isStr("__COUNTER__"))
      Log->Counted.push_back(
          PP.getSourceManager().getFileLoc(Name.getLocation()));
    if (!PP.isParsingIfOrElifDirective())
      addCall(*Log, PP.getSourceManager(), Range);
  }
  void SourceRangeSkipped(SourceRange Range, SourceLocation) override {
    Log->Inactive.push_back(Range);
  }

private:
  const Preprocessor &PP;
  std::shared_ptr<MacroLog> Log;
};

/// Clang takes all that a system header includes for the system's. But CMake
/// precompiles the user's headers through one, so go by where each was found.
class HeaderWatcher : public PPCallbacks {
public:
  HeaderWatcher(const Preprocessor &PP, std::shared_ptr<MacroLog> Log)
      : SM(PP.getSourceManager()), Headers(PP.getHeaderSearchInfo()),
        Log(std::move(Log)) {}

  void InclusionDirective(SourceLocation Hash, const Token &, StringRef Name,
                          bool IsAngled, CharSourceRange,
                          OptionalFileEntryRef File, StringRef Folder,
                          StringRef, const Module *, bool,
                          SrcMgr::CharacteristicKind) override {
    const FileID From = SM.getFileID(Hash);
    const OptionalFileEntryRef Includer = SM.getFileEntryRefForID(From);
    if (llvm::sys::path::is_absolute(Name) ||
        (!IsAngled && Includer && Folder == Includer->getDir().getName()))
      NextIsInUserFolder = InUserFolder.contains(From);
    else
      NextIsInUserFolder =
          File && !SrcMgr::isSystem(Headers.getFileDirFlavor(*File));
  }

  void FileChanged(SourceLocation Where, FileChangeReason Reason,
                   SrcMgr::CharacteristicKind Sort, FileID) override {
    const auto [File, Offset] = SM.getDecomposedLoc(Where);
    if (Reason == SystemHeaderPragma)
      Log->UserHeaders.erase(File);
    // A line marker seems to enter a file too.
    if (Reason != EnterFile || Offset != 0)
      return;
    if (NextIsInUserFolder || !SrcMgr::isSystem(Sort))
      InUserFolder.insert(File);
    if (NextIsInUserFolder && SrcMgr::isSystem(Sort))
      Log->UserHeaders.insert(File);
  }

private:
  const SourceManager &SM;
  HeaderSearch &Headers;
  std::shared_ptr<MacroLog> Log;
  llvm::DenseSet<FileID> InUserFolder;
  bool NextIsInUserFolder = false;
};

/// Whether \p Loc is on a line that is, or continues, a directive.
bool isInDirective(const SourceManager &SM, SourceLocation Loc) {
  const auto [File, Offset] = SM.getDecomposedLoc(Loc);
  constexpr size_t LongestDirective = 4096;
  StringRef Before =
      SM.getBufferData(File).take_front(Offset).take_back(LongestDirective);
  for (;;) {
    const size_t Break = Before.rfind('\n');
    if (Before.substr(Break + 1).ltrim().starts_with("#"))
      return true;
    Before =
        Break == StringRef::npos ? "" : Before.take_front(Break).rtrim('\r');
    if (!Before.ends_with("\\"))
      return false;
  }
}

} // namespace

std::shared_ptr<const MacroLog> MacroLog::watch(Preprocessor &PP) {
  auto Log = std::make_shared<MacroLog>();
  PP.addPPCallbacks(std::make_unique<Watcher>(PP, Log));
  PP.addPPCallbacks(std::make_unique<HeaderWatcher>(PP, Log));
  return Log;
}

MacroLog MacroLog::recover(const SourceManager &SM) {
  MacroLog Log;
  for (unsigned I = 1; I < SM.local_sloc_entry_size(); ++I) {
    const SrcMgr::SLocEntry &Entry = SM.getLocalSLocEntry(I);
    if (!Entry.isExpansion())
      continue;
    const SrcMgr::ExpansionInfo &Info = Entry.getExpansion();
    if (Info.isMacroBodyExpansion() && Info.isExpansionTokenRange() &&
        Info.getExpansionLocEnd().isFileID() &&
        !isInDirective(SM, Info.getExpansionLocEnd()))
      addCall(Log, SM,
              {Info.getExpansionLocStart(), Info.getExpansionLocEnd()});
  }
  return Log;
}

} // namespace unify
