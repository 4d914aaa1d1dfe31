//===- Layout.cpp - Line breaks and indentation ---------------------------===//

#include "Rewrite/Fill/Fill.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

/// Gives the template's own lines the ending and indentation of the match.
void followMatch(Draft &D) {
  const std::string Break = D.lineBreak();
  const StringRef Ending = StringRef(Break).rtrim(" \t");
  const StringRef Margin = indentationAt(
      D.With.Text, D.With.Text.size() - StringRef(D.With.Text).ltrim().size());
  for (Piece &P : D.Result.Pieces) {
    P.Text = join(split(P.Text, '\n'), Ending);
    const size_t Lines = count(P.Space, '\n');
    if (Lines == 0)
      continue;
    StringRef Indent = StringRef(P.Space).rsplit('\n').second;
    Indent.consume_front(Margin);
    std::string Space;
    for (size_t I = 1; I != Lines; ++I)
      Space += Ending;
    P.Space = Space + Break + Indent.str();
  }
}

/// How the match is broken into lines.
struct Breaks {
  bool BeforeItems = false, BeforeBodies = false, BeforeBraces = false;
  /// Its items are not indented, as those of a namespace often are not.
  bool IsFlat = false;
  std::string Step;

  explicit Breaks(const Draft &D) {
    const StringRef Text = D.Old.text();
    const StringRef Base = indentationAt(Text, D.Old.range().Begin);
    const auto Check = [&](Term T, bool &Flag) {
      const std::optional<ByteRange> Range = D.Old.rangeOf(T);
      if (!Range || T.has(FromMacroBody) ||
          Range->Begin == D.Old.range().Begin ||
          !startsLine(Text, Range->Begin))
        return;
      Flag = true;
      if (StringRef Own = indentationAt(Text, Range->Begin);
          Step.empty() && Own.consume_front(Base))
        Step = Own;
    };
    const Term Root = D.Parts.Root;
    walk(Root, [&](Term T) {
      for (unsigned I = 0; I != T.size(); ++I) {
        if (T.is(Kind::Items))
          Check(T[I], BeforeItems);
        else if (isBodyOf(T, I) || (T.is(Kind::Function) && I + 1 == T.size()))
          Check(T[I],
                T[I].expanded().is(Kind::Block) ? BeforeBraces : BeforeBodies);
      }
      // The style within kept code says little about the match's own.
      return T == Root || T.isList() || T.is(Kind::Macro) ||
                     (!Root.isRun() && is_contained(Root.subterms(), T))
                 ? Walk::Enter
                 : Walk::Skip;
    });
    IsFlat = Step.empty();
    if (IsFlat)
      Step = indentationStep(Text, D.Old.range().Begin);
  }
};

/// Whether \p Body of the template is bound statements that began a line.
bool beganLine(const Draft &D, Term Body) {
  const Term Code = D.statementsOf(Body);
  if (!Code || Code.is(Kind::Block))
    return false;
  const std::optional<ByteRange> Range = D.Old.rangeOf(Code);
  return Range && Range->Begin != D.Old.range().Begin &&
         startsLine(D.Old.text(), Range->Begin);
}

/// Breaks a template of one line where the match has breaks.
void breakLikeMatch(Draft &D) {
  const Breaks Style(D);
  DenseMap<const Placed *, std::string> Lines{{nullptr, D.lineBreak()}};
  const auto Break = [&](Draft::PieceIterator It, const std::string &Line) {
    if (It != D.Result.Pieces.begin() && It != D.Result.Pieces.end())
      It->Space = Line;
  };
  for (const Placed &P : D.New->terms()) {
    const auto Outer = Lines.find(P.Parent);
    if (Outer == Lines.end() ||
        P.Self.is(Kind::Lambda, Kind::StmtExpr, Kind::Omitted))
      continue;
    const std::string OuterLine = Outer->second;
    std::string Line = OuterLine;
    Term Code = P.Self;
    if (const Placeholder *H = D.placeholderOf(P.Self))
      Code = D.Solution.lookup(H->Name).value_or(Code);

    const bool IsBody = P.Place.IsBody || (P.isIn(Kind::Function) &&
                                           P.Index + 1 == P.parent().size());
    if (P.Self.is(Kind::Items) && P.Parent && !D.New->items(P.Self).empty() &&
        (Style.BeforeItems || Style.BeforeBodies)) {
      if (!Style.IsFlat || !P.isIn(Kind::Namespace, Kind::Linkage))
        Line += Style.Step;
      const Term Last = D.New->items(P.Self).back();
      auto Brace = D.pieceAfter(Last);
      if (Brace != D.Result.Pieces.end() && Brace->Text == ";")
        ++Brace;
      Break(Brace, OuterLine);
    } else if (P.isIn(Kind::Items) &&
               (Style.BeforeItems || Style.BeforeBodies)) {
      Break(D.pieceOf(P.Self), Line);
    } else if (IsBody && Code.is(Kind::Block)) {
      if (Style.BeforeBraces)
        Break(D.pieceOf(P.Self), Line);
    } else if (P.Place.IsBody && (Style.BeforeBodies || beganLine(D, P.Self)) &&
               !(Code.is(Kind::If) && P.isIn(Kind::If) &&
                 P.Index + 1 == P.parent().size())) {
      Line += Style.Step;
      Break(D.pieceOf(P.Self), Line);
    } else {
      Lines[&P] = Line;
      continue;
    }
    // What follows a body that is on its own line is on its own too.
    if (P.Place.IsBody && (!Code.is(Kind::Block) || Style.BeforeBraces)) {
      auto Next = D.pieceAfter(P.Self);
      if (Next != D.Result.Pieces.end() && Next->Text == ";")
        ++Next;
      if (Next != D.Result.Pieces.end() &&
          (Next->Text == "else" || (P.isIn(Kind::Do) && Next->Text == "while")))
        Break(Next, OuterLine);
    }
    Lines[&P] = Line;
  }
}

} // namespace

Error layOut(Draft &D) {
  if (isMultiline(StringRef(D.With.Text).trim()))
    followMatch(D);
  else if (D.New && isStatement(D.Code))
    breakLikeMatch(D);
  return Error::success();
}

} // namespace unify
