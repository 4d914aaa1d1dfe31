//===- RuleFiles.cpp - Finding and reading rule files ---------------------===//

#include "Rules/Load/Loader.h"
#include "Rules/Load/Yaml.h"
#include "Support/FileNames.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <set>

using namespace llvm;
namespace fs = sys::fs;

namespace unify {
namespace {

Error cannotRead(StringRef Path, std::error_code Why) {
  return createStringError(Path + ": cannot read rules: " + Why.message());
}

/// Stops just past the limit, as the file may be a pipe that never ends.
Expected<RuleFile> readFile(const std::string &Path) {
  Expected<fs::file_t> Handle = fs::openNativeFileForRead(Path);
  if (!Handle)
    return cannotRead(Path, errorToErrorCode(Handle.takeError()));
  const auto Close = make_scope_exit([&] { (void)fs::closeFile(*Handle); });
  RuleFile File{.Name = Path};
  std::array<char, 1 << 14> Chunk;
  while (File.Bytes.size() <= MaxRuleFileBytes) {
    Expected<size_t> Size = fs::readNativeFile(*Handle, Chunk);
    if (!Size)
      return cannotRead(Path, errorToErrorCode(Size.takeError()));
    if (*Size == 0)
      break;
    File.Bytes.append(Chunk.data(), *Size);
  }
  return File;
}

class Collector {
public:
  Error add(const std::string &Path) {
    // Links can lead to a file twice, and round in a circle.
    fs::file_status Status;
    if (const std::error_code Why = fs::status(Path, Status))
      return cannotRead(Path, Why);
    if (!Seen.insert(Status.getUniqueID()).second)
      return Error::success();
    if (fs::is_directory(Status))
      return addFolder(Path);
    return readFile(Path).moveInto(Files.emplace_back());
  }

  std::vector<RuleFile> Files;

private:
  Error addFolder(StringRef Folder) {
    std::error_code Why;
    std::set<std::string> Paths;
    for (fs::directory_iterator It(Folder, Why), End; It != End && !Why;
         It.increment(Why)) {
      const StringRef Name = sys::path::filename(It->path());
      if (!Name.starts_with(".") &&
          (isYamlFile(Name) || fs::is_directory(It->path())))
        Paths.insert(It->path());
    }
    if (Why)
      return cannotRead(Folder, Why);
    for (const std::string &Path : Paths)
      if (Error E = add(Path))
        return E;
    return Error::success();
  }

  std::set<fs::UniqueID> Seen;
};

} // namespace

Expected<std::vector<RuleFile>> readRuleFiles(ArrayRef<std::string> Paths) {
  Collector Found;
  for (const std::string &Path : Paths)
    if (Error E = Found.add(Path))
      return E;
  return std::move(Found.Files);
}

} // namespace unify
