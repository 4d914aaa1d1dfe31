//===- TextCheck.cpp - Rules on one file, read by text --------------------===//

#include "Driver/Text/TextCheck.h"

#include "Pattern/Text/TextTree.h"
#include "Pattern/Vocabulary.h"

using namespace llvm;

namespace unify {

static bool needsContext(const Pattern &P) {
  return any_of(P.readings(), [](Term Root) {
    return Root.is(Kind::Items, Kind::Namespace, Kind::Linkage) ||
           walk(Root, [](Term T) {
             return T.is(Kind::Typed, Kind::Qualified) ? Walk::Stop
                                                       : Walk::Enter;
           });
  });
}

bool TextCheck::hasDirectives(const Engine &Rules) {
  return any_of(Rules.rules(), [](const Rule &One) {
    return any_of(One.Match, std::mem_fn(&Pattern::isDirective));
  });
}

TextCheck::TextCheck(const Engine &Rules, TextGoal Goal)
    : Rules(Rules), Goal(Goal), HasDirectives(hasDirectives(Rules)) {
  for (const Rule &One : Rules.rules())
    for (const Pattern &P : One.Match) {
      Needles.push_back(
          {P.requiredWords(), P.isDirective() ? P.root().text().str() : ""});
      NeedsContext |= One.Where || One.Replacement || needsContext(P);
    }
}

bool TextCheck::Needle::isIn(StringRef Text) const {
  return all_of(Words, [&](StringRef Word) { return holdsWord(Text, Word); });
}

bool TextCheck::mayMatch(StringRef Text) const {
  return any_of(Needles, [&](const Needle &One) { return One.isIn(Text); }) ||
         splitsWord(Text) || isWideText(Text);
}

/// A match that begins in a branch may have only some of its words there.
bool TextCheck::mayMatchUnseen(function_ref<bool(StringRef)> Holds) const {
  return HasDirectives || any_of(Needles, [&](const Needle &One) {
           return One.Words.empty() || any_of(One.Words, Holds);
         });
}

/// Nothing stands for a directive that the preprocessor saw.
bool TextCheck::counts(std::optional<Unseen> Why) const {
  const bool IsCompiled = !Why || Why == Unseen::Errors;
  return Goal == TextGoal::All || IsCompiled == (Goal == TextGoal::Compiled);
}

class TextCheck::Choice : public TextChoice {
public:
  Choice(const TextCheck &Check, const ClangsView &Seen, bool TakesAll)
      : Check(Check), Seen(Seen), TakesAll(TakesAll) {}

  bool wantsCode(Span Where, StringRef Text) const override {
    return TakesAll || (Seen.mayLack(Where) && holds("", Text));
  }
  bool wantsDirective(Span, StringRef Keyword, StringRef Text) const override {
    return holds(Keyword, Text) ||
           (Keyword == "define" && Check.Goal != TextGoal::Compiled &&
            holds("", Text));
  }

  bool holds(StringRef Directive, StringRef Text) const {
    return any_of(Check.Needles, [&](const Needle &One) {
      return One.Directive == Directive && (One.isIn(Text) || splitsWord(Text));
    });
  }

private:
  const TextCheck &Check;
  const ClangsView &Seen;
  bool TakesAll;
};

void TextCheck::run(StringRef Path, StringRef Text,
                    std::optional<Language> Lang, Language Likely,
                    ClangsView &Seen, Collector &Into) const {
  if (!Seen.isOf(Text))
    return Into.addProblem(createStringError(
        "'" + Path + "' changed while it was being searched"));
  const bool SeeksCode =
      any_of(Needles, [](const Needle &One) { return One.Directive.empty(); });
  const Span Whole{1, static_cast<uint32_t>(Text.size()) + 1};
  // A count of possible matches must be quick, and may be too high.
  const bool UsesContext =
      NeedsContext && SeeksCode &&
      (Goal == TextGoal::Rest ? !Rules.rules()[0].Id.empty()
                              : Goal == TextGoal::All || Seen.mayLack(Whole));
  const Choice Wanted(*this, Seen, UsesContext);
  Expected<TextTree> Read =
      readText(Path, Text,
               {.Lang = Seen.language().value_or(Lang.value_or(Likely)),
                .MayBeEither = !Lang && !Seen.language(),
                .Standard = Seen.standard(),
                .Choice = &Wanted,
                .Compiled = UsesContext ? Seen.context() : nullptr,
                .CompiledAliases = Seen.aliases()});
  // Clang has said so already of a file that it was given.
  if (!Read && Goal != TextGoal::Rest && !Seen.language())
    return Into.addProblem(createFileError(Path, Read.takeError()));
  if (!Read)
    return consumeError(Read.takeError());

  SmallVector<Span> Matches;
  const auto Judge = [&](Term Matched, std::optional<Unseen> &Why) {
    // The operand of an #if or a #pragma is no code.
    const Term Around = directiveAround(Matched);
    if (Around && Around != Matched && Around.text() != "define")
      return false;
    Matches.push_back(Matched.span());
    Why = Seen.judge(Matched, Text);
    return (Why || Around == Matched) && counts(Why);
  };
  Into.check(
      Rules, Read->Terms, Read->Aliases, [](const Finding &) { return true; },
      Judge);

  sort(Matches);
  std::vector<uint32_t> Unread;
  for (const UnreadText &One : Read->Unread) {
    const Span Where = One.Parts.front().with(One.Parts.back());
    const std::optional<Unseen> Why = Seen.judge(Where, One.IsInDirective);
    const Span *Match = lower_bound(Matches, Span{Where.Begin, 0});
    std::string Own;
    for (const Span Part : One.Parts)
      (Own += Text.slice(Part.Begin - 1, Part.End - 1)) += ' ';
    if (Why && counts(Why) && Wanted.holds("", Own) &&
        (Match == Matches.end() || Match->Begin >= Where.End))
      Unread.push_back(Where.Begin - 1);
  }
  Into.addRead(Path, Unread, Text.size(), Read->OpaqueBytes);
}

} // namespace unify
