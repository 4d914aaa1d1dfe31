//===- Frontend.cpp - Running Clang on one unit ---------------------------===//

#include "Lower/Frontend.h"
#include "BuildConfig.h"
#include "Lower/Invocation.h"
#include "Lower/OtherCompilers.h"
#include "Lower/Reuse/Expansions.h"
#include "Lower/Reuse/Precedents.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendActions.h"
#include "clang/Lex/DependencyDirectivesScanner.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/Sema.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;
using llvm::vfs::FileSystem;

namespace unify {
namespace {

class IncludeLog : public PPCallbacks {
public:
  IncludeLog(const SourceManager &SM, const MacroLog &Macros,
             ParsedUnit &Result)
      : SM(SM), Macros(Macros), Result(Result) {}

  void FileChanged(SourceLocation Where, FileChangeReason Reason,
                   SrcMgr::CharacteristicKind Sort, FileID Left) override {
    const auto File = SM.getFileEntryRefForID(SM.getFileID(Where));
    if (File && Reason != ExitFile && SrcMgr::isSystem(Sort))
      Result.SystemFiles.emplace_back(realPathOf(*File));
    if (File && Reason == EnterFile && !SrcMgr::isSystem(Sort))
      Result.UserFiles.emplace_back(realPathOf(*File));
    else if (File && Reason == SystemHeaderPragma)
      llvm::erase(Result.UserFiles, realPathOf(*File));
    // Only the end of a header shows that it has no pragma of its own.
    else if (Reason == ExitFile && Macros.UserHeaders.contains(Left))
      if (const auto Header = SM.getFileEntryRefForID(Left))
        Result.UserFiles.emplace_back(realPathOf(*Header));
  }

  /// Clang may then find it in another way, but that is still an error.
  bool FileNotFound(StringRef) override {
    IsMissing = true;
    return false;
  }

  void InclusionDirective(SourceLocation Hash, const Token &, StringRef Name,
                          bool IsAngled, CharSourceRange,
                          OptionalFileEntryRef File, StringRef, StringRef,
                          const Module *, bool,
                          SrcMgr::CharacteristicKind Sort) override {
    const bool Failed = std::exchange(IsMissing, false) || !File;
    if (Failed || (SrcMgr::isSystem(Sort) && !SM.isInSystemHeader(Hash)))
      Result.OutsideIncludes.push_back({Name.str(), IsAngled, Failed});
  }

private:
  const SourceManager &SM;
  const MacroLog &Macros;
  ParsedUnit &Result;
  bool IsMissing = false;
};

class LoweringConsumer : public ASTConsumer {
public:
  LoweringConsumer(CompilerInstance &Compiler, const MacroLog &Macros,
                   const LowerOptions &Options, BeforeLowering Adjust,
                   LoweredUnit &Result)
      : Compiler(Compiler), Macros(Macros), Options(Options), Adjust(Adjust),
        Result(Result) {
    const LangOptions &Is = Compiler.getLangOpts();
    if (Options.Earlier && !Is.CPlusPlus && !Is.ObjC && !Is.OpenMP)
      Expanded = Expansions::watch(Compiler.getPreprocessor());
  }

  /// Clang does not ask about the bodies that other code can depend on: those
  /// of constexpr functions, and those that give a return type.
  bool shouldSkipFunctionBody(Decl *Function) override {
    if (Options.Instantiates)
      return false;
    const SourceManager &SM = Compiler.getSourceManager();
    const FileID Home =
        SM.getFileID(SM.getExpansionLoc(Function->getLocation()));
    const auto File = SM.getFileEntryRefForID(Home);
    if (!isInSystemFile(Function, SM, Macros))
      return File &&
             ((Options.Excludes && Options.Excludes(realPathOf(*File))) ||
              (Expanded && Home != SM.getMainFileID() &&
               Options.Earlier->isFamiliar(Expanded->Files.at(Home).Identity)));
    return !File || realPathOf(*File) != Options.SystemHeader;
  }

