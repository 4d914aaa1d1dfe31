//===- TextRun.cpp - The files of a repository, read by text --------------===//

#include "Driver/Text/TextRun.h"

#include "Pattern/Text/TextTree.h"
#include "Repo/Parse/Workers.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/MemoryBuffer.h"

#include <deque>
#include <fcntl.h>
#include <unistd.h>

using namespace llvm;

namespace unify {
namespace {

/// Most files are only glanced at, so one buffer serves them all.
Expected<StringRef> readInto(SmallVectorImpl<char> &Memory, StringRef Path,
                             const UnsavedFiles &Unsaved) {
  if (const UnsavedFiles::Entry *Given = Unsaved.find(Path))
    return *Given->Text;
  // A unit may include a pipe, for which nothing must wait.
  int File =
      open(SmallString<256>(Path).c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (File < 0)
    return createFileError(Path, errnoAsErrorCode());
  const auto Close = make_scope_exit([&] { close(File); });
  sys::fs::file_status Status;
  if (sys::fs::status(File, Status) || !is_regular_file(Status))
    return createStringError(Path + ": it is no regular file");
  // One byte more is enough for readText to refuse it.
  Memory.resize_for_overwrite(
      std::min<size_t>(Status.getSize(), MaxTextBytes + 1));
  size_t Size = 0;
  for (size_t Got = 1; Got != 0 && Size != Memory.size(); Size += Got)
    if (Error Failure = sys::fs::readNativeFile(
                            File, MutableArrayRef(Memory).drop_front(Size))
                            .moveInto(Got))
      return createFileError(Path, std::move(Failure));
  Memory.truncate(Size);
  Memory.push_back('\0');
  return StringRef(Memory.data(), Memory.size() - 1);
}

std::optional<Language> languageOf(FileKind Kind) {
  if (Kind == FileKind::CSource)
    return Language::C;
  if (Kind == FileKind::CxxSource || Kind == FileKind::CxxHeader)
    return Language::Cxx;
  return std::nullopt;
}

bool mayMatchUnseen(const TextCheck &Check, const FileView &File) {
  return !File.IsBuilt || any_of(File.Variants, [&](const auto &One) {
    return Check.mayMatchUnseen([&](StringRef Word) {
      return One.Filter.mayHaveUnseen(Tree::hashName(Word));
    });
  });
}

Digest versionOf(const FileView &File) {
  ByteWriter Keys;
  for (const FileView::Variant &One : File.Variants)
    Keys.value(One.Key);
  return digest(Keys.Bytes);
}

/// Names a search in the cache. Rules have too many parts, and get "".
std::string keyOf(ArrayRef<Engine> Engines) {
  const ArrayRef<Rule> Rules = Engines.front().rules();
  if (Rules.size() != 1 || !Rules[0].Id.empty())
    return "";
  std::string Key = "possible matches";
  for (const Pattern &One : Rules[0].Match)
    (Key += '\0') += One.text();
  return Key;
}

/// What a query found in each version of a file.
class Memo {
public:
  struct Line {
    uint32_t Number, Why;
  };

  explicit Memo(StringRef Bytes) {
    ByteReader In(Bytes);
    for (const auto &[Version, Lines] : In.list(
             [&] { return std::pair{In.value<Digest>(), In.array<Line>()}; }))
      Known[Version] = Lines;
  }
  std::string write() const {
    ByteWriter Out;
    Out.list(Known, [&](const auto &Entry) {
      Out.value(Entry.first);
      Out.array(ArrayRef(Entry.second));
    });
    return std::move(Out.Bytes);
  }

  std::map<Digest, std::vector<Line>> Known;
};

} // namespace

std::vector<TextCheck> TextRun::checksFor(TextGoal Goal) const {
  std::vector<TextCheck> Checks;
  for (const Engine &Rules : Engines)
    Checks.emplace_back(Rules, Goal);
  return Checks;
}

void TextRun::read(ArrayRef<const FileView *> Files, ArrayRef<TextCheck> Checks,
                   Collector &Into) {
  if (Files.empty())
    return;
  const bool HasCxx = any_of(Repo.files(), [](const FileView &File) {
    return languageOf(kindOf(File.Path)) == Language::Cxx;
  });
  Likely = HasCxx ? Language::Cxx : Language::C;
  std::vector<SmallVector<char, 0>> Buffers(Repo.threads());
  std::vector<uint8_t> IsDone(Files.size());
  const auto ReadRest = [&] {
    runOnThreads(Buffers.size(), Files.size(), [&](unsigned Thread, size_t I) {
      IsDone[I] = IsDone[I] || (Options.Stop && *Options.Stop) ||
                  read(*Files[I], Checks, Buffers[Thread], Into);
    });
    return !is_contained(IsDone, false);
  };
  if (ReadRest())
    return;
  Into.addProblem(
      Repo.visit({.AllAliases = true}, [](const Tree &, AliasTable) {}));
  if (!ReadRest())
    Into.addProblem(createStringError("some terms could not be read back"));
}

bool TextRun::read(const FileView &File, ArrayRef<TextCheck> Checks,
                   SmallVectorImpl<char> &Memory, Collector &Into) const {
  const size_t Which = EngineOf(File.Path);
  Expected<StringRef> Text = readInto(Memory, File.Path, Options.Unsaved);
  if (!Text) {
    // A unit has said so already.
    File.IsBuilt ? consumeError(Text.takeError())
                 : Into.addProblem(Text.takeError());
    return true;
  }
  if (!Checks[Which].mayMatch(*Text))
    return true;

  ClangsView Seen(File.IsBuilt                  ? Unseen::Errors
                  : Options.Read == Reach::Text ? Unseen::Text
                                                : Unseen::NotBuilt);
  std::deque<LoadedTree> Trees;
  for (const FileView::Variant &One : File.Variants) {
    std::optional<LoadedTree> Loaded =
        Repo.load(One, Engines[Which].aliasNames());
    if (!Loaded)
      return false;
    Trees.push_back(std::move(*Loaded));
    Seen.add(Trees.back().Terms, Trees.back().Aliases, One.IsComplete);
  }
  Checks[Which].run(File.Path, *Text,
                    languageOf(Options.Unsaved.kindOf(File.Path)), Likely, Seen,
                    Into);
  return true;
}

void TextRun::find(Collector &Into) {
  const bool WantsAll = Options.readsUnseen();
  const bool HasDirectives = any_of(Engines, TextCheck::hasDirectives);
  if (!WantsAll && !HasDirectives &&
      none_of(Repo.files(), std::mem_fn(&FileView::hasErrors)))
    return;
  const std::vector<TextCheck> Checks =
      checksFor(WantsAll ? TextGoal::All : TextGoal::Compiled);
  std::vector<const FileView *> Files;
  for (const FileView &File : Repo.files())
    if (File.hasErrors() ||
        (WantsAll ? mayMatchUnseen(Checks[EngineOf(File.Path)], File)
                  : File.IsBuilt && HasDirectives))
      Files.push_back(&File);
  read(Files, Checks, Into);
}

std::vector<PossibleMatch> TextRun::possibleMatches() {
  const std::vector<TextCheck> Checks = checksFor(TextGoal::Rest);
  Buffer Memory;
  const std::string Key = keyOf(Engines);
  Memo Before(Key.empty() ? "" : Repo.recall(Key, Memory)), Now("");
  std::vector<const FileView *> All, New;
  for (const FileView &File : Repo.files()) {
    if (!mayMatchUnseen(Checks[EngineOf(File.Path)], File))
      continue;
    All.push_back(&File);
    if (!File.IsBuilt || !Before.Known.contains(versionOf(File)))
      New.push_back(&File);
  }

  Collector Found;
  Found.files().readWith(
      [&](StringRef Path) { return Options.Unsaved.read(Path); });
  read(New, Checks, Found);
  const Outcome Fresh = std::move(Found).finish();
  StringMap<std::vector<Memo::Line>> ByFile;
  for (const Finding &F : Fresh.Findings)
    ByFile[F.Where.File].push_back(
        {F.Where.Begin.Line, static_cast<uint32_t>(*F.Unconfirmed)});

  std::vector<PossibleMatch> Result;
  for (const FileView *File : All) {
    const Digest Version = versionOf(*File);
    const auto Old =
        File->IsBuilt ? Before.Known.find(Version) : Before.Known.end();
    const std::vector<Memo::Line> &Lines =
        Old == Before.Known.end() ? ByFile[File->Path] : Old->second;
    if (File->IsBuilt)
      Now.Known[Version] = Lines;
    for (const auto [Number, Why] : Lines)
      Result.push_back({File->Path.str(), Number, static_cast<Unseen>(Why)});
  }
  const bool IsWhole =
      Fresh.Problems.empty() && !(Options.Stop && *Options.Stop);
  if (!Key.empty() && !New.empty() && IsWhole)
    Repo.remember(Key, Now.write());
  sort(Result);
  return Result;
}

} // namespace unify
