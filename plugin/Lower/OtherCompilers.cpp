//===- OtherCompilers.cpp - Standing in for the build's compiler ----------===//

#include "Lower/OtherCompilers.h"

#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/FileManager.h"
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

} // namespace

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
