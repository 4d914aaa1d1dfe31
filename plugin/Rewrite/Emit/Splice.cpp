//===- Splice.cpp - A replacement made of new text and kept code ----------===//

#include "Rewrite/Emit/Splice.h"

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
  size_t LinesAfter = 0;
  for (size_t I = 0; I != Inner.size(); ++I) {
    const Edit E = fit(Inner[I], {Done, I + 1 == Inner.size()
                                            ? Kept.End
                                            : Inner[I + 1].Of->Where.Begin});
    appendApart(Result, Text.slice(Done, E.Where.Begin.Offset));
    appendApart(Result, E.Text);
    Done = E.Where.End.Offset;
    if (Done == Kept.End && E.Text == Inner[I].Text)
      LinesAfter = Inner[I].LinesAfter;
  }
  appendApart(Result, Text.slice(Done, Kept.End));
  return {&S, StringRef(Result).trim().str(), P.Form, LinesAfter};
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

/// Follows the last line of a match into its replacement.
class LastLine {
public:
  explicit LastLine(const Splice &S) : S(S) {}

  /// \p Part is the text of \p P, the next piece.
  void pass(const Piece &P, const Rendering &Part) {
    // A break within a piece may be within a literal.
    if (LinesAfter == 0 && !isMultiline(P.Space) && isMultiline(Part.Text))
      IsFound = false;
    LinesAfter += count(P.Space, '\n') + count(Part.Text, '\n');
    const std::optional<uint32_t> End = P.Kept ? P.Kept->End : P.Old.End;
    if (End && !isMultiline(S.File->text().slice(*End, S.Where.End))) {
      IsFound = true;
      LinesAfter = Part.LinesAfter;
    }
  }
  size_t linesAfter() const { return IsFound ? LinesAfter : 0; }

private:
  const Splice &S;
  bool IsFound = false;
  size_t LinesAfter = 0;
};

/// The text of \p R with \p Comment, which followed the match, on the line that
/// it is about: it may be a `NOLINT`.
std::string withComment(const Rendering &R, StringRef Comment) {
  StringRef Before = R.Text;
  for (size_t I = 0; I != R.LinesAfter; ++I)
    Before = Before.rsplit('\n').first;
  Before = Before.rtrim();
  return (Before + Comment + StringRef(R.Text).drop_front(Before.size())).str();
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
  LastLine Last(S);
  StringRef Pending;
  for (const Piece &P : S.Pieces) {
    if (isMultiline(P.Space))
      LineIndent = indentationAt(P.Space, P.Space.size());
    Rendering Part =
        P.Kept ? keptCode(S, P, Inner) : Rendering{&S, P.Text, P.Form};
    if (P.Kept && P.Form.Statements != 0 && !P.KeepsIndentation)
      Part.Text =
          reindent(Part.Text, baseIndentation(Text, *P.Kept), LineIndent);
    const Wrap With = wrapFor(Part.Text, Part.Form, P.Place);
    if (With == Wrap::Parentheses)
      Part.Form.Binds = Precedence::Postfix;
    if (P.IsOutermost)
      Result.Form += Part.Form;
    else if (P.Place.IsBody && With == Wrap::None)
      Result.Form.HidesIf |= Part.Form.HidesIf;
    Part.Text = wrap(std::move(Part.Text), With, LineIndent, S);
    if (With != Wrap::None)
      Part.LinesAfter = 0;
    // The break before code that has gone may end a comment or a directive.
    if (isMultiline(P.Space) || !isMultiline(Pending))
      Pending = P.Space;
    if (P.Kept && Part.Text.empty())
      continue;
    Last.pass(P, Part);
    if (!Result.Text.empty())
      Result.Text += Pending;
    Pending = "";
    if (P.IsGlued)
      Result.Text += Part.Text;
    else
      appendApart(Result.Text, Part.Text);
    if (Result.Text.size() > MaxReplacementBytes)
      return std::nullopt;
  }
  Result.LinesAfter = Last.linesAfter();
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
  const bool OpensAtHead = Head && *Head >= Limits.Begin;
  if (!R.Text.empty() && (OpensAtHead || R.LinesAfter != 0))
    Where.End = pastComment(Text, Where.End, Limits.End);
  const StringRef Comment = Text.slice(S.Where.End, Where.End);
  const std::string Code = Comment.empty() ? R.Text : withComment(R, Comment);
  if (OpensAtHead) {
    Where.Begin = *Head;
    New = Code.empty() ? " {}"
                       : (" {" + Text.slice(*Head, S.Where.Begin) +
                          StringRef(Code).rtrim() + lineEndingAt(S) +
                          outerIndentation(Text, S.Where.Begin) + "}")
                             .str();
  } else {
    New = wrap(Code, With, Indent, S);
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
