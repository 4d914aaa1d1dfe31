//===- Diff.cpp - Edits as a unified diff ---------------------------------===//
//
// Lines are git's: they end at "\n" and keep every other byte.
//
//===----------------------------------------------------------------------===//

#include "Report/Change.h"
#include "Support/Subsequence.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

#include <deque>

using namespace llvm;

namespace unify {
namespace {

constexpr size_t ContextLines = 3;

struct Row {
  /// ' ', '-' or '+'.
  char Mark;
  StringRef Line;
};

std::vector<StringRef> linesOf(StringRef Text) {
  std::vector<StringRef> Lines;
  while (!Text.empty()) {
    Lines.push_back(
        Text.take_front(std::min(Text.find('\n'), Text.size()) + 1));
    Text = Text.drop_front(Lines.back().size());
  }
  return Lines;
}

void addRows(std::vector<Row> &Rows, char Mark, ArrayRef<StringRef> Lines) {
  for (const StringRef Line : Lines)
    Rows.push_back({Mark, Line});
}

/// Keeps the longest common subsequence of lines.
void compare(std::vector<Row> &Rows, ArrayRef<StringRef> Old,
             ArrayRef<StringRef> New) {
  size_t I = 0, J = 0;
  for (const auto &[InOld, InNew] :
       commonSubsequence(Old.size(), New.size(), [&](size_t A, size_t B) {
         return Old[A] == New[B];
       })) {
    addRows(Rows, '-', Old.slice(I, InOld - I));
    addRows(Rows, '+', New.slice(J, InNew - J));
    Rows.push_back({' ', Old[InOld]});
    I = InOld + 1;
    J = InNew + 1;
  }
  addRows(Rows, '-', Old.drop_front(I));
  addRows(Rows, '+', New.drop_front(J));
}

/// Every line of the old and the new text. \p Blocks holds the new ones.
std::vector<Row> rowsOf(StringRef Text, ArrayRef<Edit> Edits,
                        std::deque<std::string> &Blocks) {
  std::vector<Row> Rows;
  size_t Done = 0;
  while (!Edits.empty()) {
    const size_t Begin = Text.rfind('\n', Edits.front().Where.Begin.Offset) + 1;
    size_t End = Begin, Copied = Begin;
    std::string &New = Blocks.emplace_back();
    do {
      const Edit &E = Edits.front();
      New += Text.slice(Copied, E.Where.Begin.Offset);
      New += E.Text;
      Copied = E.Where.End.Offset;
      if (Copied >= End)
        End = std::min(Text.find('\n', Copied), Text.size()) + 1;
      Edits = Edits.drop_front();
    } while (!Edits.empty() && Edits.front().Where.Begin.Offset < End);
    New += Text.slice(Copied, End);
    addRows(Rows, ' ', linesOf(Text.slice(Done, Begin)));
    compare(Rows, linesOf(Text.slice(Begin, End)), linesOf(New));
    Done = End;
  }
  addRows(Rows, ' ', linesOf(Text.substr(Done)));
  return Rows;
}

void writeName(raw_ostream &OS, StringRef Side, StringRef Name) {
  Name.consume_front("/");
  if (all_of(Name,
             [](char C) { return isPrint(C) && C != '"' && C != '\\'; })) {
    OS << Side << Name << (Name.contains(' ') ? "\t\n" : "\n");
    return;
  }
  OS << '"' << Side;
  OS.write_escaped(Name) << "\"\n";
}

size_t countWithout(ArrayRef<Row> Rows, char Mark) {
  return count_if(Rows, [&](const Row &R) { return R.Mark != Mark; });
}

void writeHunk(raw_ostream &OS, ArrayRef<Row> Rows, size_t OldBefore,
               size_t NewBefore) {
  const size_t Old = countWithout(Rows, '+'), New = countWithout(Rows, '-');
  OS << "@@ -" << OldBefore + (Old == 0 ? 0 : 1) << ',' << Old << " +"
     << NewBefore + (New == 0 ? 0 : 1) << ',' << New << " @@\n";
  for (const Row &R : Rows)
    OS << R.Mark << R.Line
       << (R.Line.ends_with("\n") ? "" : "\n\\ No newline at end of file\n");
}

} // namespace

void FileChange::writeDiff(raw_ostream &OS, StringRef Name) const {
  std::deque<std::string> Blocks;
  std::vector<Row> Rows = rowsOf(File->text(), Edits, Blocks);
  const auto IsKept = [](const Row &R) { return R.Mark == ' '; };
  // Lines that changed side by side are shown old ones first.
  for (auto It = Rows.begin(); It != Rows.end();) {
    const auto End = std::find_if(It, Rows.end(), IsKept);
    std::stable_partition(It, End, [](const Row &R) { return R.Mark == '-'; });
    It = std::find_if_not(End, Rows.end(), IsKept);
  }

  // With no "diff --git" line, git takes the names from the current folder.
  writeName(OS << "--- ", "a/", Name);
  writeName(OS << "+++ ", "b/", Name);
  size_t Old = 0, New = 0;
  for (ArrayRef<Row> Rest = Rows;;) {
    const size_t Kept = Rest.take_while(IsKept).size();
    if (Kept == Rest.size())
      return;
    const size_t Skipped = Kept - std::min(Kept, ContextLines);
    size_t Last = Kept;
    for (size_t I = Kept;
         I != Rest.size() && I <= Last + (2 * ContextLines) + 1; ++I)
      Last = IsKept(Rest[I]) ? Last : I;
    const ArrayRef<Row> Hunk =
        Rest.take_front(Last + 1 + ContextLines).drop_front(Skipped);
    writeHunk(OS, Hunk, Old + Skipped, New + Skipped);
    Old += Skipped + countWithout(Hunk, '+');
    New += Skipped + countWithout(Hunk, '-');
    Rest = Rest.drop_front(Skipped + Hunk.size());
  }
}

} // namespace unify
