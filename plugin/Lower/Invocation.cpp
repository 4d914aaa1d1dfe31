//===- Invocation.cpp - Starting Clang ------------------------------------===//

#include "Lower/Invocation.h"
#include "BuildConfig.h"
#include "Lower/OtherCompilers.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Basic/Version.h"
#include "clang/Driver/Driver.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/Utils.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#if CLANG_VERSION_MAJOR >= 22
#include "clang/Driver/CreateInvocationFromArgs.h"
#include "clang/Options/Options.h"
#else
#include "clang/Driver/Options.h"
#endif

using namespace clang;

namespace unify {
namespace {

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

} // namespace

const std::string &resourceFolder() {
  static const std::string Folder = findResourceFolder();
  return Folder;
}

void dropUnknownFlags(std::vector<std::string> &Command,
                      ArrayRef<std::string> Kept) {
  using namespace clang::driver;
  std::vector<const char *> Words;
  for (const std::string &Word : llvm::drop_begin(Command))
    Words.push_back(Word.c_str());
  if (IsClangCL(getDriverMode(Command[0], Words)))
    return;
  unsigned Missing = 0, MissingCount = 0;
  const llvm::opt::InputArgList Parsed = getDriverOptTable().ParseArgs(
      Words, Missing, MissingCount,
      llvm::opt::Visibility(options::ClangOption));
  for (const auto *Flag : Parsed.filtered_reverse(options::OPT_UNKNOWN))
    if (const auto Word = Command.begin() + 1 + Flag->getIndex();
        !llvm::is_contained(Kept, *Word))
      Command.erase(Word);
}

Invocation::Invocation(ArrayRef<std::string> Command,
                       IntrusiveRefCntPtr<llvm::vfs::FileSystem> Given)
    : Files(std::move(Given)) {
  static const std::string Resources = "-resource-dir=" + resourceFolder();
  std::vector<const char *> Words = {Command[0].c_str(), Resources.c_str()};
  for (size_t I = 1; I < Command.size(); ++I)
    if (Command[I] == "-MJ" || Command[I] == "-gen-cdb-fragment-path")
      ++I;
    else if (!disturbsDriver(Command[I]))
      Words.push_back(Command[I].c_str());

  ErrorLog Log;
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
  Flags = createInvocation(Words, Options);
  if (Flags) {
    makeHarmless(*Flags);
    replacePrecompiledHeader(Flags->getPreprocessorOpts(), Files,
                             *Options.Diags);
    if (!llvm::sys::path::filename(Command[0]).contains("clang"))
      Files = addGccHeaders(Flags->getHeaderSearchOpts(), Files);
  }
  Complaints = std::move(Log.Messages);
}

std::unique_ptr<CompilerInstance> makeCompiler(const Invocation &Job,
                                               ErrorLog &Errors) {
#if CLANG_VERSION_MAJOR >= 22
  auto Compiler = std::make_unique<CompilerInstance>(Job.Flags);
  Compiler->createVirtualFileSystem(Job.Files, &Errors);
  Compiler->createDiagnostics(&Errors, false);
  Compiler->createFileManager();
#else
  auto Compiler = std::make_unique<CompilerInstance>();
  Compiler->setInvocation(Job.Flags);
  Compiler->createDiagnostics(&Errors, false);
  Compiler->createFileManager(createVFSFromCompilerInvocation(
      *Job.Flags, Compiler->getDiagnostics(), Job.Files));
#endif
  Compiler->getDiagnostics().setFatalsAsError(true);
  return Compiler;
}

StringRef realPathOf(FileEntryRef File) {
  const StringRef Real = File.getFileEntry().tryGetRealPathName();
  return Real.empty() ? File.getName() : Real;
}

void ErrorLog::HandleDiagnostic(DiagnosticsEngine::Level Level,
                                const Diagnostic &Info) {
  constexpr unsigned MaxKept = 1000;
  if (Level < DiagnosticsEngine::Error || ++NumErrors > MaxKept)
    return;
  SmallString<128> Message;
  if (Info.hasSourceManager() && Info.getLocation().isValid()) {
    const SourceManager &SM = Info.getSourceManager();
    const SourceLocation Where = SM.getFileLoc(Info.getLocation());
    if (const auto File = SM.getFileEntryRefForID(SM.getFileID(Where)))
      llvm::raw_svector_ostream(Message)
          << realPathOf(*File) << ':' << SM.getSpellingLineNumber(Where) << ':'
          << SM.getSpellingColumnNumber(Where) << ": ";
  }
  Info.FormatDiagnostic(Message);
  Messages.emplace_back(Message);
}

IntrusiveRefCntPtr<DiagnosticsEngine>
ErrorLog::engine(CompilerInvocation &Flags, llvm::vfs::FileSystem &Files) {
#if CLANG_VERSION_MAJOR >= 22
  return CompilerInstance::createDiagnostics(Files, Flags.getDiagnosticOpts(),
                                             this, /*ShouldOwnClient=*/false);
#else
  return CompilerInstance::createDiagnostics(&Flags.getDiagnosticOpts(), this,
                                             /*ShouldOwnClient=*/false);
#endif
}

void ErrorLog::addTo(ParsedUnit &Result) const {
  Result.Errors = getNumErrors();
  Result.Messages = Messages;
  if (Result.Errors != 0)
    Result.FirstError = Messages.front();
}

} // namespace unify
