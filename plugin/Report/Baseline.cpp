//===- Baseline.cpp - Findings that are known already ---------------------===//
//
// A baseline is JSON Lines: a header with the version, then a sorted line for
// each finding. It holds no line numbers, so that it changes only when the
// findings do. People commit these files: a change to what an entry holds needs
// a new version, and the old one must still be read.
//
//===----------------------------------------------------------------------===//

#include "Report/Baseline.h"

#include "Report/Change.h"
#include "Report/JsonLines.h"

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
/// Version 1 has no text that is not ASCII.
constexpr int64_t NewestVersion = 2;
constexpr StringRef NonAsciiKey = "non_ascii";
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

/// The words of \p Code that are not ASCII, as far as squeeze reads.
std::string nonAsciiOf(StringRef Code) {
  std::string Words;
  size_t Ascii = 0;
  bool InWord = false;
  for (const char C : Code) {
    Ascii += isPrint(C) && C != ' ';
    if (Ascii >= MaxCodeBytes)
      break;
    if (const bool WasInWord = std::exchange(InWord, !isASCII(C)); InWord)
      (Words += WasInWord || Words.empty() ? "" : " ") += C;
  }
  if (!json::isUTF8(Words))
    return toHex(StringRef(Words).take_front(MaxCodeBytes));
  size_t End = std::min(Words.size(), MaxCodeBytes);
  while ((Words[End] & 0xC0) == 0x80)
    --End;
  return Words.substr(0, End);
}

/// The real path of the folder that holds \p Path, be that a link or not.
std::string folderOf(StringRef Path) {
  const StringRef Parent = sys::path::parent_path(Path);
  SmallString<128> Real;
  std::ignore = sys::fs::real_path(Parent.empty() ? "." : Parent, Real);
  return std::string(Real);
}

/// The folder from which the baseline \p Path names files.
std::string homeOf(StringRef Path) {
  if (!sys::fs::exists(Path))
    return folderOf(Path);
  // A pipe or a device is in no folder.
  SmallString<128> Real;
  const bool IsFile =
      sys::fs::is_regular_file(Path) && !sys::fs::real_path(Path, Real);
  return folderOf(IsFile ? Real.str() : ".");
}

bool namesAFile(ArrayRef<Entry> Entries, StringRef Folder) {
  return any_of(Entries, [&](const Entry &E) {
    return sys::fs::exists(Folder + "/" + E.File);
  });
}

Error readHeader(const json::Value &Line, int64_t &Version) {
  const json::Object *Header = Line.getAsObject();
  const std::optional<int64_t> Found =
      Header ? Header->getInteger(VersionKey) : std::nullopt;
  if (!Found)
    return createStringError(
        "not a baseline; make one with 'check --write-baseline'");
  if (*Found < 1 || *Found > NewestVersion)
    return createStringError("a baseline of version " + Twine(*Found) +
                             " needs a newer clang-unify");
  Version = *Found;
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
  Into.NonAscii = O->getString(NonAsciiKey).value_or("");
  return Error::success();
}

/// Equal for an entry and a finding that fit but for the field \p Ignored.
/// Text in an unknown encoding cannot be compared with UTF-8, so with
/// \p Recoded any text of the one sort fits any of the other.
std::string keyOf(const Entry &E, bool IsFinding, std::string Entry::*Ignored,
                  bool Recoded) {
  std::string Key;
  for (const auto &Field : make_second_range(Fields))
    Key += Field == Ignored ? "" : E.*Field + '\n';
  if (!Recoded || E.NonAscii.empty())
    return Key + E.NonAscii;
  const bool IsUtf8 = !isASCII(E.NonAscii.front());
  return Key + (IsUtf8 == IsFinding ? "to UTF-8" : "from UTF-8");
}

} // namespace

