//===- Database.cpp - Compilation databases -------------------------------===//

#include "Repo/Build/Database.h"
#include "BuildConfig.h"
#include "Support/FileNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace unify {
namespace {

std::optional<std::string> databaseIn(StringRef Folder) {
  for (const StringRef Name : {"compile_commands.json", "compile_flags.txt"})
    if (std::string Path = joinPath(Folder, Name); sys::fs::exists(Path))
      return Path;
  return std::nullopt;
}

/// Resolves each folder once, however many files it has.
class PathResolver {
public:
  std::string operator()(StringRef Path) {
    if (sys::fs::is_symlink_file(Path))
      return resolvePath(Path);
    const auto [Folder, IsNew] =
        Folders.try_emplace(sys::path::parent_path(Path));
    if (IsNew)
      Folder->second = resolvePath(Folder->first());
    return joinPath(Folder->second, sys::path::filename(Path));
  }

private:
  StringMap<std::string> Folders;
};

bool isForC(const CompileCommand &Command) {
  const StringRef File = Command.WrittenFile;
  if (kindOf(File) != FileKind::Other || File.ends_with_insensitive(".cu") ||
      File.ends_with_insensitive(".cuh"))
    return true;
  const Words Line = Command.words();
  return any_of(valuesOf(Line, "-x"),
                [](StringRef Language) { return Language.starts_with("c"); }) ||
         any_of(Line, [](StringRef Word) {
           return is_contained({"/TC", "/TP", "-TC", "-TP"}, Word) ||
                  Word.ends_with(".modmap");
         });
}

/// The entry of a header either compiles it, or, in a database made from Bazel,
/// has the command of a source that includes it. It is then that source's.
void sortOutHeader(CompileCommand &Command, Database &Into) {
  const Words Line = Command.words();
  const auto Absolute = [&](StringRef Path) {
    return resolvePath(joinPath(Command.Folder, Path));
  };
  for (const StringRef Output : valuesOf(Line, "-o"))
    if (Output.ends_with(".gch") || Output.ends_with(".pch"))
      Into.Precompiled[Absolute(Output)] = Command.File;
  if (any_of(Line, [&](StringRef Word) {
        return sys::path::filename(Word) ==
               sys::path::filename(Command.WrittenFile);
      }))
    return;
  const auto Source = find_if(Line, [](StringRef Word) {
    return !Word.starts_with("-") && isSource(kindOf(Word));
  });
  if (Source != Line.end()) {
    Command.WrittenFile = *Source;
    Command.File = Absolute(*Source);
  }
}

/// The offset of the quote that closes the one at \p Begin.
size_t endOfString(StringRef Json, size_t Begin) {
  size_t I = Begin + 1;
  while (I < Json.size() && Json[I] != '"')
    I += Json[I] == '\\' ? 2 : 1;
  return I;
}

/// The JSON parser recurses, and a database nests three deep.
bool nestsTooDeep(StringRef Json) {
  constexpr int MaxDepth = 64;
  int Depth = 0;
  for (size_t I = 0; I < Json.size() && Depth <= MaxDepth; ++I) {
    Depth +=
        (Json[I] == '[' || Json[I] == '{') - (Json[I] == ']' || Json[I] == '}');
    if (Json[I] == '"')
      I = endOfString(Json, I);
  }
  return Depth > MaxDepth;
}

/// \p Json with spaces for its comments, and for a comma that ends a list. The
/// entries that `clang -MJ` writes have one when they are put together.
std::string withoutSlips(StringRef Json) {
  std::string Result = Json.str();
  std::optional<size_t> Comma;
  for (size_t I = 0; I < Json.size(); ++I) {
    if (Json.substr(I).starts_with("//")) {
      for (; I < Json.size() && Json[I] != '\n'; ++I)
        Result[I] = ' ';
    } else if (!isSpace(Json[I])) {
      if (Comma && (Json[I] == ']' || Json[I] == '}'))
        Result[*Comma] = ' ';
      Comma = Json[I] == ',' ? std::optional(I) : std::nullopt;
      if (Json[I] == '"')
        I = endOfString(Json, I);
    }
  }
  return Result;
}

/// JSON must be UTF-8, but paths and flags are any bytes. To get them past the
/// parser, each byte above 127 becomes the private character U+F700 + byte.
std::string disguiseBytes(StringRef Text) {
  std::string Result;
  for (const char C : Text)
    if (isASCII(C))
      Result += C;
    else
      Result += {'\xEF', char(0x9C + (uint8_t(C) >> 6)), char(C & 0xBF)};
  return Result;
}

void restoreBytes(std::string &Text) {
  for (size_t I = 0; I + 2 < Text.size(); ++I)
    if (Text[I] == '\xEF' && (Text[I + 1] & 0xFE) == 0x9E)
      Text.replace(I, 3, 1,
                   char((uint8_t(Text[I + 1]) << 6) | (Text[I + 2] & 0x3F)));
}

void restoreBytes(CompileCommand &Command) {
  for (std::string *Text :
       {&Command.Folder, &Command.WrittenFile, &Command.Line})
    restoreBytes(*Text);
  for (std::string &Word : Command.Words)
    restoreBytes(Word);
}

Expected<CompileCommand> readEntry(const json::Value &Entry) {
  CompileCommand Command;
  json::Path::Root Where("the entry");
  json::ObjectMapper Fields(Entry, Where);
  if (!Fields || !Fields.map("directory", Command.Folder) ||
      !Fields.map("file", Command.WrittenFile) ||
      !Fields.mapOptional("arguments", Command.Words) ||
      (Command.Words.empty() && !Fields.map("command", Command.Line)))
    return Where.getError();
  return Command;
}

Expected<Database> readJson(StringRef Text, StringRef Folder) {
  if (nestsTooDeep(Text))
    return createStringError("it nests too deep to be a list of commands");
  Expected<json::Value> Json = json::parse(Text);
  const bool IsDisguised = !Json && !json::isUTF8(Text);
  if (!Json) {
    consumeError(Json.takeError());
    const std::string Mended = withoutSlips(Text);
    if (!StringRef(Mended).ltrim().starts_with("["))
      return createStringError(
          Text.trim().empty()
              ? "it is empty"
              : "expected a list of commands, which begins with '['");
    Json = json::parse(IsDisguised ? disguiseBytes(Mended) : Mended);
  }
  if (!Json)
    return Json.takeError();
  const json::Array *Entries = Json->getAsArray();
  if (!Entries)
    return createStringError("expected a list of commands");

  Database Result;
  PathResolver Resolve;
  for (const auto [Index, Entry] : enumerate(*Entries)) {
    Expected<CompileCommand> Command = readEntry(Entry);
    if (!Command)
      return createStringError("entry " + Twine(Index + 1) + ": " +
                               toString(Command.takeError()));
    if (IsDisguised)
      restoreBytes(*Command);
    Command->Folder = joinPath(Folder, Command->Folder);
    Command->File = Resolve(joinPath(Command->Folder, Command->WrittenFile));
    if (!isForC(*Command)) {
      Result.OtherFiles.push_back(std::move(Command->File));
      continue;
    }
    if (!isSource(kindOf(Command->File)))
      sortOutHeader(*Command, Result);
    Result.Commands.push_back(std::move(*Command));
  }
  if (Result.Commands.empty())
    return createStringError("it has no command for a C or C++ file");
  stable_sort(Result.Commands,
              [](const CompileCommand &A, const CompileCommand &B) {
                return A.File < B.File;
              });
  return Result;
}

Database readFlags(StringRef Text, StringRef Folder) {
  std::vector<std::string> Flags;
  SmallVector<StringRef> Lines;
  SplitString(Text, Lines, "\r\n");
  for (const StringRef Line : Lines)
    if (!Line.trim().empty())
      Flags.emplace_back(Line.trim());
  return Database::ofFlags(Folder, Flags);
}

/// The commands from the first whose file begins with \p Prefix.
ArrayRef<CompileCommand> from(ArrayRef<CompileCommand> All, StringRef Prefix) {
  return {
      partition_point(
          All, [&](const CompileCommand &One) { return One.File < Prefix; }),
      All.end()};
}

} // namespace

