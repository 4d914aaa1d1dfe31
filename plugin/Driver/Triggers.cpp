//===- Triggers.cpp - The words that rules need ---------------------------===//

#include "Driver/Triggers.h"

#include "Pattern/Vocabulary.h"

using namespace llvm;

namespace unify {

static bool hasTerm(Term Root, function_ref<bool(Term)> Is) {
  return walk(Root, [&](Term T) { return Is(T) ? Walk::Stop : Walk::Enter; });
}

/// The longest word, as it is likely to be the rarest.
static std::optional<Trigger> triggerOf(const Pattern &P) {
  constexpr StringLiteral Everywhere =
      "if else for while do return break sizeof";
  // The preprocessor hands on no directive.
  if (P.isDirective())
    return std::nullopt;
  for (std::string &Word : P.requiredWords()) {
    if (!isWordByte(Word.front()) || holdsWord(Everywhere, Word))
      continue;
    const bool IsCallee = all_of(P.readings(), [&](Term Reading) {
      return hasTerm(Reading,
                     [&](Term T) {
                       return T.is(Kind::Call) &&
                              !T.parent().is(Kind::Choice) &&
                              T[0].lastName().text() == Word;
                     }) &&
             !hasTerm(Reading, [](Term T) { return T.role() == Role::Decl; });
    });
    return Trigger{std::move(Word), IsCallee};
  }
  return std::nullopt;
}

/// A fix counts as more than syntax: each unit has its say in whether it is
/// safe.
static bool isSyntactic(const Rule &R) {
  return !R.Where && !R.Replacement && R.Standards.empty() &&
         none_of(R.Match, [](const Pattern &P) {
           return hasTerm(P.root(),
                          [](Term T) {
                            return T.is(Kind::Typed, Kind::Qualified);
                          }) ||
                  any_of(P.readings(), [](Term T) {
                    return T.is(Kind::Items, Kind::Namespace, Kind::Linkage);
                  });
         });
}

Sought soughtBy(ArrayRef<Engine> Engines) {
  Sought Result{.IsSyntactic = true};
  for (const Engine &Rules : Engines)
    for (const Rule &R : Rules.rules()) {
      // A template's parameter can stand for any name.
      if (R.SolveTemplates || Rules.needs().Sees != Horizon::Tree)
        return {};
      Result.IsSyntactic &= isSyntactic(R);
      for (const Pattern &P : R.Match) {
        std::optional<Trigger> Own = triggerOf(P);
        if (!Own)
          return {};
        Result.Triggers.push_back(std::move(*Own));
      }
    }
  sort(Result.Triggers);
  Result.Triggers.erase(unique(Result.Triggers), Result.Triggers.end());
  return Result;
}

} // namespace unify
