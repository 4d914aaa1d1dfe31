//===- MacroLog.cpp - What the preprocessor did ---------------------------===//

#include "Lower/Lower.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Lex/PPCallbacks.h"
#include "clang/Lex/Preprocessor.h"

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
