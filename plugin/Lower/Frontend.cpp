//===- Frontend.cpp - Running Clang on one unit ---------------------------===//

#include "Lower/Frontend.h"
#include "BuildConfig.h"
#include "Lower/OtherCompilers.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/Version.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendActions.h"
#include "clang/Frontend/Utils.h"
#include "clang/Lex/DependencyDirectivesScanner.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Sema/Sema.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"
#if CLANG_VERSION_MAJOR >= 22
#include "clang/Driver/CreateInvocationFromArgs.h"
#endif

using namespace clang;
using llvm::vfs::FileSystem;

namespace unify {
namespace {

StringRef realPath(FileEntryRef File) {
  const StringRef Real = File.getFileEntry().tryGetRealPathName();
  return Real.empty() ? File.getName() : Real;
}

std::string findResourceFolder() {
  static int Anchor;
  SmallString<256> Folder(
      llvm::sys::path::parent_path(llvm::sys::path::parent_path(
          llvm::sys::fs::getMainExecutable("", &Anchor))));
  llvm::sys::path::append(Folder, "lib", "clang", CLANG_VERSION_MAJOR_STRING);
  return llvm::sys::fs::exists(Folder + "/include/stddef.h")
             ? std::string(Folder)
             : UNIFY_CLANG_RESOURCE_DIR;
}

/// Keeps the errors, and prints nothing.
class ErrorLog : public DiagnosticConsumer {
public:
  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override {
    if (Level < DiagnosticsEngine::Error || ++NumErrors > MaxKept)
      return;
    SmallString<128> Message;
    if (Info.hasSourceManager() && Info.getLocation().isValid()) {
      const SourceManager &SM = Info.getSourceManager();
      const SourceLocation Where = SM.getFileLoc(Info.getLocation());
      if (const auto File = SM.getFileEntryRefForID(SM.getFileID(Where)))
        llvm::raw_svector_ostream(Message)
            << realPath(*File) << ':' << SM.getSpellingLineNumber(Where) << ':'
            << SM.getSpellingColumnNumber(Where) << ": ";
    }
    Info.FormatDiagnostic(Message);
    Messages.emplace_back(Message);
  }

  /// Clang would forget the errors of a module once it is written.
  void clear() override {}

  std::vector<std::string> Messages;

private:
  static constexpr unsigned MaxKept = 64;
};

class IncludeLog : public PPCallbacks {
public:
  IncludeLog(const SourceManager &SM, const MacroLog &Macros,
             ParsedUnit &Result)
      : SM(SM), Macros(Macros), Result(Result) {}

  void FileChanged(SourceLocation Where, FileChangeReason Reason,
                   SrcMgr::CharacteristicKind Sort, FileID Left) override {
    const auto File = SM.getFileEntryRefForID(SM.getFileID(Where));
    if (File && Reason != ExitFile && SrcMgr::isSystem(Sort))
      Result.SystemFiles.emplace_back(realPath(*File));
    if (File && Reason == EnterFile && !SrcMgr::isSystem(Sort))
      Result.UserFiles.emplace_back(realPath(*File));
    else if (File && Reason == SystemHeaderPragma)
      llvm::erase(Result.UserFiles, realPath(*File));
    // Only the end of a header shows that it has no pragma of its own.
    else if (Reason == ExitFile && Macros.UserHeaders.contains(Left))
      if (const auto Header = SM.getFileEntryRefForID(Left))
        Result.UserFiles.emplace_back(realPath(*Header));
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
                   const LowerOptions &Options, LoweredUnit &Result)
      : Compiler(Compiler), Macros(Macros), Options(Options), Result(Result) {}