Words CompileCommand::words(size_t Limit) const {
  return Words.empty() ? splitLine(Line, Limit)
                       : ArrayRef(Words).take_front(Limit).vec();
}

Expected<Database> Database::read(StringRef Path) {
  if (sys::fs::is_directory(Path)) {
    if (const std::optional<std::string> Inside = databaseIn(Path))
      return read(*Inside);
    return createStringError(
        Path + ": it has no compile_commands.json or compile_flags.txt");
  }
  const auto File = MemoryBuffer::getFile(Path);
  if (!File)
    return createStringError(Path + ": " + File.getError().message());

  StringRef Text = (*File)->getBuffer();
  std::string Decoded;
  if (const ArrayRef Bytes(Text.data(), Text.size());
      hasUTF16ByteOrderMark(Bytes) && convertUTF16ToUTF8String(Bytes, Decoded))
    Text = Decoded;
  Text.consume_front("\xEF\xBB\xBF");

  const std::string Folder = resolvePath(
      sys::path::has_parent_path(Path) ? sys::path::parent_path(Path) : ".");
  Expected<Database> Result = Path.ends_with_insensitive(".txt")
                                  ? readFlags(Text, Folder)
                                  : readJson(Text, Folder);
  if (!Result)
    return createStringError(Path + ": " + toString(Result.takeError()));
  Result->Path = resolvePath(Path);
  return Result;
}

