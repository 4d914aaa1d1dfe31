//===- Preamble.cpp - The #includes of a file, parsed once ----------------===//

#include "Lower/Preamble.h"
#include "Lower/Invocation.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/Version.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/PrecompiledPreamble.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;
using llvm::vfs::FileSystem;

namespace unify {

/// It also watches Clang make the preamble.
struct Preamble::State : PreambleCallbacks {
  void BeforeExecute(CompilerInstance &Compiler) override {
    SM = &Compiler.getSourceManager();
    watchUnit(Compiler.getPreprocessor(), Macros, Found);
  }

  bool shouldSkipFunctionBody(Decl *Function) override {
    if (isInSystemFile(Function, *SM, *Macros))
      return true;
    const OptionalFileEntryRef Home = SM->getFileEntryRefForID(
        SM->getFileID(SM->getExpansionLoc(Function->getLocation())));
    return Home && Options.Excludes && Options.Excludes(realPathOf(*Home));
  }

  void AfterExecute(CompilerInstance &Compiler) override {
    Found.Lowered = lowerUnit(Compiler.getASTContext(), *Macros, Options);
    llvm::erase_if(Found.Lowered.Files, [&](const LoweredFile &File) {
      return File.FileIDs.front() == SM->getMainFileID();
    });
    for (const SourceRange Skipped : Macros->Inactive)
      if (SM->isWrittenInMainFile(Skipped.getBegin()))
        Inactive.emplace_back(SM->getFileOffset(Skipped.getBegin()),
                              SM->getFileOffset(Skipped.getEnd()));
  }

  PreambleBounds boundsOf(StringRef Text) const {
    return ComputePreambleBounds(Language, {Text, ""}, /*MaxLines=*/0);
  }

  // These hold only while it is made.
  LowerOptions Options;
  const SourceManager *SM = nullptr;
  std::shared_ptr<const MacroLog> Macros;

  std::vector<std::string> Command;
  LangOptions Language;
  std::string Directives;
  /// None if there are no directives, or Clang could not precompile them.
  std::optional<PrecompiledPreamble> Compiled;
  ParsedUnit Found;
  /// The offsets of the branches among the directives that are not taken.
  std::vector<std::pair<int, int>> Inactive;
};

Preamble::Preamble(ArrayRef<std::string> Command,
                   IntrusiveRefCntPtr<FileSystem> Files, StringRef Text,
                   const LowerOptions &Options)
    : Self(std::make_unique<State>()) {
  Self->Command = Command;
  Self->Options = Options;
  const Invocation Job(Command, std::move(Files));
  if (!Job.Flags)
    return;
  Self->Language = Job.Flags->getLangOpts();
  const PreambleBounds Bounds = Self->boundsOf(Text);
  Self->Directives = Text.take_front(Bounds.Size);
  if (Bounds.Size == 0)
    return;

  // Both cost time, and serve only what this tool never looks at.
  Job.Flags->getPreprocessorOpts().WriteCommentListToPCH = false;
  Job.Flags->getLangOpts().PCHInstantiateTemplates = false;
  ErrorLog Errors;
  const auto Diagnostics = Errors.engine(*Job.Flags, *Job.Files);
  Diagnostics->setFatalsAsError(true);
  const auto Buffer = llvm::MemoryBuffer::getMemBufferCopy(Text);
#if CLANG_VERSION_MAJOR >= 22
  const auto &Engine = Diagnostics;
#else
  DiagnosticsEngine &Engine = *Diagnostics;
#endif
  llvm::ErrorOr<PrecompiledPreamble> Result = PrecompiledPreamble::Build(
      *Job.Flags, Buffer.get(), Bounds, Engine, Job.Files,
      std::make_shared<PCHContainerOperations>(), /*StoreInMemory=*/true,
      /*StoragePath=*/"", *Self);
  if (Result) {
    Self->Compiled = std::move(*Result);
    Errors.addTo(Self->Found);
  } else {
    Self->Found = {};
  }
}

Preamble::~Preamble() = default;

bool Preamble::fits(StringRef Text) const {
  return Text.take_front(Self->boundsOf(Text).Size) == Self->Directives;
}

std::vector<LoweredFile> &Preamble::headers() {
  return Self->Found.Lowered.Files;
}

ParsedUnit Preamble::parse(IntrusiveRefCntPtr<FileSystem> Files, StringRef Text,
                           const LowerOptions &Options) const {
  Invocation Job(Self->Command, std::move(Files));
  if (!Self->Compiled || !Job.Flags)
    return parseUnit(Job, Options);

  // The preprocessor owns the buffer.
  Self->Compiled->AddImplicitPreamble(
      *Job.Flags, Job.Files,
      llvm::MemoryBuffer::getMemBufferCopy(Text).release());
  ParsedUnit Result =
      parseUnit(Job, Options, [&](ASTContext &Context, MacroLog &Macros) {
        // A walk of the unit would otherwise load all that the headers declare.
        Context.getTranslationUnitDecl()->setHasExternalLexicalStorage(false);
        const SourceManager &SM = Context.getSourceManager();
        const SourceLocation Start =
            SM.getLocForStartOfFile(SM.getMainFileID());
        for (const auto &[Begin, End] : Self->Inactive)
          Macros.Inactive.emplace_back(Start.getLocWithOffset(Begin),
                                       Start.getLocWithOffset(End));
      });

  const ParsedUnit &Head = Self->Found;
  Result.Errors += Head.Errors;
  if (Head.Errors != 0)
    Result.FirstError = Head.FirstError;
  Result.OutsideIncludes.insert(Result.OutsideIncludes.begin(),
                                Head.OutsideIncludes.begin(),
                                Head.OutsideIncludes.end());
  std::vector<AliasEntry> All;
  std::set_union(Head.Lowered.Aliases.begin(), Head.Lowered.Aliases.end(),
                 Result.Lowered.Aliases.begin(), Result.Lowered.Aliases.end(),
                 std::back_inserter(All));
  Result.Lowered.Aliases = std::move(All);
  return Result;
}

} // namespace unify
