//===- Sites.cpp - Where a unit has the words of a query ------------------===//

#include "Lower/Macros/Sites.h"

#include "Lower/Lower.h"
#include "Pattern/Vocabulary.h"
#include "Support/Packing.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

using namespace clang;

namespace unify {
namespace {

class SiteFinder : public PPCallbacks {
public:
  SiteFinder(Preprocessor &PP, const MacroLog &Macros,
             ArrayRef<Trigger> Triggers)
      : PP(PP), SM(PP.getSourceManager()), Macros(Macros), Triggers(Triggers) {
    for (const auto &[Word, IsCallee] : Triggers)
      // An attribute may have underscores around it.
      for (const std::string &Spelling : {Word, "__" + Word + "__"})
        Watched.try_emplace(PP.getIdentifierInfo(Spelling), true)
            .first->second &= IsCallee;
  }

  void MacroExpands(const Token &Name, const MacroDefinition &, SourceRange,
                    const MacroArgs *) override {
    if (Watched.contains(Name.getIdentifierInfo()) &&
        !PP.isParsingIfOrElifDirective())
      addFileOf(Name.getLocation());
  }

  void FileChanged(SourceLocation Where, FileChangeReason Reason,
                   SrcMgr::CharacteristicKind, FileID) override {
    if (Reason == EnterFile)
      Entered.push_back(SM.getFileID(Where));
  }

  std::vector<TriggerSite> run() {
    PP.IgnorePragmas();
    PP.EnterMainSourceFile();
    for (Token T; PP.Lex(T), T.isNot(tok::eof);)
      if (!T.isAnnotation())
        take(T);
    endDeclaration();
    for (const FileID File : Entered)
      addSpelling(File);
    return std::move(Sites);
  }

private:
  void take(const Token &T) {
    const IdentifierInfo *Name = T.getIdentifierInfo();
    if (const auto It = Watched.find(Name);
        Name && It != Watched.end() && !(It->second && declares()))
      addFileOf(T.getLocation());
    Hash = mix(Hash, hashOf(T));

    if (First == tok::unknown)
      Start = T.getLocation();
    if (First == tok::unknown || First == tok::kw_inline)
      First = T.getKind();
    const bool OpensBlock =
        T.is(tok::l_brace) && Depth == 0 &&
        (First == tok::kw_namespace ||
         (First == tok::kw_extern && Last == tok::string_literal));
    if (T.isOneOf(tok::l_brace, tok::l_paren, tok::l_square) && !OpensBlock)
      ++Depth;
    else if (T.isOneOf(tok::r_brace, tok::r_paren, tok::r_square) && Depth != 0)
      --Depth;
    HasValue |= Depth == 0 && T.is(tok::equal);
    Last = T.getKind();
    if (Depth == 0 && (OpensBlock || T.isOneOf(tok::semi, tok::r_brace)))
      endDeclaration();
  }

  /// Whether the name that comes now follows a type.
  bool declares() const {
    if (Last == tok::star)
      return Depth == 0 && !HasValue && !PP.getLangOpts().CPlusPlus;
    return llvm::is_contained({tok::identifier, tok::kw_void, tok::kw_int,
                               tok::kw_long, tok::kw_char, tok::kw_bool,
                               tok::kw__Bool, tok::kw_double},
                              Last);
  }

  /// Leaves out what `__COUNTER__` gives, which differs in each unit.
  uint64_t hashOf(const Token &T) const {
    StringRef Text;
    if (const IdentifierInfo *Name = T.getIdentifierInfo())
      Text = Name->getName();
    else if (T.isLiteral() && T.getLiteralData())
      Text = {T.getLiteralData(), T.getLength()};
    if (T.is(tok::identifier) && llvm::isDigit(Text.back()) &&
        T.getLocation().isMacroID() &&
        SM.isWrittenInScratchSpace(SM.getSpellingLoc(T.getLocation())))
      Text = Text.rtrim("0123456789");
    return Text.empty() ? uint64_t{T.getKind()} : llvm::xxh3_64bits(Text);
  }

  void addFileOf(SourceLocation Where) {
    const auto [File, Offset] = SM.getDecomposedExpansionLoc(Where);
    Hash = mix(Hash, Offset);
    if (!llvm::is_contained(Using, File))
      Using.push_back(File);
  }

  void endDeclaration() {
    // A file that is included within a declaration is a part of that one's
    // tree.
    if (!Using.empty() && First != tok::unknown)
      addFileOf(Start);
    for (const FileID File : Using)
      add(File, Hash, /*IsCode=*/true);
    Using.clear();
    Hash = 0;
    First = tok::unknown;
    HasValue = false;
  }

  /// Units that skip different spellings have different sites.
  void addSpelling(FileID File) {
    const auto Spells = [&](StringRef Text) {
      return splitsWord(Text) ||
             llvm::any_of(Triggers, [&](const Trigger &One) {
               return holdsWord(Text, One.Word);
             });
    };
    const StringRef Text = SM.getBufferData(File);
    if (!Spells(Text))
      return;
    uint64_t Skipped = 0;
    for (const SourceRange Range : Macros.Inactive)
      if (unsigned Begin = 0;
          SM.isInFileID(Range.getBegin(), File, &Begin) &&
          Spells(Text.slice(Begin, SM.getFileOffset(Range.getEnd()))))
        Skipped = mix(Skipped, Begin + 1);
    add(File, Skipped, /*IsCode=*/false);
  }

  void add(FileID File, uint64_t Signature, bool IsCode) {
    if (const OptionalFileEntryRef Entry = SM.getFileEntryRefForID(File)) {
      const StringRef Path = Entry->getFileEntry().tryGetRealPathName();
      Sites.push_back({Path.str(),
                       mix(mix(Signature, PP.getLangOpts().CPlusPlus),
                           llvm::xxh3_64bits(Path)),
                       IsCode});
    }
  }

  Preprocessor &PP;
  const SourceManager &SM;
  const MacroLog &Macros;
  ArrayRef<Trigger> Triggers;
  /// Whether each matters only as a callee.
  llvm::DenseMap<const IdentifierInfo *, bool> Watched;
  std::vector<FileID> Entered;
  std::vector<TriggerSite> Sites;

  // Of the declaration under way.
  uint64_t Hash = 0;
  unsigned Depth = 0;
  SourceLocation Start;
  tok::TokenKind First = tok::unknown, Last = tok::unknown;
  bool HasValue = false;
  SmallVector<FileID, 2> Using;
};

} // namespace

std::vector<TriggerSite> findSites(Preprocessor &PP, const MacroLog &Macros,
                                   ArrayRef<Trigger> Triggers) {
  auto Owned = std::make_unique<SiteFinder>(PP, Macros, Triggers);
  SiteFinder &Finder = *Owned;
  PP.addPPCallbacks(std::move(Owned));
  return Finder.run();
}

} // namespace unify
