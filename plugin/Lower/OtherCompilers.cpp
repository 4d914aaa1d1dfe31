//===- OtherCompilers.cpp - Standing in for the build's compiler ----------===//

#include "Lower/OtherCompilers.h"

#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/FileManager.h"
#include "clang/Lex/HeaderSearchOptions.h"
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

} // namespace

FileSystemRef addGccHeaders(HeaderSearchOptions &Options, FileSystemRef Files) {
  const StringRef Folder = gccFolder(Options);
  if (Folder.empty())
    return Files;
  // The dot keeps it apart from the same folder in a flag, which shows all.
  std::string Headers = (Folder + "/./include").str();
  Options.AddPath(Headers, frontend::After, /*IsFramework=*/false,
                  /*IgnoreSysRoot=*/true);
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
