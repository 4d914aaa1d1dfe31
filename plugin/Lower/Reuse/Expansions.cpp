//===- Expansions.cpp - What the macros did to each file ------------------===//

#include "Lower/Reuse/Expansions.h"

#include "Support/Packing.h"

#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/xxhash.h"

using namespace clang;
using llvm::xxh3_64bits;

namespace unify {
namespace {

class Watcher : public PPCallbacks {
public:
  Watcher(const Preprocessor &PP, std::shared_ptr<Expansions> Log)
      : PP(PP), SM(PP.getSourceManager()), Log(std::move(Log)) {}

  void FileChanged(SourceLocation Where, FileChangeReason,
                   SrcMgr::CharacteristicKind, FileID) override {
    const FileID File = SM.getFileID(Where);
    const auto [Entry, IsNew] = Log->Files.try_emplace(File);
    Current = &Entry->second;
    Start = SM.getLocForStartOfFile(File).getRawEncoding();
    if (const auto Own = SM.getFileEntryRefForID(File); Own && IsNew)
      Current->Identity =
          mix(mix(language(), contents(File)),
              xxh3_64bits(SM.getFileManager().getCanonicalName(*Own))) >>
          1;
  }

  void SourceRangeSkipped(SourceRange Range, SourceLocation) override {
    add(offset(Range.getBegin()));
    add(offset(Range.getEnd()));
  }

  void MacroExpands(const Token &Name, const MacroDefinition &Definition,
                    SourceRange, const MacroArgs *) override {
    if (Name.getIdentifierInfo()->isStr("__COUNTER__"))
      Current->Counts.push_back(Counter++);
    if (PP.isParsingIfOrElifDirective())
      return;
    const MacroInfo *Macro = Definition.getMacroInfo();
    add(offset(Name.getLocation()));
    add(Macro->isBuiltinMacro() ? builtin(Name) : definition(Macro));
  }

private:
  void add(uint64_t Part) { Current->Hash = mix(Current->Hash, Part); }
  uint64_t offset(SourceLocation Where) const {
    return Where.isFileID() ? Where.getRawEncoding() - Start : 0;
  }

  /// The compiler's own macros tell the target, and the options that matter.
  uint64_t language() {
    if (Language != 0)
      return Language;
    Language = xxh3_64bits(
        StringRef(PP.getPredefines()).split("<command line>").first);
    const LangOptions &Is = PP.getLangOpts();
    for (const auto &[From, To] : Is.MacroPrefixMap)
      Language = mix(Language, xxh3_64bits(From + '=' + To));
    for (const unsigned Flag : std::initializer_list<unsigned>{
             Is.MicrosoftExt, Is.NoBuiltin, Is.ConstStrings, Is.Trigraphs,
             Is.GNUKeywords})
      Language = mix(Language, Flag);
    return Language;
  }

  uint64_t contents(FileID File) {
    const auto [Entry, IsNew] = Contents.try_emplace(File);
    if (IsNew && SM.getFileEntryRefForID(File))
      Entry->second = xxh3_64bits(SM.getBufferOrFake(File).getBuffer());
    return Entry->second;
  }

  uint64_t builtin(const Token &Name) const {
    const StringRef Word = Name.getIdentifierInfo()->getName();
    if (Word == "__FILE__" || Word == "__FILE_NAME__")
      return xxh3_64bits(
          StringRef(SM.getPresumedLoc(Name.getLocation()).getFilename()));
    if (llvm::is_contained({"__LINE__", "__COUNTER__", "_Pragma"}, Word))
      return 1;
    // The others may differ in each unit.
    return xxh3_64bits(PP.getPredefines()) +
           xxh3_64bits(
               SM.getBufferName(SM.getLocForStartOfFile(SM.getMainFileID())));
  }

  /// A tree tells where its macros are defined, so the place counts too.
  uint64_t definition(const MacroInfo *Macro) {
    const auto [Entry, IsNew] = Definitions.try_emplace(Macro);
    if (!IsNew)
      return Entry->second;
    const auto [File, Offset] = SM.getDecomposedLoc(Macro->getDefinitionLoc());
    if (const uint64_t Text = contents(File))
      return Entry->second = mix(Text, Offset);
    const StringRef Rest = SM.getBufferOrFake(File).getBuffer().substr(Offset);
    return Entry->second = xxh3_64bits(Rest.split("\n#").first);
  }

  const Preprocessor &PP;
  const SourceManager &SM;
  std::shared_ptr<Expansions> Log;
  Expansions::File *Current = nullptr;
  SourceLocation::UIntTy Start = 0;
  uint32_t Counter = 0;
  uint64_t Language = 0;
  llvm::DenseMap<FileID, uint64_t> Contents;
  llvm::DenseMap<const MacroInfo *, uint64_t> Definitions;
};

} // namespace

std::shared_ptr<const Expansions> Expansions::watch(Preprocessor &PP) {
  auto Log = std::make_shared<Expansions>();
  PP.addPPCallbacks(std::make_unique<Watcher>(PP, Log));
  return Log;
}

} // namespace unify
