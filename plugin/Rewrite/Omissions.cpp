//===- Omissions.cpp - Keeping what the pattern is silent on --------------===//
//
// `int $x = 0` matches `static int a = 0`. What is not carried over here,
// checkNothingLost finds.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Draft.h"

using namespace llvm;

namespace unify {
namespace {

using Pair = Alignment::Pair;

/// Dependent names need the `typename` and `template` that patterns leave out.
void keepDisambiguators(Draft &D) {
  std::vector<Piece> &Pieces = D.Result.Pieces;
  const auto IsAccess = [](StringRef Text) {
    return Text == "." || Text == "->" || Text == "::";
  };
  const ArrayRef<TextToken> Tokens = D.Old.tokensIn(D.Result.Where);
  for (size_t I = 0; I + 1 < Tokens.size(); ++I) {
    const TextToken &Word = Tokens[I];
    if ((Word.Text != "typename" && Word.Text != "template") ||
        D.keeps(Word.Where))
      continue;
    if (Word.Text == "template" && I != 0 && IsAccess(Tokens[I - 1].Text)) {
      D.Result.Bound.push_back(Word.Where);
      for (auto It = Pieces.begin() + 1; It < Pieces.end(); ++It)
        if (IsAccess(It[-1].Text) && It->Text != "template" &&
            (It->Kept ? It->Kept->Begin == Tokens[I + 1].Where.Begin
                      : It + 1 != Pieces.end() && It[1].Text == "<")) {
          It = Pieces.insert(It, {It->Space, "template"}) + 1;
          It->Space = " ";
        }
    } else if (Word.Text == "typename" && I == 0 && !Pieces.empty()) {
      D.Result.Bound.push_back(Word.Where);
      Term Name = D.New->root();
      if (Name.is(Kind::Var, Kind::Param))
        Name = D.New->resolve(Name.slot("type"));
      while (Name.is(Kind::TemplateId, Kind::Pointer))
        Name = D.New->resolve(Name[0]);
      if (Name.is(Kind::Qualified) &&
          D.TemplateText.textOf(Name).contains('$') &&
          Pieces.front().Text != "typename") {
        Pieces.front().Space = " ";
        Pieces.insert(Pieces.begin(), {"", "typename"});
      }
    }
  }
}

/// An `else` stays with its `if` when that keeps its condition or its branch.
void keepElse(Draft &D, const Pair &If) {
  const Term New = D.New->root(), Else = If.InCode.slot("else");
  const auto Stays = [&](StringRef Slot) {
    const auto Text = [&](const Written &W, Term T) {
      return W.textOf(T.slot(Slot)).rtrim(';');
    };
    return haveSameTokens(Text(D.PatternText, If.InPattern),
                          Text(D.TemplateText, New));
  };
  const std::optional<ByteRange> Then = D.Old.rangeOf(If.InCode.slot("then"));
  const std::optional<ByteRange> Last = D.Old.rangeOf(Else);
  if (!Then || !Last || D.keeps(*Last) ||
      !is_contained(D.Parts.Omitted, Else) || !New.is(Kind::If) ||
      D.TemplateText.rangeOf(New.slot("else")) ||
      !(Stays("condition") || Stays("then")))
    return;
  const ArrayRef<TextToken> Between = D.Old.tokensIn({Then->End, Last->Begin});
  if (Between.size() != 1)
    return;

  // The `else` must not go to an `if` within the new branch.
  const Term Branch = D.New->resolve(New.slot("then"));
  if (Branch.is(Kind::Variable)) {
    D.pieceOf(Branch)->Place.IsBeforeElse = true;
  } else if (hasBareIf(D.TemplateText.textOf(Branch))) {
    D.Result.Pieces.insert(D.pieceOf(Branch), {" ", "{"});
    D.Result.Pieces.push_back({" ", "}"});
  }
  D.Result.Pieces.push_back(D.keep({Between.front().Where.Begin, Last->End}));
}

/// Moves the specifiers, attributes and macros of a declaration or an `if` to
/// the one that replaces it.
class SpecifierKeeper {
public:
  SpecifierKeeper(Draft &D, const Pair &Match, Term New)
      : D(D), Said(Match.InPattern), Old(Match.InCode), New(New) {}

  void run() {
    const std::optional<ByteRange> Whole = D.Old.rangeOf(Old);
    if (!Whole)
      return;
    if (Old.is(Kind::If)) {
      const auto Is = [](const TextToken &T) { return T.Text != "("; };
      const ArrayRef<TextToken> Head = D.Old.tokensIn(*Whole).take_while(Is);
      carry({Head.front().Where.End, Head.back().Where.End},
            D.pieceOf(New) + 1);
      return;
    }
    const std::optional<ByteRange> Name = D.Old.rangeOf(Old.slot("name"));
    if (!Name || !D.TemplateText.rangeOf(New.slot("name")))
      return;
    // From the back, so that each place is still that of the template.
    carryTrailing(*Name, Whole->End);
    carryVoid(*Name);
    const ByteRange Type = typeRange(*Whole, *Name);
    carry({Type.End, Name->Begin}, D.pieceOf(New.slot("name")), /*Leads=*/true);
    carry({Whole->Begin, Type.Begin}, pastAttributes(), /*Leads=*/true);
    carryScope();
  }

private:
  static Term typeOf(Term Declaration) {
    if (!Declaration.is(Kind::Var, Kind::Param, Kind::Function))
      return Declaration.at(0);
    return Declaration.slot(Declaration.is(Kind::Function) ? "result" : "type");
  }

