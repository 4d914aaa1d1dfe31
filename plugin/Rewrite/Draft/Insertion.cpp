//===- Insertion.cpp - Text that goes before or after code ----------------===//

#include "Rewrite/Draft/Insertion.h"

#include "Rewrite/Syntax/Passage.h"

using namespace llvm;

namespace unify {
namespace {

/// Whether \p T is an expression that is written for its effect.
bool isAction(Term T) {
  return T.is(Kind::Call, Kind::Postfix, Kind::Throw) ||
         (T.is(Kind::Binary) && precedenceOf(T) == Precedence::Assignment);
}

/// \p Text with the semicolon that it may leave out, if it is statements.
std::optional<std::string> asStatements(StringRef Text, const Passage &Own,
                                        ArrayRef<std::string> Bound) {
  if (Own.tokens().empty())
    return Text.trim().str();
  const TextToken &Last = Own.tokens().back();
  if (is_contained({";", "}", ":"}, Last.Text))
    return Text.trim().str();
  const std::optional<Template> Alone =
      expectedToOptional(Template::parse(Text, Bound));
  const Term Root = Alone ? Alone->Parsed->readings().front() : Term();
  if (!Root || !(isAction(Root) || isStatement(Root)))
    return std::nullopt;
  return (Text.take_front(Last.Where.End).ltrim() + ";" +
          Text.drop_front(Last.Where.End).rtrim())
      .str();
}

/// Whether \p Tokens are specifiers, attributes and macros.
bool areWords(ArrayRef<TextToken> Tokens) {
  return Tokens.empty() || Tokens.front().Text == "[" ||
         all_of(Tokens,
                [](const TextToken &T) { return T.Is == TextToken::Word; }) ||
         Tokens.front().Text == "__attribute__";
}

} // namespace

Expected<Insertion>
Insertion::parse(StringRef Text, ArrayRef<std::string> Bound, bool IsBefore) {
  if (Text.trim().empty())
    return createStringError("there is nothing to insert");
  const std::string Code = "$" + TargetVariable.str();
  std::vector<std::string> Names(Bound.begin(), Bound.end());
  Names.push_back(TargetVariable.str());
  // A fault is shown in the text that the user wrote.
  const auto InText = [&](Error Failure, size_t Shift) {
    return handleErrors(std::move(Failure), [&](const PatternError &E) {
      return make_error<PatternError>(
          E.Message, Text.str(),
          std::min(Text.size(), E.Offset - std::min(E.Offset, Shift)));
    });
  };

  const Passage Own = Passage::ofPattern(Text);
  const bool NeedsLine =
      isMultiline(Text.trim()) ||
      any_of(Own.comments(), std::mem_fn(&TextToken::isLineComment));
  Insertion Result;
  if (const std::optional<std::string> Whole = asStatements(Text, Own, Bound)) {
    const std::string Space = NeedsLine ? "\n" : " ";
    for (const std::string &Form :
         {*Whole + "\n" + Code + ";", *Whole + Space + Code + ";",
          Code + ";\n" + *Whole, Code + ";" + Space + *Whole})
      if (Error Failure = Template::parse(Form, Names)
                              .moveInto(Result.AsStatements.emplace_back()))
        return InText(std::move(Failure), 0);
    if (NeedsLine || !Own.tokens().empty())
      return Result;
  }

  const ArrayRef<TextToken> Tokens = Own.tokens();
  Result.ExtendsList = !Tokens.empty() &&
                       (IsBefore ? Tokens.back() : Tokens.front()).Text == ",";
  const bool IsVerbatim =
      Result.ExtendsList ||
      (areWords(Tokens) && (IsBefore || !Text.ltrim().starts_with("[") ||
                            Text.ltrim().starts_with("[[")));
  const std::string Space =
      isWordCharacter(IsBefore ? Text.back() : Text.front()) ? " " : "";
  const std::string Form =
      IsBefore ? Text.str() + Space + Code : Code + Space + Text.str();
  if (Error Failure =
          (IsVerbatim ? Template::parseVerbatim(Form, Names, TargetVariable)
                      : Template::parse(Form, Names))
              .moveInto(Result.AsPart))
    return InText(std::move(Failure),
                  IsBefore ? 0 : Code.size() + Space.size());
  return Result;
}

} // namespace unify