Entry Baseline::entryFor(const Finding &F, StringRef Folder) {
  const std::string File = Folder.empty()
                               ? F.Where.File
                               : std::filesystem::path(F.Where.File)
                                     .lexically_relative(Folder.str())
                                     .generic_string();
  // What happens within a body does not make its function or loop new.
  const StringRef Code = StringRef(F.Text).split('{').first;
  return {toUtf8(File),
          toUtf8(F.Rule),
          toUtf8(F.Function),
          squeeze(Code),
          squeeze(StringRef(F.Source.Lines).split('\n').first),
          nonAsciiOf(Code)};
}

Expected<Baseline> Baseline::read(StringRef Path) {
  const auto Contents = MemoryBuffer::getFile(Path);
  if (!Contents)
    return createFileError(Path, Contents.getError());
  Baseline Result;
  bool HasHeader = false;
  if (Error Failure = readJsonLines(
          (*Contents)->getBuffer(), Path, [&](const json::Value &Line) {
            return std::exchange(HasHeader, true)
                       ? readEntry(Line, Result.Entries.emplace_back())
                       : readHeader(Line, Result.Version);
          }))
    return Failure;
  if (!HasHeader)
    return createFileError(Path, readHeader(nullptr, Result.Version));
  Result.Folder = homeOf(Path);
  // A link may lead out of the project, to a copy that is kept elsewhere.
  if (Result.isAstray() && namesAFile(Result.Entries, folderOf(Path)))
    Result.Folder = folderOf(Path);
  return Result;
}

bool Baseline::isAstray() const {
  return !Entries.empty() && !namesAFile(Entries, Folder);
}

Error Baseline::write(StringRef Path, ArrayRef<Finding> Findings) {
  const std::string Folder = homeOf(Path);
  std::vector<Entry> Entries;
  for (const Finding &F : Findings)
    Entries.push_back(entryFor(F, Folder));
  llvm::sort(Entries);

  std::string Text;
  raw_string_ostream OS(Text);
  OS << json::Value(json::Object{{VersionKey, NewestVersion}}) << '\n';
  for (const Entry &E : Entries) {
    json::OStream J(OS);
    J.object([&] {
      for (const auto &[Key, Field] : Fields)
        J.attribute(Key, E.*Field);
      if (!E.NonAscii.empty())
        J.attribute(NonAsciiKey, E.NonAscii);
    });
    OS << '\n';
  }
  return replaceFile(Path, Text);
}

size_t Baseline::dropKnown(std::vector<Finding> &Findings) const {
  std::vector<Entry> Found;
  for (const Finding &F : Findings) {
    Found.push_back(entryFor(F, Folder));
    if (Version == 1)
      Found.back().NonAscii.clear();
  }
  std::vector<bool> IsKnown(Found.size()), IsUsed(Entries.size());

  const auto Pair = [&](std::string Entry::*Ignored, bool Recoded) {
    StringMap<std::vector<size_t>> Unused;
    for (size_t I = 0; I != Entries.size(); ++I)
      if (!IsUsed[I])
        Unused[keyOf(Entries[I], /*IsFinding=*/false, Ignored, Recoded)]
            .push_back(I);
    for (size_t I = 0; I != Found.size(); ++I) {
      if (IsKnown[I])
        continue;
      std::vector<size_t> &Fits =
          Unused[keyOf(Found[I], /*IsFinding=*/true, Ignored, Recoded)];
      if (!Fits.empty()) {
        IsKnown[I] = IsUsed[Fits.back()] = true;
        Fits.pop_back();
      }
    }
  };
  // Exact fits go first, so that of two like findings the new one is left.
  // Then the line may have been edited, or else the function renamed.
  for (const bool Recoded : {false, true}) {
    Pair(nullptr, Recoded);
    Pair(&Entry::Line, Recoded);
    Pair(&Entry::Function, Recoded);
  }
  return std::erase_if(Findings, [&](const Finding &F) {
    return IsKnown[&F - Findings.data()];
  });
}

} // namespace unify
