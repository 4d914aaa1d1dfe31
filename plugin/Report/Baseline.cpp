//===- Baseline.cpp - Findings that are known already ---------------------===//
//
// A baseline is JSON Lines: a header with the version, then a sorted line for
// each finding. It holds no line numbers, so that it changes only when the
// findings do. People commit these files: a change to what an entry holds needs
// a new version, and the old one must still be read.
//
//===----------------------------------------------------------------------===//

#include "Report/Baseline.h"

#include "Report/JsonLines.h"
#include "Rewrite/Change.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <array>
#include <filesystem>

using namespace llvm;

namespace unify {
namespace {

using Entry = Baseline::Entry;

constexpr StringRef VersionKey = "clang-unify-baseline";
constexpr int64_t Version = 1;
constexpr size_t MaxCodeBytes = 160;

constexpr std::array<std::pair<StringLiteral, std::string Entry::*>, 5> Fields{
    {{"file", &Entry::File},
     {"rule", &Entry::Rule},
     {"function", &Entry::Function},
     {"code", &Entry::Code},
     {"line", &Entry::Line}}};

/// \p Code with a space only between words, and with ASCII only, so that
/// neither formatting nor encoding matters.
std::string squeeze(StringRef Code) {
  const auto IsWord = [](char C) { return isAlnum(C) || C == '_'; };
  std::string Result;
  bool AfterSpace = false;
  for (const char C : Code) {
    if (Result.size() >= MaxCodeBytes)
      break;
    if (!isPrint(C) || C == ' ') {
      AfterSpace = true;
      continue;
    }
    if (AfterSpace && !Result.empty() && IsWord(Result.back()) && IsWord(C))
      Result += ' ';
    Result += C;
    AfterSpace = false;
  }
  return Result;
}

Expected<std::string> folderOf(StringRef Path) {
  const StringRef Parent = sys::path::parent_path(Path);
  SmallString<128> Real;
  if (const std::error_code Failure =
          sys::fs::real_path(Parent.empty() ? "." : Parent, Real))
    return createFileError(Path, Failure);
  return std::string(Real);
}

Error checkHeader(const json::Value &Line) {
  const json::Object *Header = Line.getAsObject();
  const std::optional<int64_t> Found =
      Header ? Header->getInteger(VersionKey) : std::nullopt;
  if (!Found)
    return createStringError(
        "not a baseline; make one with 'check --write-baseline'");
  if (*Found != Version)
    return createStringError("a baseline of version " + Twine(*Found) +
                             " needs a newer clang-unify");
  return Error::success();
}

Error readEntry(const json::Value &Line, Entry &Into) {
  const json::Object *O = Line.getAsObject();
  for (const auto &[Key, Field] : Fields) {
    const std::optional<StringRef> Text = O ? O->getString(Key) : std::nullopt;
    if (!Text)
      return createStringError("the entry has no '" + Key + "'");
    Into.*Field = *Text;
  }
  return Error::success();
}

} // namespace

Entry Baseline::entryFor(const Finding &F, StringRef Folder) {
  const std::string File = Folder.empty()
                               ? F.Where.File
                               : std::filesystem::path(F.Where.File)
                                     .lexically_relative(Folder.str())
                                     .generic_string();
  // What happens within a body does not make its function or loop new.
  return {toUtf8(File), toUtf8(F.Rule), toUtf8(F.Function),
          squeeze(StringRef(F.Text).split('{').first),
          squeeze(StringRef(F.Source.Lines).split('\n').first)};
}

Expected<Baseline> Baseline::read(StringRef Path) {
  const auto Contents = MemoryBuffer::getFile(Path);
  if (!Contents)
    return createFileError(Path, Contents.getError());
  Baseline Result;
  if (Error Failure = folderOf(Path).moveInto(Result.Folder))
    return Failure;
  bool HasHeader = false;
  if (Error Failure = readJsonLines(
          (*Contents)->getBuffer(), Path, [&](const json::Value &Line) {
            return std::exchange(HasHeader, true)
                       ? readEntry(Line, Result.Entries.emplace_back())
                       : checkHeader(Line);
          }))
    return Failure;
  if (!HasHeader)
    return createFileError(Path, checkHeader(nullptr));
  return Result;
}

Error Baseline::write(StringRef Path, ArrayRef<Finding> Findings) {
  Expected<std::string> Folder = folderOf(Path);
  if (!Folder)
    return Folder.takeError();
  std::vector<Entry> Entries;
  for (const Finding &F : Findings)
    Entries.push_back(entryFor(F, *Folder));
  llvm::sort(Entries);

  std::string Text;
  raw_string_ostream OS(Text);
  OS << json::Value(json::Object{{VersionKey, Version}}) << '\n';
  for (const Entry &E : Entries) {
    json::OStream J(OS);
    J.object([&] {
      for (const auto &[Key, Field] : Fields)
        J.attribute(Key, E.*Field);
    });
    OS << '\n';
  }
  return replaceFile(Path, Text);
}

size_t Baseline::dropKnown(std::vector<Finding> &Findings) const {
  std::vector<Entry> Found;
  for (const Finding &F : Findings)
    Found.push_back(entryFor(F, Folder));
  std::vector<bool> IsKnown(Found.size()), IsUsed(Entries.size());

  // Exact fits go first, so that of two like findings the new one is left.
  // Then the line may have been edited, or else the function renamed.
  for (std::string Entry::*const Ignored :
       {static_cast<std::string Entry::*>(nullptr), &Entry::Line,
        &Entry::Function}) {
    const auto Key = [&](const Entry &E) {
      std::string Result;
      for (const auto &Field : make_second_range(Fields))
        Result += Field == Ignored ? "" : E.*Field + '\n';
      return Result;
    };
    StringMap<std::vector<size_t>> Unused;
    for (size_t I = 0; I != Entries.size(); ++I)
      if (!IsUsed[I])
        Unused[Key(Entries[I])].push_back(I);
    for (size_t I = 0; I != Found.size(); ++I) {
      if (IsKnown[I])
        continue;
      if (std::vector<size_t> &Fits = Unused[Key(Found[I])]; !Fits.empty()) {
        IsKnown[I] = IsUsed[Fits.back()] = true;
        Fits.pop_back();
      }
    }
  }
  return std::erase_if(Findings, [&](const Finding &F) {
    return IsKnown[&F - Findings.data()];
  });
}

} // namespace unify
