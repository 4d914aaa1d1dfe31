//===- Losses.cpp - Code that a replacement would lose --------------------===//

#include "Rewrite/Check/Check.h"
#include "Rewrite/Syntax/Head.h"

#include "llvm/ADT/StringSet.h"

#include <map>

using namespace llvm;

namespace unify {
namespace {

/// Whether two spellings of the same code can differ in \p Word.
bool isImplied(StringRef Word) {
  return is_contained({"and", "and_eq", "bitand", "bitor", "compl", "not",
                       "not_eq", "or", "or_eq", "xor", "xor_eq", "int",
                       "signed", "void", "class", "struct"},
                      Word) ||
         Word.starts_with("__asm") || Word.starts_with("__typeof");
}

/// A conditional must lie within one piece, or one stretch of unchanged code.
bool splitsConditional(const Draft &D) {
  std::map<unsigned, std::vector<TextToken>> Stretches;
  for (const Piece &P : D.Result.Pieces) {
    const ArrayRef<TextToken> Own =
        D.Old.tokensIn(P.Kept.value_or(ByteRange()));
    if (hasWholeConditionals(Own))
      continue;
    if (P.Stretch == 0)
      return true;
    append_range(Stretches[P.Stretch], Own);
  }
  return !all_of(make_second_range(Stretches), hasWholeConditionals);
}

} // namespace

Error checkNothingLost(Draft &D) {
  for (const TextToken &T : D.Old.tokensIn(D.Result.Where))
    if (T.Is == TextToken::Directive && !D.keeps(T.Where) &&
        none_of(D.Result.Variables, [&](ByteRange R) {
          return R.contains(T.Where) && isDefinition(D.Code) &&
                 hasWholeConditionals(D.Old.tokensIn(R));
        }))
      return createStringError("it would lose the directive " + quoted(T.Text));
  if (splitsConditional(D))
    return createStringError("it would split an '#if'");

  std::vector<ByteRange> Known = D.Result.Variables;
  append_range(Known, D.Removed);
  for (const Piece &P : D.Result.Pieces)
    Known.push_back(P.Kept.value_or(ByteRange()));
  const auto IsKnown = [&](ByteRange Range) {
    return !D.Result.Where.contains(Range) ||
           any_of(Known, [&](ByteRange R) { return R.contains(Range); });
  };
  // Deleting a declaration takes its specifiers along.
  const bool KeepsRest = D.New != nullptr;
  for (const Term T : D.Parts.Omitted)
    if (const std::optional<ByteRange> Range = D.Old.rangeOf(T);
        Range && !IsKnown(*Range)) {
      if (KeepsRest || isStatement(T) || causesSideEffects(T))
        return wouldLose(D.Old.slice(*Range));
    }
  if (!KeepsRest)
    return Error::success();

  // What is left has no term: a macro that expands to nothing, for one.
  StringSet<> Mentioned;
  for (const TextToken &T : D.PatternText.tokens())
    Mentioned.insert(T.Text);
  if (Mentioned.contains("class"))
    Mentioned.insert("typename");
  for (const auto *Pairs : {&D.Parts.Leaves, &D.Parts.Variables})
    for (const Alignment::Pair &P : *Pairs) {
      for (const TextToken &T : strayWords(D.Old, P.InCode))
        if (D.Result.Where.contains(T.Where) && !D.keeps(T.Where) &&
            !is_contained(D.Removed, T.Where) && !Mentioned.contains(T.Text))
          return wouldLose(T.Text);
      Known.push_back(D.Old.rangeOf(P.InCode).value_or(ByteRange()));
    }
  for (const TextToken &T : D.Old.tokens())
    if (T.Is == TextToken::Word && !IsKnown(T.Where) &&
        !Mentioned.contains(T.Text) && !isImplied(T.Text))
      return wouldLose(T.Text);
  return Error::success();
}

} // namespace unify