Database Database::ofFlags(StringRef Folder, ArrayRef<std::string> Flags) {
  CompileCommand Command{.Folder = Folder.str(), .Words = {UNIFY_CLANG_PATH}};
  append_range(Command.Words, Flags);
  return {"", {Command}};
}

ArrayRef<CompileCommand> Database::commandsOf(StringRef RealPath) const {
  return from(Commands, RealPath).take_while([&](const CompileCommand &One) {
    return One.File == RealPath;
  });
}

bool Database::compilesWithin(StringRef RealPath) const {
  const ArrayRef<CompileCommand> Below = from(Commands, joinPath(RealPath, ""));
  return !commandsOf(RealPath).empty() ||
         (!Below.empty() && isWithin(Below.front().File, RealPath));
}

StringRef Database::topFolder(bool AndBuild) const {
  const StringRef Own = sys::path::parent_path(Path);
  std::vector<StringRef> Files;
  for (const CompileCommand &One : Commands)
    if (!One.File.empty() && (AndBuild || !isWithin(One.File, Own)))
      Files.emplace_back(One.File);
  if (Files.empty())
    Files.emplace_back(Path);
  StringRef Folder = sys::path::parent_path(Files[Files.size() / 2]);
  if (const StringRef Checkout = checkoutOf(Folder);
      !AndBuild && !Checkout.empty())
    return Checkout;
  // The files are sorted, so these are the paths that lie furthest apart.
  for (const StringRef Far :
       {AndBuild ? Own : Folder, Files.front(), Files.back()})
    for (const StringRef Around : foldersUpFrom(Folder))
      if (Around != "/" && isWithin(Far, Around)) {
        Folder = Around;
        break;
      }
  const StringRef Checkout = checkoutOf(Folder);
  return Checkout.empty() ? Folder : Checkout;
}

const CompileCommand &Database::nearest(StringRef RealPath) const {
  const FileKind Kind = kindOf(RealPath);
  const StringRef Stem = sys::path::stem(RealPath);
  const CompileCommand *Best = nullptr;
  std::pair<bool, size_t> BestScore;
  for (const CompileCommand &One : Commands) {
    const bool IsC = kindOf(One.File) == FileKind::CSource;
    // The same name counts for one folder and a half, as in include/a.h,
    // src/a.c.
    const std::pair Score(Kind == FileKind::Header ||
                              IsC == (Kind == FileKind::CSource),
                          2 * sharedDepth(One.File, RealPath) +
                              3 * (sys::path::stem(One.File) == Stem));
    if (!Best || Score > BestScore)
      std::tie(Best, BestScore) = std::pair(&One, Score);
  }
  return *Best;
}

Expected<const Database *> DatabaseFinder::at(StringRef Path) {
  std::unique_ptr<Database> &Known = ByPath[Path.str()];
  if (!Known) {
    Expected<Database> Read = Database::read(Path);
    if (!Read)
      return Read.takeError();
    Known = std::make_unique<Database>(std::move(*Read));
  }
  return Known.get();
}

Expected<const Database *> DatabaseFinder::in(StringRef Folder) {
  const auto [Entry, IsNew] = ByPath.try_emplace(Folder.str());
  if (IsNew && databaseIn(Folder))
    return at(Folder);
  return Entry->second.get();
}

Expected<const Database *> DatabaseFinder::find(StringRef Folder) {
  for (const StringRef Around : foldersUpFrom(Folder)) {
    Expected<const Database *> Found = in(Around);
    if (!Found || *Found)
      return Found;
    // A folder called `build` may be that of another project.
    Found = in(joinPath(Around, "build"));
    if (!Found || (*Found && (!(*Found)->listsFiles() ||
                              (*Found)->compilesWithin(Around))))
      return Found;
  }
  return nullptr;
}

} // namespace unify