  static bool isQualified(Term Declaration, StringRef Qualifier) {
    const Term Type = typeOf(Declaration);
    return Type.is(Kind::AtLeast) && Type.text().contains(Qualifier);
  }

  /// Where the type or the keyword before the name is.
  ByteRange typeRange(ByteRange Whole, ByteRange Name) const {
    if (Old.is(Kind::Record, Kind::Enum))
      return D.Old.tokensIn(Whole).front().Where;
    Term Own = typeOf(Old);
    if (Own.is(Kind::Cv) && typeOf(Said).is(Kind::AtLeast))
      Own = Own[0];
    const std::optional<ByteRange> Type = D.Old.rangeOf(Own);
    return Type && Type->Begin < Name.Begin ? *Type
                                            : ByteRange{Name.Begin, Name.Begin};
  }

  /// Just past the brackets that \p Tokens begins with.
  static size_t groupLength(ArrayRef<TextToken> Tokens) {
    size_t Length = 0;
    for (int Depth = 0; Length != Tokens.size() && (Length == 0 || Depth > 0);)
      Depth += Tokens[Length++].nesting();
    return Length;
  }

  /// Where the name, and the parameters if it has any, end.
  static uint32_t declaratorEnd(const Written &Text, Term Declaration) {
    const uint32_t End =
        Text.rangeOf(Declaration.slot("name")).value_or(ByteRange()).End;
    const ArrayRef<TextToken> Rest = Text.tokensIn({End, Text.range().End});
    if (Rest.empty() || !Declaration.is(Kind::Function))
      return End;
    return Rest[groupLength(Rest) - 1].Where.End;
  }

  /// Nothing may precede the `[[...]]` that a declaration begins with.
  Draft::PieceIterator pastAttributes() const {
    const ByteRange Whole = D.TemplateText.rangeOf(New).value_or(ByteRange());
    ArrayRef<TextToken> Rest = D.TemplateText.tokensIn(Whole);
    while (!Rest.empty() && Rest.front().Text == "[")
      Rest = Rest.drop_front(groupLength(Rest));
    return Rest.empty() ? D.pieceOf(New) : D.pieceAt(Rest.front().Where.Begin);
  }

  /// `S::f` with a new name is still a member of `S`.
  void carryScope() {
    const std::optional<ByteRange> Scope = D.Old.scopeOf(Old.slot("name"));
    if (!Scope || D.keeps(*Scope) || !Said.slot("name").is(Kind::Name) ||
        !New.slot("name").is(Kind::Name))
      return;
    const auto Name = D.pieceOf(New.slot("name"));
    D.Result.Pieces.insert(Name, {std::exchange(Name->Space, ""), "", Scope});
  }

  /// In C, `f()` is not `f(void)`.
  void carryVoid(ByteRange Name) {
    const ArrayRef<TextToken> List =
        D.Old.tokensIn({Name.End, declaratorEnd(D.Old, Old)});
    const auto Open = D.pieceAfter(New.slot("name"));
    if (List.size() == 3 && List[1].Text == "void" &&
        D.Result.Pieces.end() - Open > 1 && Open->Text == "(" &&
        Open[1].Text == ")")
      D.Result.Pieces.insert(Open + 1, {"", "void"});
  }

  void carryTrailing(ByteRange Name, uint32_t End) {
    const uint32_t Begin = std::max(Name.End, declaratorEnd(D.Old, Old));
    if (Old.is(Kind::Function))
      if (const std::optional<ByteRange> Body = D.Old.rangeOf(Old.slot("body"));
          Body && Old.slot("body").expanded().is(Kind::Block, Kind::Try))
        End = Body->Begin;
    for (const TextToken &T : D.Old.tokensIn({Begin, End}))
      if ((T.Text == ";" && T.Where.End == End) ||
          (T.Text == "{" && Old.is(Kind::Record, Kind::Enum)))
        End = std::min(End, T.Where.Begin);

    // `const` and `noexcept` go before the template's words, the rest after.
    const auto First = D.piecePast(declaratorEnd(D.TemplateText, New));
    const uint32_t Anchor = First - D.Result.Pieces.begin();
    uint32_t Middle = Begin;
    for (ArrayRef<TextToken> Rest = D.Old.tokensIn({Begin, End});
         !Rest.empty() &&
         (is_contained({"const", "volatile", "&", "&&"}, Rest.front().Text) ||
          (Rest.front().Text == "noexcept" &&
           !templateSays("const", /*Leads=*/false)));) {
      const size_t Length = wordLength(Rest);
      Middle = Rest[Length - 1].Where.End;
      Rest = Rest.drop_front(Length);
    }
    carry({Middle, End},
          std::find_if(First, D.Result.Pieces.end(), [&](const Piece &P) {
            return P.Kept ? P.Form.Statements != 0 || P.Kept->Begin >= End
                          : is_contained({"{", ";", "=", ":", ",", ")"},
                                         StringRef(P.Text));
          }));
    carry({Begin, Middle}, D.Result.Pieces.begin() + Anchor);
  }

