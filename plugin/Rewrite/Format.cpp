//===- Format.cpp - Running clang-format on what fixes change -------------===//

#include "Rewrite/Format.h"

#include "Rewrite/Syntax/Style.h"

using namespace llvm;

namespace unify {
namespace {

/// An edit, and where its text is once all are made.
struct MadeEdit {
  Edit Own;
  Fix *Owner;
  ByteRange New;
};

/// The lines of \p E that have new code, if any.
std::optional<ByteRange> changedBy(const MadeEdit &E) {
  const StringRef Text = E.Own.Text;
  if (Text.trim().empty() && E.Own.Where.End.Column == 1)
    return std::nullopt;
  const auto Begin = static_cast<uint32_t>(E.New.End - Text.ltrim().size());
  return ByteRange{Begin, static_cast<uint32_t>(Begin + Text.trim().size())};
}

/// Gives each owner its edits again, joined with \p Spaces. Those are in \p
/// Code, the new text of \p File.
void compose(const SourceFile &File, StringRef Code, ArrayRef<MadeEdit> Edits,
             ArrayRef<Respacing> Spaces) {
  // What to add to an offset in unchanged new text to find it in the old.
  int64_t Shift = 0;
  Fix *Owner = Edits.front().Owner;
  while (!Edits.empty() || !Spaces.empty()) {
    const uint32_t Begin =
        std::min(Edits.empty() ? ~0U : Edits.front().New.Begin,
                 Spaces.empty() ? ~0U : Spaces.front().Where.Begin);
    const auto OldBegin = static_cast<uint32_t>(Begin + Shift);
    uint32_t End = Begin, Copied = Begin;
    std::string Text;
    while (true) {
      if (!Edits.empty() && Edits.front().New.Begin <= End) {
        const MadeEdit &E = Edits.front();
        End = std::max(End, E.New.End);
        Shift = int64_t{E.Own.Where.End.Offset} - E.New.End;
        Owner = E.Owner;
        Edits = Edits.drop_front();
      } else if (!Spaces.empty() && Spaces.front().Where.Begin <= End) {
        const Respacing &S = Spaces.front();
        Text += Code.slice(Copied, S.Where.Begin);
        Text += S.Text;
        Copied = S.Where.End;
        End = std::max(End, S.Where.End);
        Spaces = Spaces.drop_front();
      } else {
        break;
      }
    }
    Text += Code.slice(Copied, End);
    Owner->Edits.push_back(
        {File.place(OldBegin, End + Shift), std::move(Text)});
  }
}

Error formatFile(const SourceFile &File, std::vector<MadeEdit> &Edits,
                 StringRef Style) {
  llvm::sort(Edits, [](const MadeEdit &A, const MadeEdit &B) {
    return A.Own < B.Own;
  });
  std::string Code;
  std::vector<ByteRange> Changed;
  uint32_t Done = 0;
  for (MadeEdit &E : Edits) {
    Code += File.text().slice(Done, E.Own.Where.Begin.Offset);
    E.New.Begin = Code.size();
    Code += E.Own.Text;
    E.New.End = Code.size();
    Done = E.Own.Where.End.Offset;
    if (const std::optional<ByteRange> Range = changedBy(E))
      Changed.push_back(*Range);
  }
  Code += File.text().drop_front(Done);
  Expected<std::vector<Respacing>> Spaces =
      formatRanges(Style, File.path(), Code, Changed);
  if (!Spaces)
    return createStringError(File.path() + ": cannot format the fixes: " +
                             toString(Spaces.takeError()));
  for (const MadeEdit &E : Edits)
    E.Owner->Edits.clear();
  compose(File, Code, Edits, *Spaces);
  return Error::success();
}

} // namespace

Error formatFixes(ArrayRef<Fix *> Fixes,
                  function_ref<StringRef(StringRef)> StyleOf) {
  std::map<const SourceFile *, std::vector<MadeEdit>> ByFile;
  for (Fix *F : Fixes)
    if (F->Recipe)
      for (const Edit &E : F->Edits)
        ByFile[F->Recipe->File].push_back({E, F});
  Error Failures = Error::success();
  for (auto &[File, Edits] : ByFile)
    if (const StringRef Style = StyleOf(File->path()); Style != "none")
      Failures =
          joinErrors(std::move(Failures), formatFile(*File, Edits, Style));
  return Failures;
}

} // namespace unify
