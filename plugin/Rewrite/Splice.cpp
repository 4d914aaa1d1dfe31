//===- Splice.cpp - A replacement made of new text and kept code ----------===//

#include "Rewrite/Splice.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

StringRef lineEndingAt(const Splice &S) {
  return S.File->lineEnding(S.File->lineOf(S.Where.Begin));
}

/// \p Code in braces, for a place on a line indented by \p Indent.
std::string inBraces(StringRef Code, StringRef Indent, const Splice &S) {
  if (Code.empty())
    return "{}";
  if (!isMultiline(Code))
    return "{ " + Code.str() + " }";
  const std::string Deeper =
      Indent.str() + indentationStep(S.File->text(), S.Where.Begin);
  const StringRef Break = lineEndingAt(S);
  return ("{" + Break + Deeper + reindent(Code.rtrim(), Indent, Deeper) +
          Break + Indent + "}")
      .str();
}

std::string wrap(std::string Code, Wrap With, StringRef Indent,
                 const Splice &S) {
  if (With == Wrap::Parentheses)
    return "(" + Code + ")";
  return With == Wrap::Braces ? inBraces(Code, Indent, S) : Code;
}

/// The code that \p P keeps, after the fixes within it.
Rendering keptCode(const Splice &S, const Piece &P, ArrayRef<Rendering> Inner) {
  const ByteRange Kept = *P.Kept;
  Inner =
      Inner.drop_front(partition_point(Inner,
                                       [&](const Rendering &R) {
                                         return R.Of->Where.Begin < Kept.Begin;
                                       }) -
                       Inner.begin());
  Inner = Inner.take_while(
      [&](const Rendering &R) { return Kept.contains(R.Of->Where); });
  // It has left the place that it was to be fitted to.
  if (Inner.size() == 1 && Inner.front().Of->Where == Kept)
    return Inner.front();

  const StringRef Text = S.File->text();
  std::string Result;
  uint32_t Done = Kept.Begin;
  for (size_t I = 0; I != Inner.size(); ++I) {
    const Edit E = fit(Inner[I], {Done, I + 1 == Inner.size()
                                            ? Kept.End
                                            : Inner[I + 1].Of->Where.Begin});
    appendApart(Result, Text.slice(Done, E.Where.Begin.Offset));
    appendApart(Result, E.Text);
    Done = E.Where.End.Offset;
  }
  appendApart(Result, Text.slice(Done, Kept.End));
  return {&S, StringRef(Result).trim().str(), P.Form};
}

/// What the lines of the statements at \p Kept are indented from.
StringRef baseIndentation(StringRef Text, ByteRange Kept) {
  const bool EndsOnOwnLine = !startsLine(Text, Kept.Begin) &&
                             Text[Kept.End - 1] == '}' &&
                             startsLine(Text, Kept.End - 1);
  return indentationAt(Text, EndsOnOwnLine ? Kept.End - 1 : Kept.Begin);
}

/// \p Where with its line if nothing else is on it, or else with its spacing.
ByteRange withSpacing(StringRef Text, ByteRange Where, ByteRange Limits) {
  const auto Begin =
      static_cast<uint32_t>(Text.take_front(Where.Begin).rtrim(" \t").size());
  StringRef Rest = Text.drop_front(Where.End).ltrim(" \t");
  const bool EndsLine = Rest.empty() || isMultiline(Rest.take_front());
  if (EndsLine && startsLine(Text, Where.Begin) && !Rest.consume_front("\r\n"))
    Rest = Rest.substr(1);
  const auto End = static_cast<uint32_t>(Text.size() - Rest.size());
  const ByteRange Wide{EndsLine ? Begin : Where.Begin, End};
  // Half a line would leave the next one with the wrong indentation.
  if (Wide.Begin < Limits.Begin && startsLine(Text, Where.Begin))
    return {Where.Begin,
            static_cast<uint32_t>(std::min<size_t>(
                Limits.End, Text.find_first_not_of(" \t\r\n", Where.End)))};
  return {std::max(Wide.Begin, Limits.Begin), std::min(Wide.End, Limits.End)};
}

/// For a body on its own line: where its statement's head ends, if a brace can
/// go there.
std::optional<uint32_t> endOfHead(StringRef Text, uint32_t Body) {
  const StringRef Before = Text.take_front(Body).rtrim();
  const StringRef Line = Before.substr(Before.find_last_of("\r\n") + 1);
  if (!startsLine(Text, Body) || Line.contains("//") || Line.ends_with("\\") ||
      Line.ltrim().starts_with("#"))
    return std::nullopt;
  return Before.size();
}

