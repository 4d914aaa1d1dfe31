//===- Lower.cpp - A unit to one tree for each file -----------------------===//

#include "Lower/Lower.h"

#include "Lower/Facts/UnitAliases.h"
#include "Lower/Reuse/Meanings.h"
#include "Lower/Syntax/Lowering.h"

#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace unify {
namespace {

/// Sorts the declarations of a unit by file. A namespace may hold those of
/// several, when an #include stands within it.
struct Distributor {
  void visit(const DeclContext *Scope, FileID Owner) {
    for (const Decl *D : Scope->decls()) {
      if (D->isImplicit())
        continue;
      const FileID File = fileOf(D, SM);
      if (const auto It = TopLevel.find(File);
          It != TopLevel.end() && File != Owner)
        It->second.push_back(D);
      if (isa<NamespaceDecl, LinkageSpecDecl, ExportDecl>(D))
        visit(cast<DeclContext>(D), File);
    }
  }

  const SourceManager &SM;
  llvm::MapVector<FileID, std::vector<const Decl *>> TopLevel;
};

/// Real paths are slow to get, and most files are system headers.
bool isWanted(FileID File, const UnitFiles &Files,
              const LowerOptions &Options) {
  if (Files.isSystemHeader(File))
    return !Options.SystemHeader.empty() &&
           Files.realPath(File) == Options.SystemHeader;
  return !Options.Excludes || !Options.Excludes(Files.realPath(File));
}

bool lacksBody(const Decl *D) {
  const auto *Function = dyn_cast<FunctionDecl>(D);
  return Function && Function->hasSkippedBody();
}

/// The key of the tree that \p Own had in an earlier unit, and has in this.
std::optional<TreeKey> recall(Meanings::Header Own, uint64_t Identity,
                              Meanings &Names, const LowerOptions &Options) {
  for (const Precedent &One : llvm::reverse(Options.Earlier->of(Identity)))
    if (Names.holds(One, Own) && Options.HasTree(One.Key))
      return One.Key;
  return std::nullopt;
}

} // namespace

LoweredUnit lowerUnit(ASTContext &Context, const MacroLog &Macros,
                      const LowerOptions &Options, const Expansions *Expanded) {
  const SourceManager &SM = Context.getSourceManager();
  const UnitFiles Files(SM, Context.getLangOpts(), Macros);
  UnitTypes Types(Context, Macros.Counted, Options.Root);
  Distributor Sorted{SM};
  for (unsigned I = 1; I < SM.local_sloc_entry_size(); ++I) {
    const SrcMgr::SLocEntry &Entry = SM.getLocalSLocEntry(I);
    if (!Entry.isFile() || !Entry.getFile().getContentCache().OrigEntry)
      continue;
    const FileID File =
        SM.getFileID(SourceLocation::getFromRawEncoding(Entry.getOffset()));
    if (isWanted(File, Files, Options))
      Sorted.TopLevel[File];
  }
  Sorted.visit(Context.getTranslationUnitDecl(), FileID());

  // What Clang makes of faulty code is no precedent, and follows none.
  std::optional<Meanings> Names;
  if (Expanded && Context.getDiagnostics().getClient()->getNumErrors() == 0)
    Names.emplace(Files, Types, *Expanded);

  LoweredUnit Unit;
  llvm::DenseMap<FileID, TreeKey> Recalled;
  SmallVector<uint64_t> AsBefore, Surprises;
  for (const auto &[File, Declarations] : Sorted.TopLevel) {
    if (!Expanded || File == SM.getMainFileID())
      continue;
    const uint64_t Identity = Expanded->Files.at(File).Identity;
    const std::optional<TreeKey> Key =
        Names ? recall({File, Declarations}, Identity, *Names, Options)
              : std::nullopt;
    (Key ? AsBefore : Surprises).push_back(Identity);
    if (Key)
      Recalled[File] = *Key;
    else if (Options.Earlier->isFamiliar(Identity))
      Unit.SkippedTooMuch |= llvm::any_of(Declarations, lacksBody);
  }
  // A file that is entered several times may be among both.
  if (!Unit.SkippedTooMuch)
    for (const uint64_t Identity : AsBefore)
      Options.Earlier->noteOutcome(Identity, true);
  for (const uint64_t Identity : Surprises)
    Options.Earlier->noteOutcome(Identity, false);
  if (Unit.SkippedTooMuch)
    return Unit;

  for (const auto &[File, Declarations] : Sorted.TopLevel) {
    const Meanings::Header Own{File, Declarations};
    const auto SetPrecedent = [&](const LoweredFile &Made, const Tree &Terms,
                                  ArrayRef<const Decl *> Named) {
      if (Own.File == SM.getMainFileID() || Made.FileIDs.size() != 1)
        return;
      Precedent New = Names->describe(Own, Terms, Named);
      New.Key = Made.Key;
      Options.Sets(std::move(New));
    };
    if (const auto It = Recalled.find(File); It != Recalled.end()) {
      const std::string Path = Files.realPath(File).str();
      Unit.Files.push_back({It->second, Path, std::nullopt, {Path}, {File}});
    } else {
      Unit.Files.push_back(
          Lowering(Files, Types, Options, File)
              .run(Declarations,
                   Names ? Lowering::Witness(SetPrecedent) : nullptr));
    }
    if (LoweredFile &Made = Unit.Files.back(); Made.Terms && Options.TakesTree)
      Options.TakesTree(Made.Key, *std::exchange(Made.Terms, std::nullopt));
  }
  if (Options.Aliases)
    Unit.Aliases = collectAliases(Types);
  return Unit;
}

} // namespace unify
