//===- OtherCompilers.cpp - Standing in for the build's compiler ----------===//

#include "Lower/OtherCompilers.h"
#include "Lower/Lower.h"

#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/FileManager.h"
#include "clang/Lex/HeaderSearchOptions.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Serialization/ASTReader.h"
#include "clang/Serialization/PCHContainerOperations.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace unify {
namespace {

/// Empty if it is not known.
std::string sourceOf(const std::string &Precompiled, FileManager &Files,
                     DiagnosticsEngine &Diags) {
  // The name is cheaper to read, but `app` beside `app.pch` may be a program.
  const auto [Stem, Extension] = StringRef(Precompiled).rsplit('.');
  if ((Extension == "gch" || llvm::sys::path::has_extension(Stem)) &&
      Files.getOptionalFileRef(Stem))
    return Stem.str();
  return ASTReader::getOriginalSourceFile(Precompiled, Files,
                                          RawPCHContainerReader(), Diags);
}

/// Hides the headers of GCC that Clang has too. Clang's <stdatomic.h> and
/// others would go on to them by #include_next, and they suit only GCC.
class WithoutTwins : public llvm::vfs::ProxyFileSystem {
public:
  WithoutTwins(FileSystemRef Files, std::string OfGcc, std::string OfClang)
      : ProxyFileSystem(std::move(Files)), OfGcc(std::move(OfGcc)),
        OfClang(std::move(OfClang)) {}

  llvm::ErrorOr<llvm::vfs::Status> status(const Twine &Path) override {
    if (isTwin(Path.str()))
      return std::errc::no_such_file_or_directory;
    return ProxyFileSystem::status(Path);
  }

  llvm::ErrorOr<std::unique_ptr<llvm::vfs::File>>
  openFileForRead(const Twine &Path) override {
    if (isTwin(Path.str()))
      return std::errc::no_such_file_or_directory;
    return ProxyFileSystem::openFileForRead(Path);
  }

private:
  bool isTwin(StringRef Path) {
    return Path.consume_front(OfGcc) && Path.starts_with("/") &&
           getUnderlyingFS().exists(OfClang + Path);
  }

  std::string OfGcc, OfClang;
};

/// The driver names folders from that of the GCC it chose, as in
/// `/usr/lib/gcc/x86_64-linux-gnu/12/../../../../include/c++/12`.
StringRef gccFolder(const HeaderSearchOptions &Options) {
  for (const HeaderSearchOptions::Entry &One :
       llvm::reverse(Options.UserEntries)) {
    const auto [Folder, Rest] = StringRef(One.Path).rsplit("/../../../../");
    if (!Rest.empty() &&
        (Folder.contains("/gcc/") || Folder.contains("/gcc-cross/")))
      return Folder;
  }
  return "";
}

/// Swaps the definitions of CompilerMacros at each step between the user's code
/// and the system's.
class GccPose : public PPCallbacks {
public:
  GccPose(Preprocessor &PP, const std::shared_ptr<const MacroLog> &Log)
      : PP(PP), Log(Log) {}

  void FileChanged(SourceLocation Where, FileChangeReason,
                   SrcMgr::CharacteristicKind Sort, FileID) override {
    const FileID File = PP.getSourceManager().getFileID(Where);
    const bool IsUsers =
        !SrcMgr::isSystem(Sort) || Log->UserHeaders.contains(File);
    if (IsUsers == IsPosing || File == PP.getPredefinesFileID() || !isReady())
      return;
    IsPosing = IsUsers;
    for (auto &[Name, Other] : Hidden) {
      MacroInfo *Current = PP.getMacroInfo(Name);
      if (MacroInfo *Next = std::exchange(Other, Current))
        PP.appendDefMacroDirective(Name, Next, Where);
      else if (Current)
        PP.appendMacroDirective(Name, new (PP.getPreprocessorAllocator())
                                          UndefMacroDirective(Where));
    }
  }

private:
  /// The main file is entered before the command's macros are defined.
  bool isReady() {
    const auto OfGcc = [&](StringRef Name) {
      return PP.getMacroInfo(
          PP.getIdentifierInfo((GccMacroPrefix + Name).str()));
    };
    if (Hidden.empty() && OfGcc("__GNUC__"))
      for (const StringRef Name : CompilerMacros)
        Hidden.emplace_back(PP.getIdentifierInfo(Name), OfGcc(Name));
    return !Hidden.empty();
  }

  Preprocessor &PP;
  const std::shared_ptr<const MacroLog> &Log;
  bool IsPosing = false;
  /// The definition of each that is not in force, if it has one.
  std::vector<std::pair<IdentifierInfo *, MacroInfo *>> Hidden;
};

} // namespace

void poseAsGcc(Preprocessor &PP, const std::shared_ptr<const MacroLog> &Log) {
  if (llvm::any_of(PP.getPreprocessorOpts().Macros, [](const auto &Macro) {
        return StringRef(Macro.first).starts_with(GccMacroPrefix);
      }))
    PP.addPPCallbacks(std::make_unique<GccPose>(PP, Log));
}

FileSystemRef addGccHeaders(HeaderSearchOptions &Options, FileSystemRef Files) {
  std::string Headers;
  for (const HeaderSearchOptions::Entry &One : Options.UserEntries)
    if (StringRef(One.Path).ends_with(GccHeadersMark))
      Headers = One.Path;
  if (Headers.empty()) {
    const StringRef Folder = gccFolder(Options);
    if (Folder.empty())
      return Files;
    Headers = (Folder + "/include" + GccHeadersMark).str();
    Options.AddPath(Headers, frontend::After, /*IsFramework=*/false,
                    /*IgnoreSysRoot=*/true);
  }
  return llvm::makeIntrusiveRefCnt<WithoutTwins>(
      std::move(Files), std::move(Headers), Options.ResourceDir + "/include");
}

void replacePrecompiledHeader(PreprocessorOptions &Options,
                              const FileSystemRef &Files,
                              DiagnosticsEngine &Diags) {
  const std::string Precompiled = std::exchange(Options.ImplicitPCHInclude, "");
  // With clang-cl's /Yu, the unit includes the header itself.
  const bool IsIncluded =
      !Options.PCHThroughHeader.empty() || Options.PCHWithHdrStop;
  Options.PCHThroughHeader.clear();
  Options.PCHWithHdrStop = false;
  if (Precompiled.empty() || IsIncluded)
    return;

  FileManager Manager({}, Files);
  const std::string Header = sourceOf(Precompiled, Manager, Diags);
  if (!Header.empty() && llvm::none_of(Options.Includes, [&](StringRef Other) {
        return Manager.getOptionalFileRef(Other) ==
               Manager.getOptionalFileRef(Header);
      }))
    Options.Includes.insert(Options.Includes.begin(), Header);
}

} // namespace unify
