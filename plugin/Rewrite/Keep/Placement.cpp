//===- Placement.cpp - Where the words of a head go -----------------------===//

#include "Rewrite/Keep/Specifiers.h"

using namespace llvm;

namespace unify {
namespace {

class Placer : Merge {
public:
  Placer(Draft &D, Merge Settled)
      : Merge(std::move(Settled)), D(D), Pieces(D.Result.Pieces) {}

  Error run() {
    // The words that stay may be part of the type, or take the place of a body.
    if (any_of(Staying, std::mem_fn(&HeadWord::isClause)) || New.is(Kind::Call))
      D.respell(New);
    if (Old.is(Kind::Var, Kind::Param, Kind::Function, Kind::Typedef) &&
        any_of(Code.Words, std::mem_fn(&HeadWord::qualifiesType)))
      D.respell(typeOf(New));
    eraseYielded();
    carryVoid();
    if (Error Failure = moveResultBehind())
      return Failure;
    for (const HeadWord::Zone In :
         {HeadWord::AfterName, HeadWord::BeforeName, HeadWord::BeforeType})
      carry(In);
    carryScope();
    carryParentheses();
    return Error::success();
  }

private:
  void erase(ByteRange Range, bool Leads) {
    const auto First = D.pieceAt(Range.Begin), Last = D.piecePast(Range.End);
    if (First >= Last)
      return;
    if (Leads && Last != Pieces.end())
      Last->Space = First->Space;
    Pieces.erase(First, Last);
  }

  void eraseYielded() {
    erase_if(Wanted.Words, [&](const HeadWord &W) { return hasYielded(W); });
    for (const HeadWord &Own : Yielded) {
      const auto Partner = find_if(Wanted.Words, [&](const HeadWord &W) {
        return W.Group == Own.Group;
      });
      // One attribute of several takes a comma along.
      const ArrayRef<TextToken> Item = D.TemplateText.tokensIn(Own.Where);
      if (Partner == Wanted.Words.end())
        erase(Own.Group, Own.In != HeadWord::AfterName);
      else if (Own.Where < Partner->Where)
        erase(Own.Where.with(Item.end()->Where), /*Leads=*/true);
      else
        erase(Own.Where.with(Item.begin()[-1].Where), /*Leads=*/false);
    }
  }

  /// Where a word of \p Rank goes among those of the template.
  Draft::PieceIterator placeOf(HeadWord::Zone In, unsigned Rank) const {
    uint32_t End = Wanted.Tail.Begin;
    for (const HeadWord &Own : Wanted.Words) {
      if (Own.In != In || Wanted.Type.contains(Own.Where))
        continue;
      if (Own.Rank > Rank && In != HeadWord::AfterName)
        return D.pieceAt(Own.Group.Begin);
      if (Own.Rank <= Rank)
        End = Own.Group.End;
    }
    if (In == HeadWord::AfterName)
      return D.piecePast(End);
    return D.pieceAt(In == HeadWord::BeforeType ? Wanted.Type.Begin
                                                : Wanted.Name.Begin);
  }

  /// The pieces for \p Words, which are what stays of one group.
  std::vector<Piece> piecesOf(ArrayRef<HeadWord> Words) const {
    if (Words.front().Key == "->")
      return TrailingResult;
    const ByteRange Group = Words.front().Group;
    const auto All = to_vector(make_filter_range(
        Code.Words, [&](const HeadWord &W) { return W.Group == Group; }));
    if (All.size() == Words.size())
      return {D.keep(Group)};
    std::vector<Piece> Result{D.keep({Group.Begin, All.front().Where.Begin})};
    for (const HeadWord &Word : Words) {
      const bool IsFirst = Result.size() == 1;
      if (!IsFirst)
        Result.push_back({"", ","});
      Result.push_back({IsFirst ? "" : " ", "", Word.Where});
    }
    Result.push_back(D.keep({All.back().Where.End, Group.End}));
    return Result;
  }

  /// Words that lead take the place of the piece that they go before.
  void insertLeading(Draft::PieceIterator Before, std::vector<Piece> &Words,
                     HeadWord::Zone In) {
    if (Before != Pieces.end()) {
      const StringRef After = D.Old.text().drop_front(Words.back().Kept->End);
      if (!Before->Space.empty() || In == HeadWord::BeforeType)
        Words.front().Space = Before->Space;
      Before->Space = Code.Type.contains(*Words.back().Kept)
                          ? " "
                          : After.drop_back(After.ltrim().size());
    }
    Pieces.insert(Before, Words.begin(), Words.end());
  }