  /// Templates are lowered as written, so the instantiations that Clang puts
  /// off until the end of the unit are seldom looked at.
  bool HandleTopLevelDecl(DeclGroupRef) override {
    if (!Options.Instantiates && Compiler.hasSema() &&
        !Compiler.getSema().inTemplateInstantiation()) {
      Compiler.getSema().PendingInstantiations.clear();
      Compiler.getSema().VTableUses.clear();
      Compiler.getSema().UndefinedButUsed.clear();
    }
    return true;
  }

  void HandleTranslationUnit(ASTContext &Context) override {
    std::optional<MacroLog> Adjusted;
    if (Adjust)
      Adjust(Context, Adjusted.emplace(Macros));
    Result = lowerUnit(Context, Adjusted ? *Adjusted : Macros, Options,
                       Expanded.get());
  }

private:
  CompilerInstance &Compiler;
  const MacroLog &Macros;
  const LowerOptions &Options;
  BeforeLowering Adjust;
  LoweredUnit &Result;
  std::shared_ptr<const Expansions> Expanded;
};

/// An action that also fills in what a ParsedUnit says of #includes.
template <class Action> class Logged : public Action {
public:
  ParsedUnit Result;
  std::shared_ptr<const MacroLog> Macros;

private:
  bool BeginSourceFileAction(CompilerInstance &Compiler) override {
    watchUnit(Compiler.getPreprocessor(), Macros, Result);
    return Action::BeginSourceFileAction(Compiler);
  }
};

class LoweringAction : public Logged<ASTFrontendAction> {
public:
  LoweringAction(const LowerOptions &Options, BeforeLowering Adjust)
      : Options(Options), Adjust(Adjust) {}

private:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler,
                                                 StringRef) override {
    return std::make_unique<LoweringConsumer>(Compiler, *Macros, Options,
                                              Adjust, Result.Lowered);
  }

  const LowerOptions &Options;
  BeforeLowering Adjust;
};

class ProbeAction : public Logged<PreprocessorFrontendAction> {
public:
  explicit ProbeAction(ArrayRef<Trigger> Triggers) : Triggers(Triggers) {}

private:
  void ExecuteAction() override {
    Preprocessor &PP = getCompilerInstance().getPreprocessor();
    Result.Predefined = PP.getPredefines();
    Result.Sites = findSites(PP, *Macros, Triggers);
  }

  ArrayRef<Trigger> Triggers;
};

/// Writes a module to \p Output, and leaves out the bodies of its functions.
class ModuleAction : public Logged<GenerateModuleInterfaceAction> {
public:
  explicit ModuleAction(std::string Output) : Output(std::move(Output)) {}

private:
  bool BeginInvocation(CompilerInstance &Compiler) override {
    FrontendOptions &Frontend = Compiler.getFrontendOpts();
    Frontend.ProgramAction = frontend::GenerateModuleInterface;
    Frontend.OutputFile = Output;
    return true;
  }

  std::string Output;
};

template <class Action>
ParsedUnit run(Logged<Action> &&Job, const Invocation &Given) {
  const auto &[Flags, Files, Complaints] = Given;
  if (!Flags)
    return {.Errors = 1,
            .FirstError = Complaints.empty() ? "the command compiles nothing"
                                             : Complaints.front()};

  ErrorLog OfCode;
  makeCompiler(Given, OfCode)->ExecuteAction(Job);

  Job.Result.RefusedFlags = Complaints;
  OfCode.addTo(Job.Result);
  return std::move(Job.Result);
}

} // namespace

void watchUnit(Preprocessor &PP, std::shared_ptr<const MacroLog> &Macros,
               ParsedUnit &Result) {
  poseAsGcc(PP, Macros);
  Macros = MacroLog::watch(PP);
  PP.addPPCallbacks(
      std::make_unique<IncludeLog>(PP.getSourceManager(), *Macros, Result));
}

bool isInSystemFile(const Decl *D, const SourceManager &SM,
                    const MacroLog &Macros) {
  const FileID Home = SM.getFileID(SM.getExpansionLoc(D->getLocation()));
  // A line marker can make a part of the user's file pass for the system's.
  return SM.isInSystemHeader(SM.getLocForStartOfFile(Home)) &&
         !Macros.UserHeaders.contains(Home);
}

