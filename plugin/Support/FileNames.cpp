//===- FileNames.cpp - Telling things from paths --------------------------===//

#include "Support/FileNames.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {

FileKind kindOf(StringRef Path) {
  const StringRef Written = Path.substr(Path.find_last_of("./"));
  // To compilers, a capital C means C++.
  if (Written == ".C")
    return FileKind::CxxSource;
  const auto IsOneOf = [&](std::initializer_list<StringLiteral> Extensions) {
    return any_of(Extensions, [&](StringRef One) {
      return Written.equals_insensitive(One);
    });
  };
  if (IsOneOf({".c"}))
    return FileKind::CSource;
  if (IsOneOf({".h"}))
    return FileKind::Header;
  if (IsOneOf({".cc", ".cpp", ".cxx", ".c++", ".cp", ".cppm", ".ccm", ".cxxm",
               ".c++m", ".ixx", ".mpp"}))
    return FileKind::CxxSource;
  if (IsOneOf({".hh", ".hpp", ".hxx", ".h++"}))
    return FileKind::CxxHeader;
  if (IsOneOf({".inc", ".inl", ".ipp", ".tcc", ".tpp", ".txx", ".def"}))
    return FileKind::Fragment;
  return FileKind::Other;
}

bool isYamlFile(StringRef Path) {
  return Path.ends_with_insensitive(".yaml") ||
         Path.ends_with_insensitive(".yml");
}

bool isWithin(StringRef Path, StringRef Folder) {
  return Path.consume_front(Folder) &&
         (Path.empty() || Path.front() == '/' || Folder == "/");
}

std::string joinPath(StringRef Folder, StringRef Path) {
  if (Path.starts_with("/"))
    return Path.str();
  return (Folder + (Folder.ends_with("/") ? "" : "/") + Path).str();
}

std::string resolvePath(StringRef Path) {
  SmallString<256> Result;
  if (sys::fs::real_path(Path, Result)) {
    Result = Path;
    std::ignore = sys::fs::make_absolute(Result);
    sys::path::remove_dots(Result, /*remove_dot_dot=*/true);
  }
  return std::string(Result);
}

std::string resolveNewPath(StringRef Path) {
  const StringRef Folder = sys::path::parent_path(Path);
  return resolvePath(joinPath(resolvePath(Folder.empty() ? "." : Folder),
                              sys::path::filename(Path)));
}

std::vector<StringRef> foldersUpFrom(StringRef Folder) {
  std::vector<StringRef> Folders;
  for (; !Folder.empty(); Folder = sys::path::parent_path(Folder))
    Folders.push_back(Folder);
  return Folders;
}

size_t sharedDepth(StringRef A, StringRef B) {
  const auto *End = std::mismatch(A.begin(), A.end(), B.begin(), B.end()).first;
  return std::count(A.begin(), End, '/');
}

StringRef checkoutOf(StringRef Folder) {
  for (const StringRef Around : foldersUpFrom(Folder))
    if (sys::fs::exists(joinPath(Around, ".git")))
      return Around;
  return "";
}

} // namespace unify