  /// Clang does not ask about the bodies that other code can depend on: those
  /// of constexpr functions, and those that give a return type.
  bool shouldSkipFunctionBody(Decl *Function) override {
    if (Options.Instantiates)
      return false;
    const SourceManager &SM = Compiler.getSourceManager();
    const FileID Home =
        SM.getFileID(SM.getExpansionLoc(Function->getLocation()));
    // A line marker can make a part of the user's file pass for the system's.
    if (!SM.isInSystemHeader(SM.getLocForStartOfFile(Home)) ||
        Macros.UserHeaders.contains(Home))
      return false;
    const auto File = SM.getFileEntryRefForID(Home);
    return !File || realPath(*File) != Options.SystemHeader;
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
    Result = lowerUnit(Context, Macros, Options);
  }

private:
  CompilerInstance &Compiler;
  const MacroLog &Macros;
  const LowerOptions &Options;
  LoweredUnit &Result;
};

/// An action that also fills in what a ParsedUnit says of #includes.
template <class Action> class Logged : public Action {
public:
  ParsedUnit Result;
  std::shared_ptr<const MacroLog> Macros;

private:
  bool BeginSourceFileAction(CompilerInstance &Compiler) override {
    Preprocessor &PP = Compiler.getPreprocessor();
    poseAsGcc(PP, Macros);
    Macros = MacroLog::watch(PP);
    PP.addPPCallbacks(
        std::make_unique<IncludeLog>(PP.getSourceManager(), *Macros, Result));
    return Action::BeginSourceFileAction(Compiler);
  }
};

class LoweringAction : public Logged<ASTFrontendAction> {
public:
  explicit LoweringAction(const LowerOptions &Options) : Options(Options) {}

private:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler,
                                                 StringRef) override {
    return std::make_unique<LoweringConsumer>(Compiler, *Macros, Options,
                                              Result.Lowered);
  }

