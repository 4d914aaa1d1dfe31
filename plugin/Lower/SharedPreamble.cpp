//===- SharedPreamble.cpp - The #includes that units begin with -----------===//
//
// The parser reads three texts in turn: what the command defines and includes,
// a made-up file with the #includes, and the rest of a unit. The first two end
// in empty declarations, at which it can wait without having seen an end.
//
//===----------------------------------------------------------------------===//

#include "Lower/SharedPreamble.h"
#include "Lower/Invocation.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/Stack.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendAction.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/EnterExpressionEvaluationContext.h"
#include "clang/Serialization/ASTReader.h"
#include "llvm/Support/Path.h"

using namespace clang;
using llvm::vfs::FileSystem;

namespace unify {
namespace {

/// The parser may look two tokens ahead.
constexpr llvm::StringLiteral Pause = "\n;;;\n";

/// Notices the macros whose value would be that for the made-up file.
class PlaceWatcher : public PPCallbacks {
public:
  explicit PlaceWatcher(bool &IsAsked) : IsAsked(IsAsked) {}

  void MacroExpands(const Token &Name, const MacroDefinition &, SourceRange,
                    const MacroArgs *) override {
    IsAsked |= Name.getIdentifierInfo()->isStr("__BASE_FILE__") ||
               Name.getIdentifierInfo()->isStr("__INCLUDE_LEVEL__");
  }

private:
  bool &IsAsked;
};

/// Gives \p Job a made-up file in place of its own, and returns its own. Units
/// that can share a preamble then have the same flags. The folder stays, as
/// #include looks there first.
std::optional<std::string> takeFile(const Invocation &Job) {
  if (!Job.Flags || Job.Flags->getFrontendOpts().Inputs.size() != 1)
    return std::nullopt;
  FrontendInputFile &Input = Job.Flags->getFrontendOpts().Inputs.front();
  std::string Own = Input.getFile().str();
  const StringRef Folder =
      StringRef(Own).drop_back(llvm::sys::path::filename(Own).size());
  Input = FrontendInputFile((Folder + "<preamble>").str(), Input.getKind());

  Job.Flags->getFrontendOpts().OutputFile.clear();
  CodeGenOptions &Output = Job.Flags->getCodeGenOpts();
  for (std::string *Name :
       {&Output.MainFileName, &Output.ObjectFilenameForDebug,
        &Output.SplitDwarfFile, &Output.SplitDwarfOutput,
        &Output.CoverageNotesFile, &Output.CoverageDataFile})
    Name->clear();
  return Own;
}

} // namespace

std::vector<LeadingInclude> leadingIncludes(StringRef Code) {
  LangOptions Language;
  Language.LineComment = true;
  Lexer Raw({}, Language, Code.begin(), Code.begin(), Code.end());
  std::vector<LeadingInclude> Found;
  Token Next;
  Raw.LexFromRawLexer(Next);
  while (Next.is(tok::hash)) {
    Raw.LexFromRawLexer(Next);
    if (Next.isNot(tok::raw_identifier) || Next.isAtStartOfLine() ||
        Next.getRawIdentifier() != "include")
      break;
    const StringRef Rest =
        Code.drop_front(Raw.getCurrentBufferOffset()).ltrim(" \t");
    const StringRef Name = Rest.substr(0, Rest.find_first_of("\">", 1) + 1);
    if (!(Name.starts_with("<") && Name.ends_with(">")) &&
        !(Name.starts_with("\"") && Name.ends_with("\"")))
      break;
    Raw.seek(Name.end() - Code.begin(), /*IsAtStartOfLine=*/false);
    Raw.LexFromRawLexer(Next);
    if (Name.find_first_of("\r\n") != StringRef::npos ||
        (Next.isNot(tok::eof) && !Next.isAtStartOfLine()))
      break;
    Found.push_back({Name, Raw.getCurrentBufferOffset() - Next.getLength()});
  }
  return Found;
}

struct SharedPreamble::State : ASTFrontendAction {
  ~State() override {
    Syntax.reset();
    if (HasBegun)
      EndSourceFile();
  }

