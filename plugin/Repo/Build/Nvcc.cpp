//===- Nvcc.cpp - nvcc's commands, for Clang ------------------------------===//

#include "Repo/Build/Nvcc.h"
#include "Support/FileNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace llvm;

namespace unify {
namespace {

/// If Line[\p I] is one of \p Names, steps past its value and returns that.
std::optional<StringRef> takeValue(const Words &Line, size_t &I,
                                   ArrayRef<StringRef> Names) {
  for (const StringRef Name : Names) {
    StringRef Rest = Line[I];
    if (!Rest.consume_front(Name))
      continue;
    if (Rest.empty() && I + 1 < Line.size())
      return Line[++I];
    if (Rest.consume_front("=") || (Name.size() == 2 && isUpper(Name[1])))
      return Rest;
  }
  return std::nullopt;
}

/// nvcc's values are lists, in which `\,` is a comma that does not separate.
Words itemsOf(StringRef List) {
  Words Items(1);
  bool InQuotes = false;
  for (size_t I = 0; I < List.size(); ++I) {
    InQuotes ^= List[I] == '"';
    if (List[I] == ',' && !InQuotes)
      Items.emplace_back();
    else
      Items.back() += List[I += List.substr(I).starts_with("\\,")];
  }
  return Items;
}

/// Those flags of \p Line that bear on the meaning of the code, as GCC's.
Words hostFlags(const Words &Line) {
  struct Option {
    StringRef Short, Long;
  };
  static constexpr Option Shared[] = {
      {"-I", "--include-path"},      {"-isystem", "--system-include"},
      {"-D", "--define-macro"},      {"-U", "--undefine-macro"},
      {"-include", "--pre-include"}, {"-std", "--std"}};
  Words Flags;
  for (size_t I = 1; I < Line.size(); ++I) {
    const StringRef Word = Line[I];
    for (const auto &[Short, Long] : Shared)
      if (const auto Value = takeValue(Line, I, {Short, Long})) {
        for (const std::string &Item : itemsOf(*Value))
          Flags.push_back((Short + (Short == "-std" ? "=" : "") + Item).str());
        break;
      }
    if (Word.starts_with("-X") || Word.starts_with("--compiler-options")) {
      if (const auto Value =
              takeValue(Line, I, {"-Xcompiler", "--compiler-options"}))
        for (const std::string &Item : itemsOf(*Value))
          append_range(Flags, splitLine(Item));
      else
        I += !Word.contains('=');
    } else if (Word == "-pthread" || Word.starts_with("-O") ||
               (Word.starts_with("-f") && !Word.starts_with("-forward"))) {
      Flags.emplace_back(Word);
    }
  }
  return Flags;
}

/// The toolkit that \p Nvcc belongs to, or "".
std::string toolkitOf(StringRef Nvcc, vfs::FileSystem &Files) {
  const ErrorOr<std::string> Found = sys::findProgramByName(Nvcc);
  const std::string Program = resolvePath(Found ? *Found : "/");
  for (const StringRef Folder :
       {sys::path::parent_path(sys::path::parent_path(Program)),
        StringRef("/usr/local/cuda")})
    if (Files.exists(Folder + "/include/cuda_runtime.h"))
      return Folder.str();
  return "";
}

} // namespace

void markOptionsFiles(Words &Line) {
  Words Marked;
  for (size_t I = 0; I < Line.size(); ++I)
    if (const auto Value = takeValue(Line, I, {"--options-file", "-optf"}))
      for (const std::string &File : itemsOf(*Value))
        Marked.push_back("@" + File);
    else
      Marked.push_back(Line[I]);
  Line = std::move(Marked);
}

std::vector<Words> linesFromNvcc(const Words &Line, StringRef File,
                                 vfs::FileSystem &Files) {
  const std::string Toolkit = toolkitOf(Line[0], Files);
  Words Host = {"cc"};
  append_range(Host, hostFlags(Line));
  // Given again, the system's own folder would come too early.
  if (!Toolkit.empty() && Toolkit != "/usr")
    append_range(Host, Words{"-isystem", Toolkit + "/include", "-isystem",
                             Toolkit + "/include/cccl"});
  Host.emplace_back(File);
  if (!File.ends_with_insensitive(".cu") &&
      !is_contained(valuesOf(Line, "-x"), "cu"))
    return {Host};

  prependFlags(Host, {"-xcuda", "--cuda-host-only", "-nocudalib",
                      "--no-cuda-version-check"});
  // With no toolkit that Clang can use, the keywords alone go a long way.
  Words Bare = Host;
  prependFlags(Bare, {"-nocudainc", "-D__CUDACC__", "-D__forceinline__=inline",
                      "-include", "stdlib.h", "-include",
                      "__clang_cuda_builtin_vars.h"});
  for (const StringRef Name :
       {"constant", "device", "global", "host", "shared"})
    prependFlags(Bare,
                 ("-D__" + Name + "__=__attribute__((" + Name + "))").str());
  if (Toolkit.empty())
    return {Bare};
  prependFlags(Host, "--cuda-path=" + Toolkit);
  return {Host, Bare};
}

} // namespace unify
