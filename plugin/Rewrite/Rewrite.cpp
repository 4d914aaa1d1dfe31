//===- Rewrite.cpp - Bindings to edits ------------------------------------===//

#include "Rewrite/Rewrite.h"

#include "Rewrite/Draft/Draft.h"
#include "Rewrite/Emit/Includes.h"

using namespace llvm;

namespace unify {

struct Rewrite::Data {
  Template With;
  Includes Needs;
};

namespace {

bool givesStatements(const Reading *New, const Matcher &Solution) {
  if (!New || New->root().is(Kind::Items))
    return true;
  const Term Root = New->root();
  if (!Root.is(Kind::Variable))
    return isStatement(Root);
  const std::optional<Term> Value = Solution.lookup(Root.text());
  return Value &&
         (isStatement(*Value) || (Value->isList() && Value->size() == 0));
}

/// `vector` matches `vector<int>`, and `f() {}` a template: what is around the
/// part that the pattern names stays.
Term namedPart(const Pattern &Matched, const Reading *New, Term Code) {
  const auto IsSilentOn = [&](Kind K) {
    return none_of(Matched.readings(), [&](Term T) {
      return T.is(K, Kind::Variable, Kind::Wildcard, Kind::Typed);
    });
  };
  while (New && IsSilentOn(Code.kind()) && !New->root().is(Code.kind())) {
    if (Code.is(Kind::Template, Kind::Attributed))
      Code = Code[Code.size() - 1];
    else if (Code.is(Kind::TemplateId, Kind::Tagged) &&
             New->root().is(Kind::Name, Kind::Qualified))
      Code = Code[0];
    else
      break;
  }
  return Code;
}

/// Statements can replace an expression only with its statement, and a
/// declaration that goes takes its `template <...>` along.
Expected<Term> replacedBy(const Reading *New, Term Code,
                          const Matcher &Solution) {
  while (!New && Code.parent().is(Kind::Template) && isStatement(Code))
    Code = withMacroCalls(Code.parent());
  if (isStatement(Code) || Code.is(Kind::Param) ||
      !givesStatements(New, Solution))
    return Code;
  if (!New && Code.parent().is(Kind::For) && !Code.has(Parenthesized) &&
      Code != Code.parent().slot("condition"))
    return Code;
  if (Code.parent().is(Kind::ExprStmt) && !Code.parent().has(FromMacroBody))
    return withMacroCalls(Code.parent());
  return createStringError(New ? "a statement cannot replace code whose value "
                                 "is used"
                               : "code whose value is used cannot be removed");
}

/// Sets out what the steps that follow need to know about the match's place.
Error survey(Draft &D) {
  D.Result.Place = slotAround(D.Code);
  // An `else` that dangled before may go on doing so.
  D.Result.Place.IsAfterIf &= !hasBareWord(D.Old.textOf(D.Code), "else");
  if (D.followsSizeof())
    D.Result.Place.Needs = Precedence::Unary;
  for (const Alignment::Pair &Use : D.Parts.Variables)
    if (const std::optional<ByteRange> Range = D.Old.rangeOf(Use.InCode))
      D.Result.Bound.push_back(D.Old.balanced(*Range));
  return Error::success();
}

Expected<Splice> makeSplice(const Template &With, const Pattern &Matched,
                            Term Match, Matcher &Solution, Sources &Files) {
  std::optional<Reading> Chosen;
  const Reading *New =
      With.Parsed ? &Chosen.emplace(*With.Parsed, Match, Solution) : nullptr;
  Match = namedPart(Matched, New, withMacroCalls(Match));
  Expected<Term> Code = replacedBy(New, Match, Solution);
  if (!Code)
    return Code.takeError();
  if (!Code->span())
    return createStringError("the match is not written in the file");
  Expected<SourceSlice> Slice = Files.slice(Code->tree(), Code->span());
  if (!Slice)
    return Slice.takeError();
  const uint32_t Base = Code->span().Begin - Slice->Begin;
  const ByteRange Where{beginOf(*Code, Slice->File->text(), Base), Slice->End};
  const Alignment Parts(Matched, Match, Solution);
  Draft D{Solution,
          Files,
          *Code,
          {Slice->File->text(), Base, Where},
          Matched,
          Passage::ofPattern(Matched.text()),
          Parts,
          With,
          Passage::ofPattern(With.Text),
          New,
          {Slice->File, Where, With.Pieces}};
  if (D.Old.tokens().empty())
    return createStringError("the match is not written in the file");
  for (const auto Step :
       {survey, checkMacros, checkSideEffects, findSeats, layOut, fitStatement,
        fillHoles, fitType, keepSpellings, keepParentheses, avoidMisreading,
        keepOmitted, keepBraces, breakItems, keepGaps, checkSpellings,
        checkNothingLost, keepLineBreaks, keepComments})
    if (Error Reason = Step(D))
      return Reason;
  return std::move(D.Result);
}

} // namespace

Expected<Rewrite> Rewrite::parse(StringRef Text, ArrayRef<std::string> Bound,
                                 ArrayRef<std::string> Includes) {
  auto Shared = std::make_shared<Data>();
  if (Error Failure = Template::parse(Text, Bound).moveInto(Shared->With))
    return Failure;
  for (const StringRef Header : Includes)
    if (Error Failure = Shared->Needs.add(Header))
      return Failure;
  return Rewrite(std::move(Shared));
}

const Pattern *Rewrite::pattern() const {
  const std::optional<Pattern> &Parsed = Shared->With.Parsed;
  return Parsed ? &*Parsed : nullptr;
}

Fix Rewrite::apply(const Pattern &Matched, Term Code, Matcher &Solution,
                   Sources &Files) const {
  Expected<Splice> S = makeSplice(Shared->With, Matched, Code, Solution, Files);
  if (!S)
    return Fix::withheld(toString(S.takeError()));
  const std::optional<Rendering> Text = render(*S);
  if (!Text)
    return Fix::withheld("it would be longer than 16 MiB");
  const StringRef File = S->File->text();
  if (Text->Text == File.slice(S->Where.Begin, S->Where.End))
    return {};

  S->Includes = Shared->Needs.missingFrom(*S->File);
  Fix Result{S->Includes};
  Result.Edits.push_back(fit(*Text, {0, static_cast<uint32_t>(File.size())}));
  llvm::sort(Result.Edits);
  Result.Recipe = std::make_shared<Splice>(std::move(*S));
  return Result;
}

} // namespace unify