  bool BeginSourceFileAction(CompilerInstance &Own) override {
    watchUnit(Own.getPreprocessor(), Macros, Result);
    Own.getPreprocessor().addPPCallbacks(
        std::make_unique<PlaceWatcher>(AsksPlace));
    return true;
  }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Own,
                                                 StringRef) override {
    return loweringConsumer(Own, *Macros, Options, Result.Lowered);
  }

  bool begin(const Invocation &Job) {
    Compiler = makeCompiler(Job, Errors);
    HasBegun =
        Compiler->createTarget() &&
        BeginSourceFile(*Compiler, Compiler->getFrontendOpts().Inputs.front());
    if (!HasBegun)
      return false;
    Compiler->createSema(TU_Complete, /*CompletionConsumer=*/nullptr);
    Preprocessor &PP = Compiler->getPreprocessor();
    Syntax = std::make_unique<Parser>(PP, Compiler->getSema(),
                                      /*SkipFunctionBodies=*/true);
    PP.setPredefines(PP.getPredefines() + Pause.str());
    PP.EnterMainSourceFile();
    Syntax->Initialize();
    Compiler->getSema().ActOnStartOfTranslationUnit();
    return true;
  }

  /// Parses up to the Pause at the end of \p File, and returns where that is.
  /// Without one, it parses to the end of the unit.
  SourceLocation parseThrough(FileID File) {
    noteBottomOfStack();
    const EnterExpressionEvaluationContext Evaluated(
        Compiler->getSema(),
        Sema::ExpressionEvaluationContext::PotentiallyEvaluated);
    const Token &Next = Syntax->getCurToken();
    // A declaration that is left open takes the first semicolon for its own.
    const SourceLocation Stop =
        File.isValid()
            ? Compiler->getSourceManager()
                  .getLocForEndOfFile(File)
                  .getLocWithOffset(1 - static_cast<int>(Pause.size()))
            : SourceLocation();
    while (Next.getLocation() != Stop) {
      Parser::DeclGroupPtrTy Group;
      if (Syntax->ParseTopLevelDecl(Group, Imports))
        return {};
      if (Group)
        Compiler->getASTConsumer().HandleTopLevelDecl(Group.get());
    }
    // The next file is then the only one that the preprocessor is in.
    Compiler->getPreprocessor().LexTokensUntilEOF();
    return Stop;
  }

  FileID enter(FileEntryRef File, SourceLocation From) const {
    const FileID Id =
        Compiler->getSourceManager().createFileID(File, From, SrcMgr::C_User);
    Compiler->getPreprocessor().EnterSourceFile(Id, nullptr, From);
    return Id;
  }

  IntrusiveRefCntPtr<FileSystem> Files;
  std::vector<std::string> Flags, Includes;
  OptionalFileEntryRef MadeUp;
  LowerOptions Options;
  ParsedUnit Result;
  ErrorLog Errors;
  std::shared_ptr<const MacroLog> Macros;
  std::unique_ptr<CompilerInstance> Compiler;
  std::unique_ptr<Parser> Syntax;
  Sema::ModuleImportState Imports = Sema::ModuleImportState::NotACXX20Module;
  bool HasBegun = false, AsksPlace = false, IsUsed = false;
};

SharedPreamble::SharedPreamble(std::unique_ptr<State> Self)
    : Self(std::move(Self)) {}

SharedPreamble::~SharedPreamble() = default;