  const LowerOptions &Options;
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

/// Turns off all that writes, prints, loads code, or changes between runs.
void makeHarmless(CompilerInvocation &Invocation) {
  Invocation.getDependencyOutputOpts() = DependencyOutputOptions();

  FrontendOptions &Frontend = Invocation.getFrontendOpts();
  Frontend.ProgramAction = frontend::ParseSyntaxOnly;
  Frontend.Plugins.clear();
  Frontend.AddPluginActions.clear();
  Frontend.PluginArgs.clear();
  Frontend.StatsFile.clear();
  Frontend.ShowStats = false;
  Frontend.ModuleOutputPath.clear();
  Frontend.GenReducedBMI = false;
  // Bazel's maps serve only to check its layers, and a build must write them.
  Frontend.ModuleMapFiles.clear();
  Invocation.getLangOpts().ModulesDeclUse = false;
  Invocation.getLangOpts().ModulesStrictDeclUse = false;
  Frontend.DisableFree = false;
  Frontend.SkipFunctionBodies = true;

  DiagnosticOptions &Diagnostics = Invocation.getDiagnosticOpts();
  Diagnostics.DiagnosticLogFile.clear();
  Diagnostics.DiagnosticSerializationFile.clear();
  Diagnostics.VerifyDiagnostics = false;
  Diagnostics.ShowCarets = false;
  Diagnostics.ErrorLimit = 0;
  // Some warnings are errors by default, in code that GCC takes.
  Diagnostics.Warnings = {"no-everything"};
  Diagnostics.IgnoreWarnings = true;
  Diagnostics.Pedantic = Diagnostics.PedanticErrors = false;

  Invocation.getHeaderSearchOpts().Verbose = false;
  Invocation.getPreprocessorOpts().SourceDateEpoch = 0;
  // GCC lets a module and its importer differ in more flags than Clang does.
  Invocation.getPreprocessorOpts().DisablePCHOrModuleValidation =
      DisableValidationForModuleKind::All;
  Invocation.getPreprocessorOpts().AllowPCHWithCompilerErrors = true;
  Frontend.AllowPCMWithCompilerErrors = true;
  // A corrected typo would match a name that is not in the code.
  Invocation.getLangOpts().SpellChecking = false;
  // Otherwise clang-cl parses a template only when it is instantiated.
  Invocation.getLangOpts().DelayedTemplateParsing = false;
}

/// Whether \p Flag makes the driver itself write, stop, or plan further jobs.
bool disturbsDriver(StringRef Flag) {
  return Flag.starts_with("-MJ") || Flag.starts_with("-save-temps") ||
         Flag.starts_with("--save-temps") || Flag == "-fmodules" ||
         Flag == "-###" || Flag == "--version";
}

std::shared_ptr<CompilerInvocation>
makeInvocation(ArrayRef<std::string> Command,
               const IntrusiveRefCntPtr<FileSystem> &Files, ErrorLog &Log) {
  static const std::string Resources = "-resource-dir=" + resourceFolder();
  std::vector<const char *> Words = {Command[0].c_str(), Resources.c_str()};
  for (size_t I = 1; I < Command.size(); ++I)
    if (Command[I] == "-MJ" || Command[I] == "-gen-cdb-fragment-path")
      ++I;
    else if (!disturbsDriver(Command[I]))
      Words.push_back(Command[I].c_str());

  CreateInvocationOptions Options;
  Options.VFS = Files;
  Options.RecoverOnError = true;
#if CLANG_VERSION_MAJOR >= 22
  DiagnosticOptions Defaults;
  Options.Diags =
      CompilerInstance::createDiagnostics(*Files, Defaults, &Log, false);
#else
  Options.Diags =
      CompilerInstance::createDiagnostics(new DiagnosticOptions, &Log, false);
#endif
  std::shared_ptr<CompilerInvocation> Invocation =
      createInvocation(Words, Options);
  if (Invocation) {
    makeHarmless(*Invocation);
    replacePrecompiledHeader(Invocation->getPreprocessorOpts(), Files,
                             *Options.Diags);
  }
  return Invocation;
}

template <class Action>
ParsedUnit run(Logged<Action> &&Job, ArrayRef<std::string> Command,
               IntrusiveRefCntPtr<FileSystem> Files) {
  ErrorLog OfFlags, OfCode;
  ParsedUnit &Result = Job.Result;
  const auto Invocation = makeInvocation(Command, Files, OfFlags);
  if (!Invocation) {
    Result.Errors = 1;
    Result.FirstError = OfFlags.Messages.empty()
                            ? "the command compiles nothing"
                            : OfFlags.Messages.front();
    return std::move(Result);
  }
  if (!llvm::sys::path::filename(Command[0]).contains("clang"))
    Files = addGccHeaders(Invocation->getHeaderSearchOpts(), Files);

#if CLANG_VERSION_MAJOR >= 22
  CompilerInstance Compiler(Invocation);
  Compiler.createVirtualFileSystem(Files, &OfCode);
  Compiler.createDiagnostics(&OfCode, false);
  Compiler.createFileManager();
#else
  CompilerInstance Compiler;
  Compiler.setInvocation(Invocation);
  Compiler.createDiagnostics(&OfCode, false);
  Compiler.createFileManager(createVFSFromCompilerInvocation(
      *Invocation, Compiler.getDiagnostics(), Files));
#endif
  Compiler.getDiagnostics().setFatalsAsError(true);
  Compiler.ExecuteAction(Job);

  Result.RefusedFlags = std::move(OfFlags.Messages);
  Result.Errors = OfCode.getNumErrors();
  if (Result.Errors != 0)
    Result.FirstError = OfCode.Messages.front();
  return std::move(Result);
}

} // namespace

const std::string &resourceFolder() {
  static const std::string Folder = findResourceFolder();
  return Folder;
}

ParsedUnit parseUnit(ArrayRef<std::string> Command,
                     IntrusiveRefCntPtr<FileSystem> Files,
                     const LowerOptions &Options) {
  return run(LoweringAction(Options), Command, std::move(Files));
}

ParsedUnit scanUnit(ArrayRef<std::string> Command,
                    IntrusiveRefCntPtr<FileSystem> Files) {
  return run(Logged<PreprocessOnlyAction>(), Command, std::move(Files));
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
                               Command, std::move(Files));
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