/// The end of the line if only a comment follows \p Offset, and else \p Offset.
uint32_t pastComment(StringRef Text, uint32_t Offset, uint32_t Limit) {
  const StringRef Rest = Text.slice(Offset, Text.find_first_of("\r\n", Offset));
  const StringRef Comment = Rest.trim();
  const bool IsWhole = Comment.starts_with("//")
                           ? !Comment.ends_with("\\")
                           : Comment.starts_with("/*") &&
                                 Comment.find("*/", 2) + 2 == Comment.size();
  return IsWhole && Offset + Rest.size() <= Limit ? Offset + Rest.size()
                                                  : Offset;
}

/// The indentation of the nearest line before \p Offset that has less.
StringRef outerIndentation(StringRef Text, size_t Offset) {
  const StringRef Own = indentationAt(Text, Offset);
  constexpr unsigned MaxLines = 200;
  for (unsigned I = 0; I != MaxLines; ++I) {
    Offset = Text.take_front(Offset).find_last_of("\r\n");
    if (Offset == StringRef::npos)
      break;
    const StringRef Indent = indentationAt(Text, Offset);
    const char First = *Indent.end();
    if (Indent.size() < Own.size() && !isSpace(First) && First != '#')
      return Indent;
  }
  return Own;
}

} // namespace

std::string indentationStep(StringRef Text, size_t Offset) {
  const StringRef Own = indentationAt(Text, Offset);
  if (Own.starts_with("\t"))
    return "\t";
  const StringRef Step = Own.drop_front(outerIndentation(Text, Offset).size());
  return Step.empty() ? "  " : Step.str();
}

std::optional<Rendering> render(const Splice &S, ArrayRef<Rendering> Inner) {
  const StringRef Text = S.File->text();
  Rendering Result{&S, "", S.Form};
  StringRef LineIndent = indentationAt(Text, S.Where.Begin);
  for (const Piece &P : S.Pieces) {
    if (isMultiline(P.Space))
      LineIndent = indentationAt(P.Space, P.Space.size());
    Rendering Part =
        P.Kept ? keptCode(S, P, Inner) : Rendering{&S, P.Text, P.Form};
    if (P.Kept && P.Form.Statements != 0)
      Part.Text =
          reindent(Part.Text, baseIndentation(Text, *P.Kept), LineIndent);
    const Wrap With = wrapFor(Part.Text, Part.Form, P.Place);
    if (With == Wrap::Parentheses)
      Part.Form.Binds = Precedence::Postfix;
    if (P.IsOutermost)
      Result.Form += Part.Form;
    Part.Text = wrap(std::move(Part.Text), With, LineIndent, S);
    if (P.Kept && Part.Text.empty())
      continue;
    if (!Result.Text.empty())
      Result.Text += P.Space;
    if (P.IsGlued)
      Result.Text += Part.Text;
    else
      appendApart(Result.Text, Part.Text);
    if (Result.Text.size() > MaxReplacementBytes)
      return std::nullopt;
  }
  return Result;
}

Edit fit(const Rendering &R, ByteRange Limits) {
  const Splice &S = *R.Of;
  const StringRef Text = S.File->text();
  const StringRef Indent = indentationAt(Text, S.Where.Begin);
  const Wrap With = wrapFor(R.Text, R.Form, S.Place);
  ByteRange Where = S.Where;
  std::string New;
  const std::optional<uint32_t> Head = With == Wrap::Braces && S.Place.IsBody
                                           ? endOfHead(Text, Where.Begin)
                                           : std::nullopt;
  if (Head && *Head >= Limits.Begin) {
    Where = {*Head, R.Text.empty() ? Where.End
                                   : pastComment(Text, Where.End, Limits.End)};
    New =
        R.Text.empty()
            ? " {}"
            : (" {" + Text.slice(*Head, S.Where.Begin) +
               StringRef(R.Text).rtrim() + Text.slice(S.Where.End, Where.End) +
               lineEndingAt(S) + outerIndentation(Text, S.Where.Begin) + "}")
                  .str();
  } else {
    New = wrap(R.Text, With, Indent, S);
  }
  if (S.MustRemain && R.Form.Statements == 0)
    New += ';';
  if (New.empty())
    Where = withSpacing(Text, Where, Limits);

  const StringRef Before = Text.take_front(Where.Begin);
  const StringRef After = Text.drop_front(Where.End);
  if (wouldFuse(Before, New.empty() ? After : StringRef(New)))
    New.insert(0, " ");
  if (wouldFuse(New, After))
    New += ' ';
  return {S.File->place(Where.Begin, Where.End), std::move(New)};
}

} // namespace unify
