//===- Pipeline.cpp - From one template and one match to a splice ---------===//
//
// A draft goes through the phases below, in order. The header of each folder
// says what its steps take and leave.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Pipeline.h"

#include "Rewrite/Check/Check.h"
#include "Rewrite/Draft/ByText.h"
#include "Rewrite/Draft/Target.h"
#include "Rewrite/Emit/Render.h"
#include "Rewrite/Fill/Fill.h"
#include "Rewrite/Keep/Keep.h"

using namespace llvm;

namespace unify {
namespace {

/// No placeholder is left, and all kept code is within what is replaced. Should
/// a step break this, the fix is withheld: assertions are off in a release.
Error holdInvariants(Draft &D) {
  const auto IsUnfilled = [&](const Placeholder &H) {
    const auto It = D.pieceAt(H.Where.Begin);
    return It != D.Result.Pieces.end() && It->Origin == H.Where && !It->Kept &&
           It->Text == D.TemplateText.slice(H.Where);
  };
  const auto IsAstray = [&](const Piece &P) {
    return P.Kept && !D.Result.Where.contains(*P.Kept);
  };
  if (any_of(D.With.Placeholders, IsUnfilled) ||
      any_of(D.Result.Pieces, IsAstray))
    return createStringError("the template could not be filled in here");
  return Error::success();
}

constexpr Step AllSteps[] = {
    // Draft: where the match stands, and which code each piece stands for.
    surveyContext, surveyMacros, surveyText, findAnchors,
    // Fill: code that says what the template says.
    layOut, fitStatement, fillPlaceholders, fitType, markMemberTemplates,
    holdInvariants,
    // Keep: what the user wrote and the template does not change.
    keepSpellings, keepParentheses, avoidMisreading, keepOmitted, keepBraces,
    breakItems, keepGaps, keepLineBreaks, keepComments, holdInvariants,
    // Check: the pieces no longer change.
    checkSideEffects, checkSpellings, checkNothingLost, checkByParsing};

/// Long code of variables that the template keeps. No step needs its tokens,
/// and to lex it for each of many nested matches would take quadratic time.
std::vector<ByteRange> longKeptCode(const Template &With,
                                    const Matcher &Solution,
                                    const SourceFile &File, uint32_t Base,
                                    Term Code, TreeFacts &Facts) {
  constexpr uint32_t LongCode = 1024;
  std::vector<ByteRange> Ranges;
  for (const Placeholder &H : With.Placeholders) {
    const std::optional<Term> Value = Solution.lookup(H.Name);
    if (!Value || Value->span().End - Value->span().Begin < LongCode ||
        !Code.span().contains(Value->span()) || !hasOwnText(*Value) ||
        (Value->role() != Role::Expr && !isStatement(*Value)))
      continue;
    const ByteRange Own = extentOf(*Value, File.text(), Base);
    if (!Facts.mayHaveDirective(File, Own))
      Ranges.push_back(Own);
  }
  // One that holds the code of another variable is lexed.
  llvm::sort(Ranges);
  Ranges.erase(llvm::unique(Ranges), Ranges.end());
  erase_if(Ranges, [&](ByteRange R) {
    return any_of(With.Placeholders, [&](const Placeholder &H) {
      const Span Other = Solution.lookup(H.Name).value_or(Code).span();
      const Span Own{R.Begin + Base, R.End + Base};
      return Own.contains(Other) && Own != Other;
    });
  });
  return Ranges;
}

/// Whether \p Match is a macro's call that is written as the template is.
bool isDoneAlready(const Template &With, Term Match, Matcher &Solution) {
  return With.Parsed && !With.IsVerbatim && Match.is(Kind::Macro) && Match[0] &&
         With.Parsed->readings().front().is(Kind::Call) &&
         Solution.unify(With.Parsed->root(), Match[0], [] { return true; });
}

Expected<Splice> withEdits(Expected<Splice> S) {
  if (!S)
    return S;
  std::optional<Rendering> Text = render(*S);
  if (!Text)
    return createStringError("it would be longer than 16 MiB");
  if (!Fitted{S->Where, Text->Text}.edits(*S->File).empty())
    S->Edits = fit(std::move(*Text)).edits(*S->File);
  return S;
}

} // namespace

ArrayRef<Step> allSteps() { return AllSteps; }

Expected<Splice> makeSplice(const Substitute &Wanted, Matcher &Solution,
                            Sources &Files, TreeFacts &Facts,
                            ArrayRef<Step> Steps) {
  const Template &With = Wanted.With;
  if (Wanted.Match.is(Kind::Directive))
    return withEdits(replaceDirective(With, Wanted.Match, Solution, Files));
  if (With.HasDirective)
    return createStringError("only a directive can be replaced by one");
  Term Match = withMacroCalls(Wanted.Match);
  if (isDoneAlready(With, Match, Solution))
    return Splice();
  std::optional<Reading> Chosen;
  const Reading *New =
      With.Parsed ? &Chosen.emplace(*With.Parsed, Wanted.Match, Solution)
                  : nullptr;
  Match = namedPart(Wanted.Matched, New, Match);
  Expected<Term> Code = replacedBy(New, Match, Solution);
  if (!Code)
    return Code.takeError();
  if (!Code->span())
    return createStringError("the match is not written in the file");
  Expected<SourceSlice> Slice = Files.slice(Code->tree(), Code->span());
  if (!Slice)
    return Slice.takeError();
  const SourceFile &File = *Slice->File;
  const uint32_t Base = Code->span().Begin - Slice->Begin;
  const ByteRange Where = extentOf(*Code, File.text(), Base);
  const Alignment Parts(Wanted.Matched, Match, Solution);
  Draft D{.Solution = Solution,
          .Files = Files,
          .Facts = Facts,
          .Code = *Code,
          .Old = {File.text(), Base, Where,
                  longKeptCode(With, Solution, File, Base, *Code, Facts)},
          .Matched = Wanted.Matched,
          .PatternText = Passage::ofPattern(Wanted.Matched.text()),
          .Parts = Parts,
          .With = With,
          .TemplateText = Passage::ofPattern(With.Text),
          .New = New,
          .MayDropEffects = Wanted.MayDropEffects,
          .Result = {&File, Where, With.Pieces}};
  if (D.Old.tokens().empty())
    return createStringError("the match is not written in the file");
  for (const Step Next : Steps)
    if (Error Reason = Next(D))
      return Reason;
  return withEdits(std::move(D.Result));
}

} // namespace unify
