//===- Reparse.cpp - Reading the new code back ----------------------------===//
//
// The other steps each know of one way in which text can go wrong. This one
// knows of none: it parses what they made, and compares it with what was asked.
// Each test is also put to the old code, and says nothing where that fails it.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Check/Check.h"
#include "Rewrite/Check/Expectation.h"
#include "Rewrite/Check/Grammar.h"
#include "Rewrite/Emit/Render.h"

using namespace llvm;

namespace unify {
namespace {

/// The tokens of a text, less those that a fix adds to bound code or takes from
/// it where the grammar asks.
class Essence {
public:
  explicit Essence(StringRef Code) {
    for (const TextToken &T : tokenize(Code, 1))
      if (T.Is != TextToken::Comment &&
          !is_contained({"(", ")", "{", "}", ";", "template", "typename"},
                        T.Text))
        for (uint32_t At = T.Where.Begin; At != T.Where.End; ++At) {
          Offsets.push_back(At);
          Characters += Code[At - 1];
        }
  }

  StringRef all() const { return Characters; }
  StringRef of(Span Where) const {
    return all().slice(lower_bound(Offsets, Where.Begin) - Offsets.begin(),
                       lower_bound(Offsets, Where.End) - Offsets.begin());
  }

private:
  std::string Characters;
  std::vector<uint32_t> Offsets;
};

/// Whether \p Code is \p Expected with the code of each placeholder in its
/// place. \p Text is what it was parsed from.
bool meets(const Draft &D, const Outline &Around, const Tree &Expected,
           const Tree &Code, StringRef Text) {
  // The text of a type or a declarator may be in several places.
  std::vector<std::pair<std::string, Essence>> Wanted;
  for (const auto &[Index, H] : enumerate(D.With.Placeholders)) {
    const Term Value = *D.Solution.lookup(H.Name);
    const Term First = Value.isList() && Value.size() != 0 ? Value[0] : Value;
    if (const std::optional<ByteRange> Range = D.Old.rangeOf(Value);
        Range && hasOwnText(Value) && !Value.is(Kind::Set) &&
        (First.role() == Role::Expr || First.role() == Role::Stmt))
      Wanted.emplace_back(std::to_string(Index), Around.text(*Range));
  }
  const Essence Written(Text);
  Matcher Second(Code, {});
  const auto HasEachInPlace = [&] {
    return all_of(Wanted, [&](const auto &Entry) {
      const std::optional<Term> Found = Second.lookup(Entry.first);
      return !Found || Written.of(writtenSpan(*Found)) == Entry.second.all();
    });
  };
  return Second.unify(Term::rootOf(Expected), Term::rootOf(Code),
                      HasEachInPlace) ||
         Second.outOfSteps();
}

} // namespace

Error checkByParsing(Draft &D) {
  const Splice &S = D.Result;
  const Outline Around(D);
  std::optional<Rendering> Folded = renderWith(S, [&](const Piece &P) {
    return Rendering{&S, Around.text(*P.Kept), P.Form};
  });
  if (!Folded)
    return Error::success();
  const Fitted Change = fit(std::move(*Folded));
  const std::string Old = Around.text(S.Where), New = Change.Text.str();
  const auto Refuse = [&](StringRef Why) {
    const std::optional<Rendering> Whole = render(S);
    const std::string Shown = Whole ? Whole->Text.str() : New;
    return createStringError((Shown.empty() ? "nothing" : quoted(Shown)) +
                             " in place of " + quoted(D.Old.slice(S.Where)) +
                             " would " + Why);
  };

  if (unpairedBrackets(New) != unpairedBrackets(Old))
    return Refuse("leave a bracket without its partner");
  if (S.Place.IsInMacroArgument && countBareCommas(New) > countBareCommas(Old))
    return Refuse("split the argument of a macro");

  const std::string Before = Around.before(S.Where);
  const std::string OldText = Before + Old + Around.after(S.Where);
  const std::string NewText =
      Around.before(Change.Where) + New + Around.after(Change.Where);
  const std::optional<Pattern> OldTerms =
      expectedToOptional(Pattern::parse(OldText));
  if (!OldTerms || NewText.size() > MaxPatternBytes)
    return Error::success();
  // One macro may take the place of another, whatever its name.
  const auto MayBeMacro = [&](StringRef Name) {
    return Name.upper() == Name || D.Parts.Root.has(AsWritten) ||
           StringRef(OldText).contains(Name);
  };
  const auto AsCode = [&](const Pattern &Parsed) {
    return asCode(Parsed, Around.scope(), D.Facts, MayBeMacro);
  };
  const std::optional<Pattern> NewTerms =
      expectedToOptional(Pattern::parse(NewText));
  const std::optional<Tree> Code = NewTerms ? AsCode(*NewTerms) : std::nullopt;
  if (!Code)
    return AsCode(*OldTerms) ? Refuse("not be valid code") : Error::success();

  const auto Begin = static_cast<uint32_t>(Before.size() + 1);
  const Span Match{Begin, static_cast<uint32_t>(Begin + Old.size())};
  if (D.New && is_contained(D.Respelled, D.TemplateText.range()))
    return Error::success();
  const std::optional<Tree> Expected =
      withSeed(D, D.New ? &*D.With.Parsed : nullptr, *OldTerms, Match);
  if (!Expected || meets(D, Around, *Expected, *Code, NewText))
    return Error::success();
  const std::optional<Tree> OldCode = AsCode(*OldTerms);
  const std::optional<Tree> Control = withSeed(D, &D.Matched, *OldTerms, Match);
  return OldCode && Control &&
                 Matcher(*OldCode, {})
                     .unify(Term::rootOf(*Control), Term::rootOf(*OldCode),
                            [] { return true; })
             ? Refuse("not read as the template does")
             : Error::success();
}

} // namespace unify