std::unique_ptr<ASTConsumer> loweringConsumer(CompilerInstance &Compiler,
                                              const MacroLog &Macros,
                                              const LowerOptions &Options,
                                              LoweredUnit &Result) {
  return std::make_unique<LoweringConsumer>(Compiler, Macros, Options, nullptr,
                                            Result);
}

ParsedUnit parseUnit(const Invocation &Job, const LowerOptions &Options,
                     BeforeLowering Adjust) {
  return run(LoweringAction(Options, Adjust), Job);
}

ParsedUnit parseUnit(ArrayRef<std::string> Command,
                     IntrusiveRefCntPtr<FileSystem> Files,
                     const LowerOptions &Options) {
  const Invocation Job(Command, Files);
  if (Options.IsStrict && Job.Flags) {
    Job.Flags->getDiagnosticOpts().Warnings.clear();
    Job.Flags->getDiagnosticOpts().IgnoreWarnings = false;
  }
  ParsedUnit Found = parseUnit(Job, Options);
  if (Found.Lowered.SkippedTooMuch)
    return parseUnit(Command, std::move(Files), Options);
  return Found;
}

ParsedUnit scanUnit(ArrayRef<std::string> Command,
                    IntrusiveRefCntPtr<FileSystem> Files) {
  return run(Logged<PreprocessOnlyAction>(), {Command, std::move(Files)});
}

ParsedUnit probeUnit(ArrayRef<std::string> Command,
                     IntrusiveRefCntPtr<FileSystem> Files,
                     ArrayRef<Trigger> Triggers) {
  return run(ProbeAction(Triggers), {Command, std::move(Files)});
}

CompiledModule compileModule(ArrayRef<std::string> Command,
                             IntrusiveRefCntPtr<FileSystem> Files) {
  // Clang writes a module only to a file. One with no name cannot be left over.
  int File = -1;
  SmallString<128> Path;
  if (llvm::sys::fs::createTemporaryFile("clang-unify", "pcm", File, Path))
    return {};
  std::ignore = llvm::sys::fs::remove(Path);
  const ParsedUnit Found = run(ModuleAction("/dev/fd/" + std::to_string(File)),
                               {Command, std::move(Files)});
  const auto Bytes = llvm::MemoryBuffer::getOpenFile(File, Path, -1);
  std::ignore = llvm::sys::fs::closeFile(File);
  return {Bytes ? (*Bytes)->getBuffer().str() : "", Found.Errors,
          Found.FirstError};
}

std::string directivesOf(StringRef Code) {
  SmallVector<dependency_directives_scan::Token> Tokens;
  SmallVector<dependency_directives_scan::Directive> Directives;
  // A precompiled header is no text, and is read for the name of its source.
  if (Code.starts_with("CPCH") ||
      scanSourceForDependencyDirectives(Code, Tokens, Directives))
    return Code.str();
  std::string Result;
  llvm::raw_string_ostream OS(Result);
  printDependencyDirectivesAsSource(Code, Directives, OS);
  return Result;
}

Expected<LoweredUnit> lowerSource(StringRef Code, StringRef Path,
                                  ArrayRef<std::string> Flags) {
  using namespace llvm;
  const auto Memory = makeIntrusiveRefCnt<vfs::InMemoryFileSystem>();
  const auto Files = makeIntrusiveRefCnt<vfs::OverlayFileSystem>(
      vfs::createPhysicalFileSystem());
  Files->pushOverlay(Memory);
  Memory->addFile(Path, 0, MemoryBuffer::getMemBufferCopy(Code, Path));

  std::vector<std::string> Command = {UNIFY_CLANG_PATH};
  append_range(Command, Flags);
  Command.push_back(Path.str());
  ParsedUnit Unit = parseUnit(Command, Files, {});
  if (!Unit.RefusedFlags.empty())
    return createStringError(Unit.RefusedFlags.front());
  if (Unit.Errors != 0)
    return createStringError(Unit.FirstError);
  return std::move(Unit.Lowered);
}

} // namespace unify
