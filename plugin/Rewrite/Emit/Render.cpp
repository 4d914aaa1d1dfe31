//===- Render.cpp - A splice as text --------------------------------------===//

#include "Rewrite/Emit/Render.h"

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

Rope wrap(Rope Code, Wrap With, StringRef Indent, const Splice &S) {
  if (With == Wrap::None)
    return Code;
  if (With == Wrap::Braces)
    return inBraces(Code.str(), Indent, S);
  Rope Result("(");
  Result += std::move(Code);
  Result += Rope(")");
  return Result;
}

Wrap wrapFor(const Rendering &R, const SyntaxContext &Place) {
  return wrapFor([&] { return R.Text.str(); }, R.Form, Place);
}

/// The code that \p P keeps, after the fixes within it.
Rendering keptCode(const Splice &S, const Piece &P,
                   MutableArrayRef<Rendering> Inner) {
  const ByteRange Kept = *P.Kept;
  const auto IsBefore = [&](const Rendering &R) {
    return R.Of->Where.Begin < Kept.Begin;
  };
  Inner = Inner.drop_front(partition_point(Inner, IsBefore) - Inner.begin())
              .take_while([&](const Rendering &R) {
                return Kept.contains(R.Of->Where);
              });
  const bool IsKeptAgain =
      !Inner.empty() && std::any_of(&P + 1, S.Pieces.data() + S.Pieces.size(),
                                    [&](const Piece &Later) {
                                      return Later.Kept &&
                                             Later.Kept->overlaps(Kept);
                                    });
  const auto Take = [&](Rendering &R) {
    return IsKeptAgain ? Rendering(R) : std::move(R);
  };
  // It has left the place that it was to be fitted to.
  if (Inner.size() == 1 && Inner.front().Of->Where == Kept)
    return Take(Inner.front());

  Rendering Result{&S, {}, P.Form};
  uint32_t Done = Kept.Begin;
  for (size_t I = 0; I != Inner.size(); ++I) {
    const size_t Size = Inner[I].Text.size();
    Fitted Part =
        fit(Take(Inner[I]),
            {Done,
             I + 1 == Inner.size() ? Kept.End : Inner[I + 1].Of->Where.Begin});
    if (Part.Where.End == Kept.End && Part.Text.size() == Size)
      Result.LinesAfter = Inner[I].LinesAfter;
    Result.EndsInComment = Part.Where.End == Kept.End && Inner[I].EndsInComment;
    Result.Text.appendApart({*S.File, {Done, Part.Where.Begin}});
    Result.Text.appendApart(std::move(Part.Text));
    Done = Part.Where.End;
  }
  Result.Text.appendApart({*S.File, {Done, Kept.End}});
  Result.Text.trim();
  return Result;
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

/// Follows the last line of a match into its replacement.
class LastLine {
public:
  explicit LastLine(const Splice &S) : S(S) {}

  /// \p Part is the text of \p P, the next piece.
  void pass(const Piece &P, const Rendering &Part) {
    // A break within a piece may be within a literal.
    if (LinesAfter == 0 && !isMultiline(P.Space) && Part.Text.lineBreaks() != 0)
      IsFound = false;
    LinesAfter += count(P.Space, '\n') + Part.Text.lineBreaks();
    const std::optional<uint32_t> End = P.Kept ? P.Kept->End : P.Old.End;
    if (End && S.File->lineOf(*End) >= S.File->lineOf(S.Where.End)) {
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
  const std::string Text = R.Text.str();
  StringRef Before = Text;
  for (size_t I = 0; I != R.LinesAfter; ++I)
    Before = Before.rsplit('\n').first;
  Before = Before.rtrim();
  return (Before + Comment + StringRef(Text).drop_front(Before.size())).str();
}

} // namespace

std::optional<Rendering> render(const Splice &S,
                                MutableArrayRef<Rendering> Inner) {
  return renderWith(S, [&](const Piece &P) { return keptCode(S, P, Inner); });
}

std::optional<Rendering>
renderWith(const Splice &S, function_ref<Rendering(const Piece &)> CodeOf) {
  const StringRef Text = S.File->text();
  Rendering Result{&S, {}, S.Form};
  StringRef LineIndent = indentationAt(Text, S.Where.Begin);
  LastLine Last(S);
  StringRef Pending;
  for (const Piece &P : S.Pieces) {
    if (isMultiline(P.Space))
      LineIndent = indentationAt(P.Space, P.Space.size());
    Rendering Part = P.Kept ? CodeOf(P) : Rendering{&S, P.Text, P.Form};
    if (P.Kept && P.Form.Statements != 0 && !P.KeepsIndentation)
      if (const StringRef Base = baseIndentation(Text, *P.Kept);
          Base != LineIndent && Part.Text.lineBreaks() != 0)
        Part.Text = reindent(Part.Text.str(), Base, LineIndent);
    const Wrap With = wrapFor(Part, P.Place);
    // A fix within kept code may have put a comment at its end.
    if (Part.EndsInComment) {
      Part.Text.trim();
      if (With != Wrap::None || &P == &S.Pieces.back() ||
          !isMultiline((&P)[1].Space))
        Part.Text += (lineEndingAt(S) + LineIndent).str();
    }
    if (!Part.Text.empty())
      Result.EndsInComment =
          With == Wrap::None &&
          (Part.EndsInComment || StringRef(P.Text).starts_with("//"));
    if (With == Wrap::Parentheses)
      Part.Form = {.IsExpression = true};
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
      Result.Text += Pending.str();
    Pending = "";
    if (P.IsGlued)
      Result.Text += std::move(Part.Text);
    else
      Result.Text.appendApart(std::move(Part.Text));
    if (Result.Text.size() > MaxReplacementBytes)
      return std::nullopt;
  }
  Result.LinesAfter = Last.linesAfter();
  return Result;
}

static std::string withContinuedLines(StringRef Code) {
  std::string Result;
  for (StringRef Rest = Code; !Rest.empty();) {
    const StringRef Line =
        Rest.take_until([](char C) { return C == '\r' || C == '\n'; });
    const StringRef Break = Rest.substr(
        Line.size(), Rest.substr(Line.size()).starts_with("\r\n") ? 2 : 1);
    (Result += Line) += Break.empty() || Line.ends_with("\\") ? "" : " \\";
    Result += Break;
    Rest = Rest.drop_front(Line.size() + Break.size());
  }
  return Result;
}

Fitted fit(Rendering R, ByteRange Limits) {
  const Splice &S = *R.Of;
  const StringRef Text = S.File->text();
  const Wrap With = wrapFor(R, S.Place);
  ByteRange Where = S.Where;
  const std::optional<uint32_t> Head =
      With == Wrap::Braces && S.Place.IsBody && !S.Place.IsInDirective
          ? endOfHead(Text, Where.Begin)
          : std::nullopt;
  const bool OpensAtHead = Head && *Head >= Limits.Begin;
  if (!R.Text.empty() && (OpensAtHead || R.LinesAfter != 0))
    Where.End = pastComment(Text, Where.End, Limits.End);
  const StringRef Comment = Text.slice(S.Where.End, Where.End);
  Rope New = Comment.empty() ? std::move(R.Text) : withComment(R, Comment);
  if (OpensAtHead) {
    Where.Begin = *Head;
    New = New.empty() ? " {}"
                      : (" {" + Text.slice(*Head, S.Where.Begin) +
                         StringRef(New.str()).rtrim() + lineEndingAt(S) +
                         outerIndentation(Text, S.Where.Begin) + "}")
                            .str();
  } else {
    New = wrap(std::move(New), With, indentationAt(Text, S.Where.Begin), S);
  }
  if (S.MustRemain && R.Form.Statements == 0)
    New += Rope(";");
  if (S.Place.IsInDirective)
    New = withContinuedLines(New.str());
  else if (New.empty())
    Where = withSpacing(Text, Where, Limits);

  const StringRef After = Text.drop_front(Where.End);
  Fitted Result{Where};
  if (wouldFuse(Text.take_front(Where.Begin),
                New.empty() ? After : New.front()))
    Result.Text = Rope(" ");
  Result.Text += std::move(New);
  if (wouldFuse(Result.Text.back(), After))
    Result.Text += Rope(" ");
  return Result;
}

std::vector<Edit> Fitted::edits(const SourceFile &File) const {
  std::vector<Edit> Result;
  const auto Add = [&](uint32_t Begin, uint32_t End, std::string New) {
    if (New != File.text().slice(Begin, End))
      Result.push_back({File.place(Begin, End), std::move(New)});
  };
  // Copies of the code below each of many nested matches would take the square
  // of its size.
  constexpr size_t LongCode = 1024;
  Rope::Division Parts = Text.aroundLongestShared();
  if (Parts.Shared.size() < LongCode) {
    Add(Where.Begin, Where.End, Text.str());
    return Result;
  }
  const uint32_t Begin = Parts.Shared.data() - File.text().data();
  Add(Where.Begin, Begin, std::move(Parts.Before));
  Add(Begin + Parts.Shared.size(), Where.End, std::move(Parts.After));
  return Result;
}

} // namespace unify