  /// A word with its arguments, an attribute, or a clause to the end.
  static size_t wordLength(ArrayRef<TextToken> Tokens) {
    const StringRef First = Tokens.front().Text;
    if (is_contained({":", "=", "->", "requires"}, First))
      return Tokens.size();
    if (Tokens.size() > 1 && Tokens.front().Is == TextToken::Word &&
        Tokens[1].Text == "(")
      return 1 + groupLength(Tokens.drop_front());
    return First == "extern" && Tokens.size() > 1 &&
                   Tokens[1].Is == TextToken::Quoted
               ? 2
               : groupLength(Tokens);
  }

  bool isMentioned(ByteRange Word) const {
    const auto Overlaps = [&](const Pair &P) {
      const std::optional<ByteRange> Range = D.Old.rangeOf(P.InCode);
      return Range && P.InCode != Old && !Range->contains(D.Old.range()) &&
             Range->overlaps(Word);
    };
    return any_of(D.Parts.Leaves, Overlaps) ||
           any_of(D.Parts.Variables, Overlaps) ||
           any_of(D.Parts.Inner, [&](const Pair &P) {
             return !P.InCode.span().contains(Old.span()) && Overlaps(P);
           });
  }

  bool templateSays(StringRef Word, bool Leads) const {
    if (Leads && (Word == "const" || Word == "volatile"))
      return isQualified(Said, Word) || isQualified(New, Word);
    ByteRange Whole = D.TemplateText.rangeOf(New).value_or(ByteRange());
    if (!New.is(Kind::If))
      (Leads ? Whole.End : Whole.Begin) = declaratorEnd(D.TemplateText, New);
    int Depth = 0;
    return any_of(D.TemplateText.tokensIn(Whole), [&](const TextToken &T) {
      return (Depth += T.nesting()) == 0 && T.Text == Word;
    });
  }

  void carry(ByteRange Zone, Draft::PieceIterator Before, bool Leads = false) {
    if (!D.Result.Where.contains(Zone))
      return;
    std::vector<Piece> Words;
    for (ArrayRef<TextToken> Rest = D.Old.tokensIn(Zone); !Rest.empty();) {
      const ArrayRef<TextToken> Word = Rest.take_front(wordLength(Rest));
      Rest = Rest.drop_front(Word.size());
      const ByteRange Range{Word.front().Where.Begin, Word.back().Where.End};
      if (isMentioned(Range) || D.keeps(Range) ||
          Word.front().Is == TextToken::Directive)
        continue;
      if (!templateSays(Word.front().Text, Leads))
        Words.push_back(D.keep(Range));
      else if (Word.size() == 1)
        D.Result.Bound.push_back(Range);
    }
    if (Words.empty())
      return;
    // Words that lead take the place of the piece that they go before.
    if (Leads && Before != D.Result.Pieces.end()) {
      const StringRef After = D.Old.text().drop_front(Words.back().Kept->End);
      if (!Before->Space.empty() || Before == D.pieceOf(New))
        Words.front().Space = Before->Space;
      Before->Space = After.drop_back(After.ltrim().size());
    }
    D.Result.Pieces.insert(Before, Words.begin(), Words.end());
  }

  Draft &D;
  Term Said, Old, New;
};

/// The term of the template that takes the place of \p P.
Term counterpart(const Draft &D, const Pair &P, bool IsRoot) {
  if (IsRoot && D.New->root().kind() == P.InCode.kind())
    return D.New->root();
  if (P.InCode.is(Kind::If))
    return {};
  const StringRef Name = D.PatternText.textOf(P.InPattern.slot("name"));
  for (const Placed &Own : D.New->terms())
    if (Own.Self.kind() == P.InCode.kind() && !Name.empty() &&
        D.TemplateText.textOf(Own.Self.slot("name")) == Name)
      return Own.Self;
  return {};
}

} // namespace

Error keepOmitted(Draft &D) {
  if (!D.New)
    return Error::success();
  for (const Pair &P : D.Parts.Inner) {
    const bool IsRoot = P.InCode == D.Parts.Root;
    if (IsRoot && P.InCode.is(Kind::If))
      keepElse(D, P);
    if (P.InCode.is(Kind::Var, Kind::Param, Kind::Function, Kind::Record,
                    Kind::Enum, Kind::If))
      if (const Term New = counterpart(D, P, IsRoot))
        SpecifierKeeper(D, P, New).run();
  }
  keepDisambiguators(D);
  return Error::success();
}

} // namespace unify