  void carry(HeadWord::Zone In) {
    SmallVector<HeadWord> Words;
    // The code's own order holds, whatever the ranks.
    for (HeadWord Word : Staying)
      if (Word.In == In) {
        Word.Rank = std::max(Word.Rank, Words.empty() ? 0 : Words.back().Rank);
        Words.push_back(Word);
      }
    // Trailing words go in from the back, as each is put before the last.
    const bool Trails = In == HeadWord::AfterName;
    for (ArrayRef<HeadWord> Rest = Words; !Rest.empty();) {
      const ByteRange Group = (Trails ? Rest.back() : Rest.front()).Group;
      const size_t Count =
          count_if(Rest, [&](const HeadWord &W) { return W.Group == Group; });
      const ArrayRef<HeadWord> Own =
          Trails ? Rest.take_back(Count) : Rest.take_front(Count);
      Rest = Trails ? Rest.drop_back(Count) : Rest.drop_front(Count);
      std::vector<Piece> Added = piecesOf(Own);
      const auto Before = placeOf(In, Own.front().Rank);
      if (Trails)
        Pieces.insert(Before, Added.begin(), Added.end());
      else if (In == HeadWord::BeforeName && Own.front().isKeyword() &&
               typeOf(New))
        Pieces.insert(afterBaseType(), Added.front());
      else
        insertLeading(Before, Added, In);
    }
  }

  /// The `static` of `int static a` cannot follow a `*`.
  Draft::PieceIterator afterBaseType() const {
    Term Type = D.New->resolve(typeOf(New));
    while (Type.is(Kind::Cv, Kind::AtLeast, Kind::Pointer, Kind::Array))
      Type = D.New->resolve(Type[0]);
    return std::find_if(D.pieceAfter(Type), Pieces.end(),
                        [](const Piece &P) { return P.Origin; });
  }

  /// `int f()` matches `auto f() -> int`, whose result may need its place.
  Error moveResultBehind() {
    const HeadWord *Arrow = Code.find("->");
    if (Arrow)
      D.Removed.push_back(Code.Type);
    if (!Arrow || Said.find("->") || Wanted.find("->") || !typeOf(New))
      return Error::success();
    const auto First = D.pieceAt(Wanted.Type.Begin);
    const auto Last = D.piecePast(Wanted.Type.End);
    if (Wanted.Type.End > Wanted.Name.Begin || First >= Last)
      return wouldLose(D.Old.slice(Arrow->Where));
    TrailingResult = {{D.keep(Arrow->Where).Space, "->"}};
    TrailingResult.insert(TrailingResult.end(), First, Last);
    for (Piece &P : TrailingResult)
      P.Origin.reset();
    TrailingResult[1].Space = " ";
    Piece Auto = D.keep(Code.Type);
    Auto.Space = First->Space;
    Auto.Origin = Wanted.Type;
    Last->Space = " ";
    *First = Auto;
    Pieces.erase(First + 1, Last);
    Staying.insert(
        find_if(Staying,
                [&](const HeadWord &W) { return Arrow->Where < W.Where; }),
        *Arrow);
    return Error::success();
  }

  /// `S::f` with a new name is still a member of `S`, and `$C::~$C` matches a
  /// destructor within its class, where it must not be qualified.
  void carryScope() {
    if (Old.is(Kind::If))
      return;
    const std::optional<ByteRange> Scope = D.Old.scopeOf(Old.slot("name"));
    const Term Named = Match.InPattern.slot("name"), Own = nameOf(New);
    if (const std::optional<ByteRange> Extra = D.TemplateText.scopeOf(Own);
        Extra && !Scope && D.PatternText.scopeOf(Named) &&
        Old.is(Kind::Function)) {
      D.respell(Own);
      erase(*Extra, /*Leads=*/true);
    }
    const auto IsBare = [](Term Name) {
      return Name.is(Kind::Name, Kind::Destructor, Kind::Conversion);
    };
    if (!Scope || D.keeps(*Scope) || !IsBare(Named) || !IsBare(Own))
      return;
    const auto Name = D.pieceOf(Own);
    Pieces.insert(Name, {std::exchange(Name->Space, ""), "", Scope});
  }

  /// Those of `int (max)(int, int)` keep a macro of that name away.
  void carryParentheses() {
    if (Old.is(Kind::Function) && D.Old.slice(Code.Name).starts_with("(") &&
        !D.PatternText.slice(Said.Name).starts_with("(") &&
        !D.TemplateText.slice(Wanted.Name).starts_with("("))
      D.parenthesize(nameOf(New));
  }

  /// In C, `f()` is not `f(void)`.
  void carryVoid() {
    const ArrayRef<TextToken> List =
        D.Old.tokensIn({Code.Name.End, Code.Tail.Begin});
    const auto Open = D.piecePast(Wanted.Name.End);
    if (List.size() >= 3 && List[1].Text == "void" && List[2].Text == ")" &&
        Old.is(Kind::Function) && Pieces.end() - Open > 1 &&
        Open->Text == "(" && Open[1].Text == ")")
      Pieces.insert(Open + 1, {"", "void"});
  }

  Draft &D;
  std::vector<Piece> &Pieces;
  std::vector<Piece> TrailingResult;
};

} // namespace

Error placeWords(Draft &D, Merge Settled) {
  return Placer(D, std::move(Settled)).run();
}

} // namespace unify
