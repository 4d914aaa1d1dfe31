//===- NoLint.cpp - Suppression by comments -------------------------------===//
//
// Follows clang-tidy, whose own reader is not in any library: a marker counts
// wherever it stands, and a block ends with the same list that began it.
//
//===----------------------------------------------------------------------===//

#include "Report/NoLint.h"
#include "Support/FileNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/GlobPattern.h"

using namespace llvm;

namespace unify {
namespace {

// In two parts, as clang-tidy reads this file too.
constexpr StringRef Marker = "NO"
                             "LINT";

/// The checks that are off from one offset up to another.
struct Silence {
  uint32_t Begin, End;
  std::string Checks;
};

bool covers(StringRef Checks, StringRef Name) {
  return any_of(split(Checks, ','), [&](StringRef Glob) {
    const std::optional<GlobPattern> Pattern =
        expectedToOptional(GlobPattern::create(Glob));
    return Pattern && Pattern->match(Name);
  });
}

/// The list that \p Text begins with, without spaces. No list means all.
std::string checksAt(StringRef Text) {
  if (!Text.consume_front("("))
    return "*";
  const size_t End = Text.find_first_of("\n)");
  if (End == StringRef::npos || Text[End] != ')')
    return "*";
  std::string Checks = Text.take_front(End).str();
  llvm::erase_if(Checks, isSpace);
  return Checks;
}

/// Sorts \p Ranges, and makes each end no sooner than the one before.
void order(std::vector<Span> &Ranges) {
  llvm::sort(Ranges);
  for (size_t I = 1; I < Ranges.size(); ++I)
    Ranges[I].End = std::max(Ranges[I].End, Ranges[I - 1].End);
}

bool holds(ArrayRef<Span> Ordered, uint32_t At) {
  const Span *After =
      partition_point(Ordered, [&](Span S) { return S.Begin <= At; });
  return After != Ordered.begin() && At < std::prev(After)->End;
}

class Silences {
public:
  /// Adds to \p Faults the markers of blocks that have no partner.
  Silences(const SourceFile &File, const Tree &Code, Error &Faults) {
    const StringRef Text = File.text();
    const auto Unpaired = [&](uint32_t Offset, StringRef Is, StringRef Needs) {
      const Position At = File.position(Offset);
      Faults =
          joinErrors(std::move(Faults),
                     createStringError(
                         printable(File.path()) + ":" + Twine(At.Line) + ":" +
                         Twine(At.Column) + ": " + Marker + Is + " has no " +
                         Marker + Needs + " with the same checks"));
    };
    std::vector<Silence> Open;
    for (size_t Found = Text.find(Marker); Found != StringRef::npos;
         Found = Text.find(Marker, Found + 1)) {
      const auto At = static_cast<uint32_t>(Found);
      const StringRef Rest = Text.drop_front(At + Marker.size());
      const StringRef Suffix = Rest.take_while(isAlpha);
      const std::string Checks = checksAt(Rest.drop_front(Suffix.size()));
      if (Suffix.empty())
        addLine(File, File.lineOf(At), Checks);
      else if (Suffix == "NEXTLINE")
        addLine(File, File.lineOf(At) + 1, Checks);
      else if (Suffix == "BEGIN")
        Open.push_back({At, At, Checks});
      else if (Suffix == "END" && !close(Open, At, Checks))
        Unpaired(At, "END", "BEGIN");
    }
    for (const Silence &S : Open)
      Unpaired(S.Begin, "BEGIN", "END");
    for (const FileInfo &Part : Code.Files.all())
      if (!All.empty() && Code.text(Part.Path) == File.path())
        addMacroCalls(Code, Part);
  }

  bool cover(const Finding &F) {
    auto [It, IsNew] = ByRule.try_emplace(F.Rule);
    if (IsNew)
      It->second = rangesFor("unify-" + F.Rule);
    return holds(It->second, F.Where.Begin.Offset);
  }

private:
  void addLine(const SourceFile &File, unsigned Line, StringRef Checks) {
    if (Line > File.lineCount())
      return;
    const uint32_t Begin = File.lineStart(Line);
    All.push_back({Begin, static_cast<uint32_t>(Begin + File.line(Line).size()),
                   Checks.str()});
  }

  /// As in clang-tidy, what covers the name of a macro covers its arguments.
  void addMacroCalls(const Tree &Code, const FileInfo &File) {
    const Span Whole{File.Base, File.Base + File.Size};
    for (NodeId Id = 1; Id < Code.Nodes.size(); ++Id)
      // A Macro term can be a whole loop. The call is in its written view.
      if (const Term T(Code, Id); T.is(Kind::Call) && T[0].is(Kind::Name) &&
                                  T[0].has(AsWritten) &&
                                  Whole.contains(T.span()))
        Calls.push_back({T.span().Begin - File.Base, T.span().End - File.Base});
  }

  bool close(std::vector<Silence> &Open, uint32_t At, StringRef Checks) {
    if (Open.empty() || Open.back().Checks != Checks)
      return false;
    All.push_back({Open.back().Begin, At, Checks.str()});
    Open.pop_back();
    return true;
  }

  std::vector<Span> rangesFor(StringRef Name) const {
    std::vector<Span> Ranges;
    for (const Silence &S : All)
      if (covers(S.Checks, Name))
        Ranges.push_back({S.Begin, S.End});
    order(Ranges);
    append_range(Ranges, to_vector(make_filter_range(Calls, [&](Span Call) {
                   return holds(Ranges, Call.Begin);
                 })));
    order(Ranges);
    return Ranges;
  }

  std::vector<Silence> All;
  std::vector<Span> Calls;
  StringMap<std::vector<Span>> ByRule;
};

} // namespace

Error dropSuppressed(const Tree &Code, std::vector<Finding> &Findings,
                     Sources &Files) {
  Error Faults = Error::success();
  StringMap<std::optional<Silences>> ByFile;
  std::erase_if(Findings, [&](const Finding &F) {
    if (F.Rule.empty())
      return false;
    auto [It, IsNew] = ByFile.try_emplace(F.Where.File);
    if (IsNew) {
      if (Expected<const SourceFile &> File = Files.get(F.Where.File))
        It->second.emplace(*File, Code, Faults);
      else
        Faults = joinErrors(std::move(Faults), File.takeError());
    }
    std::optional<Silences> &InFile = It->second;
    return InFile && InFile->cover(F);
  });
  return Faults;
}

Edit suppressionOf(const Finding &F, const SourceFile &File) {
  const std::string Text = (Marker + "(unify-" + F.Rule + ")").str();
  const uint32_t Begin = F.Where.Begin.Offset;
  const StringRef Rest =
      File.line(F.Where.Begin.Line).substr(F.Where.Begin.Column - 1);
  const size_t Comment = Rest.rfind("/*");
  // The line may end within a directive, a comment or a raw string.
  if (Rest.rtrim().ends_with("\\") || Rest.contains("R\"") ||
      (Comment != StringRef::npos && !Rest.substr(Comment + 2).contains("*/")))
    return {File.place(Begin, Begin),
            // After a slash it would begin another kind of comment.
            (File.text().take_front(Begin).ends_with("/") ? " /* " : "/* ") +
                Text + " */ "};
  // C89 has no other comment.
  const bool MayBeC =
      is_contained({FileKind::CSource, FileKind::Header}, kindOf(File.path()));
  const uint32_t End = Begin + Rest.size();
  return {File.place(End, End), MayBeC ? " /* " + Text + " */" : " // " + Text};
}

} // namespace unify