std::unique_ptr<SharedPreamble>
SharedPreamble::parse(ArrayRef<std::string> Command,
                      IntrusiveRefCntPtr<FileSystem> Files,
                      ArrayRef<std::string> Includes) {
  const Invocation Job(Command, Files);
  if (!takeFile(Job))
    return nullptr;
  const FrontendInputFile &Input = Job.Flags->getFrontendOpts().Inputs.front();
  PreprocessorOptions &Settings = Job.Flags->getPreprocessorOpts();
  if (Input.getKind().getLanguage() != clang::Language::CXX ||
      Input.isPreprocessed() || !Settings.ImplicitPCHInclude.empty())
    return nullptr;

  auto Self = std::make_unique<State>();
  Self->Files = std::move(Files);
  Self->Flags = Job.Flags->getCC1CommandLine();
  Self->Includes = Includes;
  std::string Text;
  for (const std::string &Name : Includes)
    Text += "#include " + Name + "\n";
  Text += Pause;
  Settings.addRemappedFile(
      Input.getFile(), llvm::MemoryBuffer::getMemBufferCopy(Text).release());
  // As the main file it is passed over. Clang can put the places in its headers
  // in order with those of a unit only if it is included, as by the command.
  Settings.PrecompiledPreambleBytes = {Text.size(), true};
  if (!Self->begin(Job))
    return nullptr;

  const CompilerInstance &Compiler = *Self->Compiler;
  const SourceManager &SM = Compiler.getSourceManager();
  Self->MadeUp = SM.getFileEntryRefForID(SM.getMainFileID());
  const SourceLocation End =
      Self->parseThrough(Compiler.getPreprocessor().getPredefinesFileID());
  if (End.isInvalid() ||
      Self->parseThrough(Self->enter(*Self->MadeUp, End)).isInvalid() ||
      Self->Errors.getNumErrors() != 0 || Self->AsksPlace ||
      Compiler.getASTReader())
    return nullptr;
  return std::unique_ptr<SharedPreamble>(new SharedPreamble(std::move(Self)));
}

std::optional<ParsedUnit> SharedPreamble::finish(ArrayRef<std::string> Command,
                                                 const LowerOptions &Options) {
  const Invocation Job(Command, Self->Files);
  const std::optional<std::string> Path = takeFile(Job);
  if (Self->IsUsed || !Path || Job.Flags->getCC1CommandLine() != Self->Flags ||
      Options.Instantiates || Options.IsStrict || !Options.SystemHeader.empty())
    return std::nullopt;
  CompilerInstance &Compiler = *Self->Compiler;
  SourceManager &SM = Compiler.getSourceManager();
  const OptionalFileEntryRef File =
      Compiler.getFileManager().getOptionalFileRef(*Path, /*OpenFile=*/true);
  if (!File)
    return std::nullopt;
  const FileID Main = SM.createFileID(*File, {}, SrcMgr::C_User);
  const std::vector<LeadingInclude> Own =
      leadingIncludes(SM.getBufferDataOrNone(Main).value_or(StringRef("")));
  const size_t Count = Self->Includes.size();
  if (Own.size() < std::max<size_t>(Count, 1) ||
      !std::equal(
          Own.begin(), Own.begin() + Count, Self->Includes.begin(),
          [](const LeadingInclude &A, StringRef B) { return A.Name == B; }))
    return std::nullopt;

  Self->IsUsed = true;
  Self->Options = Options;
  Self->Options.Excludes = [&](StringRef Other) {
    return Other == SM.getFileManager().getCanonicalName(*Self->MadeUp) ||
           (Options.Excludes && Options.Excludes(Other));
  };
  ParsedUnit &Result = Self->Result;
  Preprocessor &PP = Compiler.getPreprocessor();
  SM.setMainFileID(Main);
  PP.EnterSourceFile(Main, nullptr, {});
  PP.markIncluded(*File);
  if (Count != 0)
    static_cast<Lexer *>(PP.getCurrentLexer())
        ->seek(Own[Count - 1].Next, /*IsAtStartOfLine=*/true);
  // The unit's own file comes first.
  Result.UserFiles.front() = Result.UserFiles.back();
  Result.UserFiles.pop_back();
  llvm::erase(Result.UserFiles, realPathOf(*Self->MadeUp));

  Self->parseThrough(FileID());
  Compiler.getASTConsumer().HandleTranslationUnit(Compiler.getASTContext());
  Result.RefusedFlags = Job.Complaints;
  Self->Errors.addTo(Result);
  return std::move(Result);
}

} // namespace unify
