//===- ExplainCommand.cpp - clang-unify explain ---------------------------===//

#include "Hosts/Tool/Command.h"
#include "Hosts/Tool/Session.h"
#include "Match/Mismatch.h"
#include "Pattern/Pattern.h"
#include "Pattern/Text/TextTree.h"
#include "Repo/Repository.h"
#include "Support/FileNames.h"
#include "Term/Display.h"
#include "Term/Print/Print.h"
#include "Term/Source.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {
namespace {

struct Attempt {
  Term Reading, Code;
  std::optional<Mismatch> Parting;

  /// A match is best, then the attempt that got farthest.
  auto merit() const {
    return std::tuple(!Parting, Parting ? Parting->Offset : 0,
                      Reading.kind() == Code.expanded().kind());
  }
};

void printReadings(const Pattern &P) {
  for (const auto [Index, Reading] : enumerate(P.readings())) {
    if (P.readings().size() > 1)
      outs() << (Index == 0 ? "" : "\n") << "Reading " << Index + 1 << " of "
             << P.readings().size() << ":\n";
    const std::string Outline = toOutline(Reading);
    for (const StringRef Line : split(StringRef(Outline).rtrim(), '\n'))
      outs() << printable(Line) << '\n';
  }
}

/// Tries each reading on all that begins within \p Line.
void tryLine(const Pattern &P, const LoadedTree &In, Span Line,
             std::optional<Attempt> &Best) {
  const auto Try = [&](Term Reading, Term Code) {
    const uint32_t Begin = (Code.isRun() ? Code[0] : Code).span().Begin;
    if (Begin < Line.Begin || Begin >= Line.End)
      return;
    const Attempt New{Reading, Code, findMismatch(Reading, Code, In.Aliases)};
    if (!Best || Best->merit() < New.merit())
      Best = New;
  };
  walk(Term::rootOf(In.Terms), [&](Term T) {
    for (const Term Reading : P.readings()) {
      if (Reading.is(Kind::Items) && T.is(Kind::Items))
        for (unsigned I = 0; I != T.size(); ++I)
          Try(Reading, T.dropFront(I));
      else if (!Reading.is(Kind::Items) && T.isMatchRoot() &&
               !T.is(Kind::Macro))
        Try(Reading, T);
    }
    return Walk::Enter;
  });
}

void printSideBySide(Term Reading, Term Code) {
  constexpr size_t MaxWidth = 48, MaxLines = 200;
  if (Code.isRun())
    Code = Code.slice(0, std::min(Code.size(), Reading.size()));
  const std::string Left = "Pattern\n" + toOutline(Reading);
  const std::string Right = "Code\n" + toOutline(Code);
  size_t Width = 0;
  for (const StringRef Line : split(Left, '\n'))
    Width = std::min(MaxWidth, std::max(Width, Line.size()));
  StringRef LeftRest = Left, RightRest = Right;
  for (size_t I = 0; !LeftRest.empty() || !RightRest.empty(); ++I) {
    if (I == MaxLines) {
      outs() << "...\n";
      return;
    }
    const auto [Own, OwnRest] = LeftRest.split('\n');
    const auto [Other, OtherRest] = RightRest.split('\n');
    std::string Row = Own.str();
    Row.resize(std::max(Width, Own.size()), ' ');
    outs() << printable(StringRef(Row + "  | " + Other.str()).rtrim()) << '\n';
    LeftRest = OwnRest;
    RightRest = OtherRest;
  }
}

Expected<Status> explainAt(const Pattern &P, StringRef Where,
                           RepoOptions Options) {
  auto [Path, Number] = Where.rsplit(':');
  // A column may follow, as in the place of a finding.
  if (const auto [Head, Tail] = Path.rsplit(':');
      !Tail.empty() && all_of(Tail, isDigit))
    std::tie(Path, Number) = std::pair(Head, Tail);
  unsigned LineNumber = 0;
  if (Number.getAsInteger(10, LineNumber) || LineNumber == 0)
    return createStringError("'" + Where + "' is not FILE:LINE");
  const bool MayUseText = Options.readsUnseen() || P.isDirective();
  Expected<FileTerms> File = Options.Read == Reach::Text
                                 ? FileTerms{.RealPath = resolvePath(Path)}
                                 : loadFile(Path, std::move(Options));
  if (!File)
    return File.takeError();
  for (const std::string &Problem : File->Problems)
    printWarning(Problem);
  Sources Files;
  Expected<const SourceFile &> Source = Files.get(File->RealPath);
  if (!Source)
    return Source.takeError();
  if (LineNumber > Source->lineCount())
    return createStringError(Path + " has no line " + Twine(LineNumber));

  const auto LineFrom = [&](uint32_t Base) {
    const uint32_t Begin = Base + Source->lineStart(LineNumber);
    return Span{Begin,
                Begin + static_cast<uint32_t>(Source->line(LineNumber).size())};
  };
  std::optional<Attempt> Best;
  bool IsInactive = false;
  for (const LoadedTree &Variant : File->Variants) {
    for (const FileInfo &Part : Variant.Terms.Files.all()) {
      if (Variant.Terms.text(Part.Path) != File->RealPath)
        continue;
      const Span Line = LineFrom(Part.Base);
      tryLine(P, Variant, Line, Best);
      IsInactive |= any_of(Variant.Terms.Inactive.all(),
                           [&](Span S) { return S.overlaps(Line); });
    }
  }
  LoadedTree ByText;
  if (!Best && (MayUseText || !File->Problems.empty())) {
    const bool IsC = kindOf(Path) == FileKind::CSource;
    Expected<TextTree> Read =
        readText(File->RealPath, Source->text(),
                 {.Lang = IsC ? Language::C : Language::Cxx,
                  .MayBeEither = !isSource(kindOf(Path)),
                  .Compiled = File->Variants.empty() || !File->Problems.empty()
                                  ? nullptr
                                  : &File->Variants[0].Terms});
    if (!Read)
      return createFileError(Path, Read.takeError());
    ByText = {std::move(Read->Terms), std::move(Read->Aliases)};
    tryLine(P, ByText, LineFrom(1), Best);
  }
  if (!Best) {
    outs() << Where << ": no match: "
           << (IsInactive && !MayUseText
                   ? "this line is in an inactive #if branch; --read=all reads "
                     "it\n"
                   : "no code to compare begins on this line\n");
    return Status::No;
  }

  printSideBySide(Best->Reading, Best->Code);
  outs() << '\n' << Where << ": ";
  if (!Best->Parting) {
    outs() << "the pattern matches"
           << (Best->Code.tree().IsText ? " by text\n" : "\n");
    return Status::Yes;
  }
  const auto Text = [&](Term T) {
    std::string Whole = toCode(T);
    if (!T.tree().isPattern() && !T.has(FromMacroBody))
      consumeError(Files.text(T).moveInto(Whole));
    return abbreviate(Whole);
  };
  outs() << "no match: " << printable(describe(*Best->Parting, Text)) << '\n';
  return Status::No;
}

} // namespace

Expected<Status> runExplain(CommandLine &Line) {
  Line.example("Why does line 12 not match?", "'free($p)' src/main.c:12");
  RepoOptions Options;
  addBuildOptions(Line, Options);
  Line.group(OptionGroup::Files);
  addReadOptions(Line, Options);
  std::vector<std::string> Operands;
  if (Error Failure = Line.parse(1, 2).moveInto(Operands))
    return Failure;
  Expected<Pattern> P = Pattern::parse(Operands[0]);
  if (!P)
    return P.takeError();
  if (Operands.size() == 2)
    return explainAt(*P, Operands[1], std::move(Options));
  printReadings(*P);
  return Status::Yes;
}

} // namespace unify
