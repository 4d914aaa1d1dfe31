//===- Guess.cpp - Include folders for a file with no build ---------------===//
//
// A project may be installed too, and then its own headers must win over the
// system's. Yet its `compat/string.h` must not. So a header that the system has
// is taken from the project only on good evidence.
//
//===----------------------------------------------------------------------===//

#include "Repo/Build/Guess.h"
#include "Support/FileNames.h"

#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace llvm;

namespace unify {
namespace {

/// Looks where projects usually keep headers: around the file, or in `include`.
std::optional<std::string> folderAround(const Unit &Of,
                                        const OutsideInclude &Include,
                                        vfs::FileSystem &Files) {
  const auto Has = [&](StringRef Folder) {
    const auto Status = Files.status(joinPath(Folder, Include.Name));
    return Status && Status->isRegularFile();
  };
  for (const StringRef Folder :
       foldersUpFrom(sys::path::parent_path(Of.File))) {
    if (!isWithin(Folder, Of.Projects.back()))
      break;
    if (std::string Usual = joinPath(Folder, "include"); Has(Usual))
      return Usual;
    if ((Include.IsMissing || sys::path::has_parent_path(Include.Name)) &&
        Has(Folder))
      return Folder.str();
  }
  return std::nullopt;
}

std::optional<std::string> folderAnywhere(const Unit &Of, StringRef Name,
                                          Listings &Folders,
                                          std::vector<Input> &Asked) {
  const auto Merit = [&](const std::string &Folder) {
    return std::tuple(sharedDepth(Folder + "/", Of.File),
                      sys::path::filename(Folder) == "include",
                      -count(Folder, '/'));
  };
  for (const std::string &Project : Of.Projects)
    if (const auto Found =
            Folders.foldersWith(Project, Name, Asked.emplace_back());
        !Found.empty())
      return *max_element(Found, [&](const auto &A, const auto &B) {
        return Merit(A) < Merit(B);
      });
  return std::nullopt;
}

} // namespace

std::vector<std::string> guessIncludeFlags(const Unit &Of,
                                           ArrayRef<OutsideInclude> Includes,
                                           vfs::FileSystem &Files,
                                           Listings &Folders,
                                           std::vector<Input> &Asked) {
  std::vector<std::string> Flags;
  for (const OutsideInclude &Include : Includes) {
    if (!Include.IsMissing && Of.Guesses != Unit::Guess::Everything)
      continue;
    std::optional<std::string> Folder = folderAround(Of, Include, Files);
    if (!Folder &&
        (Include.IsMissing ||
         (!Include.IsAngled && sys::path::has_parent_path(Include.Name))))
      Folder = folderAnywhere(Of, Include.Name, Folders, Asked);
    // -iquote cannot hide a header of the system from an #include <...>.
    if (Folder)
      Flags.push_back((Include.IsAngled ? "-I" : "-iquote") + *Folder);
  }
  return Flags;
}

} // namespace unify
