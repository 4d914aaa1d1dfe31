//===- ChangedLines.cpp - What differs from a git revision ----------------===//

#include "Repo/Files/ChangedLines.h"
#include "Support/FileNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

/// What git prints when run in \p Folder, without the last line break.
Expected<std::string> git(StringRef Folder, std::vector<StringRef> Words) {
  const ErrorOr<std::string> Program = sys::findProgramByName("git");
  if (!Program)
    return createStringError("there is no git on the PATH");
  std::array<SmallString<128>, 2> Names;
  std::array<FileRemover, 2> Removers;
  for (auto [Name, Remover] : zip(Names, Removers)) {
    if (const std::error_code Failure =
            sys::fs::createTemporaryFile("clang-unify", "", Name))
      return createStringError("cannot make a temporary file: " +
                               Failure.message());
    Remover.setFile(Name);
  }
  Words.insert(Words.begin(), {"git", "--no-optional-locks", "-C", Folder});
  const bool Failed = sys::ExecuteAndWait(*Program, Words, std::nullopt,
                                          {"", Names[0], Names[1]}) != 0;
  const auto Output = MemoryBuffer::getFile(Names[Failed]);
  if (!Output)
    return errorCodeToError(Output.getError());
  StringRef Text = (*Output)->getBuffer();
  Text.consume_back("\n");
  if (Failed)
    return createStringError("git failed in " + Folder + ": " + Text);
  return Text.str();
}

Expected<std::string> emptyTree(StringRef Top) {
  return git(Top, {"hash-object", "-t", "tree", "--stdin"});
}

Expected<std::string> idOf(StringRef Top, const Twine &Name) {
  return git(Top, {"rev-parse", "--verify", "--end-of-options", Name.str()});
}

Expected<std::string> baseOf(StringRef Top, StringRef Revision) {
  const bool IsFork =
      Revision.consume_back("...") || Revision.consume_back("...HEAD");
  const auto Id = expectedToOptional(idOf(Top, Revision + "^{commit}"));
  if (Id)
    return IsFork ? git(Top, {"merge-base", *Id, "HEAD"}) : *Id;
  // Before the first commit, everything is new.
  if (Revision == "HEAD")
    return emptyTree(Top);
  return createStringError("there is no revision '" + Revision + "' in " + Top);
}

/// The name on a `+++` line, which git may have quoted as C does.
std::string unquote(StringRef Name) {
  Name.consume_back("\t");
  if (!Name.consume_front("\""))
    return Name.str();
  Name.consume_back("\"");
  std::string Result;
  for (size_t I = 0; I < Name.size(); ++I) {
    uint8_t Byte = Name[I];
    if (Byte == '\\' && !Name.substr(I + 1, 3).getAsInteger(8, Byte)) {
      I += 3;
    } else if (Byte == '\\' && ++I < Name.size()) {
      const size_t Control = StringRef("abtnvfr").find(Name[I]);
      Byte = Control == StringRef::npos ? Name[I] : '\a' + Control;
    }
    Result += static_cast<char>(Byte);
  }
  return Result;
}

} // namespace

/// Lines are counted, since the user's settings may add context to a hunk.
void ChangedLines::addDiff(StringRef Top, StringRef Diff) {
  Difference *Current = nullptr;
  bool InHunk = false;
  unsigned Next = 0;
  for (StringRef Line : split(Diff, '\n')) {
    if (Line.starts_with("diff ")) {
      Current = nullptr;
      InHunk = false;
    } else if (!InHunk && Line.consume_front("+++ ")) {
      if (Line != "/dev/null")
        Current = &ByFile[resolvePath(joinPath(Top, unquote(Line)))];
    } else if (Line.starts_with("@@")) {
      InHunk = true;
      Line = Line.split('+').second;
      Line.consumeInteger(10, Next);
      // A hunk with no new line is numbered after the line before it.
      Next += Line.starts_with(",0 ");
    } else if (InHunk && Current && !Line.starts_with("\\")) {
      if (Line.starts_with("-"))
        Current->Marks.push_back((2 * Next) - 1);
      else if (Line.starts_with("+"))
        Current->Marks.push_back(2 * Next++);
      else
        ++Next;
    }
  }
}

Error ChangedLines::addCheckout(StringRef Top, StringRef Base) {
  std::string Text;
  if (Error Failure =
          git(Top, {"diff", "--unified=0", "--text", "--no-prefix",
                    "--no-color", "--no-ext-diff", "--no-textconv",
                    "--find-renames", "--ignore-submodules=all", Base, "--"})
              .moveInto(Text))
    return Failure;
  addDiff(Top, Text);

  if (Error Failure =
          git(Top, {"ls-files", "-z", "--others", "--exclude-standard"})
              .moveInto(Text))
    return Failure;
  std::string Inner;
  if (sys::fs::exists(joinPath(Top, ".gitmodules")))
    if (Error Failure = git(Top, {"submodule", "--quiet", "foreach",
                                  R"(printf '%s/\0' "$sm_path")"})
                            .moveInto(Inner))
      return Failure;
  // A checkout within this one has a slash after its name.
  Text += Inner;
  for (StringRef Name : split(Text, '\0')) {
    if (Name.consume_back("/")) {
      const std::string Folder = joinPath(Top, Name);
      Expected<std::string> Then = idOf(Top, Base + ":" + Name);
      if (errorToBool(Then.takeError()))
        Then = emptyTree(Folder);
      if (Error Failure = Then ? addCheckout(Folder, *Then) : Then.takeError())
        return Failure;
    } else if (!Name.empty()) {
      ByFile[resolvePath(joinPath(Top, Name))].IsUntracked = true;
    }
  }
  return Error::success();
}

Expected<ChangedLines> ChangedLines::since(StringRef Revision,
                                           ArrayRef<std::string> Paths) {
  std::set<std::string> Tops;
  for (const std::string &Path : Paths) {
    const std::string Real = resolvePath(Path);
    const StringRef Top = checkoutOf(Real);
    if (Top.empty())
      return createStringError(Real + " is not in a git checkout");
    Tops.insert(Top.str());
  }
  ChangedLines Result;
  for (const std::string &Top : Tops) {
    Expected<std::string> Base = baseOf(Top, Revision);
    if (Error Failure =
            Base ? Result.addCheckout(Top, *Base) : Base.takeError())
      return Failure;
  }
  // A file may be met twice, as through a link.
  for (Difference &One : make_second_range(Result.ByFile))
    sort(One.Marks);
  return Result;
}

std::vector<std::string> ChangedLines::files() const {
  const auto Names = make_first_range(ByFile);
  return {Names.begin(), Names.end()};
}

bool ChangedLines::touch(const Place &Where, const SourceFile &File) {
  const auto Found = ByFile.find(Where.File);
  if (Found == ByFile.end())
    return false;
  auto &[IsUntracked, Marks, LineEnds] = Found->second;
  if (IsUntracked)
    return true;
  if (LineEnds.empty()) {
    for (const auto [Offset, Byte] : enumerate(File.text()))
      if (Byte == '\n')
        LineEnds.push_back(Offset);
    LineEnds.push_back(File.text().size());
  }
  const auto MarkOf = [&](uint32_t Offset) -> unsigned {
    return 2 * (lower_bound(LineEnds, Offset) - LineEnds.begin() + 1);
  };
  const uint32_t Last = std::max(Where.Begin.Offset + 1, Where.End.Offset) - 1;
  const auto First = lower_bound(Marks, MarkOf(Where.Begin.Offset));
  return First != Marks.end() && *First <= MarkOf(Last);
}

} // namespace unify
