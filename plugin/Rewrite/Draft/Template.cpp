//===- Template.cpp - The text of a rewrite, parsed -----------------------===//

#include "Rewrite/Draft/Template.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

bool isNameCharacter(char C) { return isAlnum(C) || C == '_'; }

/// The variable that begins at the `$` at \p Begin.
Placeholder placeholderAt(StringRef Text, uint32_t Begin) {
  StringRef Rest = Text.drop_front(Begin).ltrim('$');
  const bool IsBraced = Rest.consume_front("{");
  if (IsBraced)
    Rest = Rest.ltrim();
  const StringRef Name = Rest.take_while(isNameCharacter);
  Rest = Rest.drop_front(Name.size());
  for (int Depth = IsBraced ? 1 : 0; Depth != 0 && !Rest.empty();
       Rest = Rest.drop_front())
    Depth += (Rest.front() == '{' ? 1 : 0) - (Rest.front() == '}' ? 1 : 0);
  return {Name.str(),
          {Begin, static_cast<uint32_t>(Text.size() - Rest.size())},
          (Begin != 0 && isNameCharacter(Text[Begin - 1])) ||
              (!Rest.empty() && isWordCharacter(Rest.front()))};
}

Error checkPlaceholder(const Placeholder &H, ArrayRef<std::string> Bound,
                       StringRef Text) {
  if (is_contained(Bound, H.Name))
    return Error::success();
  const std::string Spelling = Text.slice(H.Where.Begin, H.Where.End).str();
  std::string Message = "'" + Spelling + "' is not bound by the pattern";
  if (H.Name.empty() || H.Name == "_")
    Message = "'" + Spelling + "' binds nothing; name it here and in the " +
              "pattern, as in '" + (H.Name.empty() ? "$$$rest'" : "$x'");
  for (const StringRef Name : Bound) {
    if (Name.equals_insensitive(H.Name))
      Message += "; did you mean '$" + Name.str() + "'?";
    else if (StringRef(H.Name).starts_with(Name.str() + "_"))
      Message += "; to extend a name, write '${" + Name.str() + "}" +
                 H.Name.substr(Name.size()) + "'";
    else
      continue;
    break;
  }
  return make_error<PatternError>(Message, Text.str(), H.Where.Begin);
}

/// A lone `...` is `$$$` to the parser.
Error checkRuns(const Pattern &Parsed, StringRef Text) {
  const auto IsRun = [](Term Reading, size_t &Offset) {
    return walk(Reading, [&](Term T) {
      if (!T.is(Kind::Run) || !T[0].is(Kind::Wildcard))
        return Walk::Enter;
      Offset = std::max(T.span().Begin, 1U) - 1;
      return Walk::Stop;
    });
  };
  size_t Offset = 0;
  if (!all_of(Parsed.readings(), [&](Term T) { return IsRun(T, Offset); }))
    return Error::success();
  return make_error<PatternError>(
      "'...' binds nothing; name it here and in the pattern, as in '$$$rest'",
      Text.str(), Offset);
}

} // namespace

Template Template::scan(StringRef Text) {
  Template T{Text.str()};
  uint32_t Done = 0;
  const auto Add = [&](uint32_t Begin, uint32_t End) {
    Piece P{Text.slice(Done, Begin).str(), Text.slice(Begin, End).str()};
    P.Origin = {Begin, End};
    T.Pieces.push_back(std::move(P));
    Done = End;
  };
  for (const TextToken &Token : tokenize(Text)) {
    while (Done < Token.Where.End) {
      const uint32_t Begin = std::max(Done, Token.Where.Begin);
      const bool FollowsGlued = !T.Placeholders.empty() &&
                                T.Placeholders.back().IsGlued &&
                                T.Placeholders.back().Where.End == Begin;
      const bool IsWord = Token.Is == TextToken::Word;
      if (IsWord && Text[Begin] == '$') {
        Placeholder &H =
            T.Placeholders.emplace_back(placeholderAt(Text, Begin));
        H.IsGlued |= FollowsGlued;
        Add(Begin, H.Where.End);
        T.Pieces.back().IsGlued = FollowsGlued || Begin != Token.Where.Begin;
      } else {
        Add(Begin, std::min<size_t>(Token.Where.End,
                                    IsWord ? Text.find('$', Begin) : ~0U));
        T.Pieces.back().IsGlued =
            (FollowsGlued && IsWord) ||
            (Token.Text == "[" && Text.take_front(Begin).ends_with("["));
      }
    }
  }
  return T;
}

Expected<Template> Template::parse(StringRef Text,
                                   ArrayRef<std::string> Bound) {
  if (Text.size() > MaxPatternBytes)
    return Pattern::parse(Text).takeError();
  std::string Lines;
  for (const StringRef Line : split(Text.rtrim(), '\n'))
    Lines += Line.rtrim('\r').str() + '\n';
  Lines.pop_back();
  Template Result = scan(Lines);

  // To the parser, a name with a placeholder in it is just a name.
  std::string Code = Result.Text;
  for (const Placeholder &H : Result.Placeholders) {
    if (Error Failure = checkPlaceholder(H, Bound, Result.Text))
      return Failure;
    if (H.IsGlued)
      std::fill(&Code[H.Where.Begin], &Code[H.Where.End], 'x');
  }
  const auto CodeLines = to_vector(split(Lines, '\n'));
  Result.HasDirective = any_of(
      CodeLines, [](StringRef Line) { return Line.ltrim().starts_with("#"); });
  if (haveSameTokens(Code, "") || (Result.HasDirective && CodeLines.size() > 1))
    return Result;
  // A run alone is no pattern, but it is a template.
  if (Result.Placeholders.size() == 1 &&
      haveSameTokens(StringRef(Code).rtrim(';'),
                     "$$$" + Result.Placeholders[0].Name))
    Code.replace(Result.Placeholders[0].Where.Begin, 2, "  ");
  Expected<Pattern> Parsed = Pattern::parse(Code);
  if (!Parsed)
    return handleErrors(Parsed.takeError(), [&](const PatternError &E) {
      return make_error<PatternError>(E.Message, Result.Text, E.Offset);
    });
  if (Error Failure = checkRuns(*Parsed, Result.Text))
    return Failure;
  if (Term Loose; walk(Parsed->root(), [&](Term T) {
        Loose = T;
        return T.is(Kind::Containing) ? Walk::Stop : Walk::Enter;
      }))
    return make_error<PatternError>(
        "<... P ...> is no code to write; in a rule, bind the expression to a "
        "variable and test that with 'contains'",
        Result.Text, Loose.span().Begin - 1);
  Result.Parsed = std::move(*Parsed);
  return Result;
}

Expected<Template> Template::parseVerbatim(StringRef Text,
                                           ArrayRef<std::string> Bound,
                                           StringRef Kept) {
  Template Result = scan(Text);
  Result.IsVerbatim = true;
  std::string Code(Text.size(), ' ');
  for (const Placeholder &H : Result.Placeholders) {
    if (Error Failure = checkPlaceholder(H, Bound, Text))
      return Failure;
    if (H.Name == Kept)
      Code.replace(H.Where.Begin, Kept.size() + 1, "$" + H.Name);
  }
  if (Error Failure = Pattern::parse(Code).moveInto(Result.Parsed))
    return Failure;
  return Result;
}

} // namespace unify
