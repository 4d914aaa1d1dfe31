//===- Statements.cpp - A replacement in place of a statement -------------===//

#include "Rewrite/Fill/Fill.h"
#include "Rewrite/Syntax/Head.h"

using namespace llvm;

namespace unify {
namespace {

/// The statement whose end is that of \p T.
Term lastStatement(const Reading &R, Term T) {
  while (T.size() != 0 &&
         T.is(Kind::Items, Kind::If, Kind::Switch, Kind::While, Kind::For,
              Kind::RangeFor, Kind::Headed, Kind::Template, Kind::Attributed)) {
    const Term Last = R.resolve(T[T.size() - 1]);
    T = T.is(Kind::If) && (!Last || Last.is(Kind::Omitted))
            ? R.resolve(T.slot("then"))
            : Last;
  }
  return T;
}

bool endsWithSemicolon(const Reading &R) {
  const Term Last = lastStatement(R, R.root());
  if (Last.is(Kind::Function))
    return !R.resolve(Last.slot("body"))
                .is(Kind::Block, Kind::Try, Kind::Variable);
  return !Last.is(Kind::Block, Kind::Try, Kind::Catch, Kind::Namespace,
                  Kind::Linkage, Kind::Label, Kind::Case, Kind::Variable,
                  Kind::Omitted);
}

/// Whether \p T is a statement in its own right, and not part of a `for`, a
/// condition or a list of declarators.
bool standsAlone(Term T) {
  if (T.isRun())
    T = T[T.size() - 1];
  while (T.parent().is(Kind::Macro))
    T = T.parent();
  if (T.parent().is(Kind::Items) &&
      T.parent().parent().is(Kind::For, Kind::RangeFor, Kind::If, Kind::Switch))
    return false;
  return !T.has(SharesNext) &&
         (T.parent().is(Kind::Items, Kind::Template, Kind::Attributed,
                        Kind::Function) ||
          T.is(Kind::Block, Kind::Catch) || contextAround(T).IsBody);
}

/// Whether the template is one call or name that is no known function's.
bool mayBeMacroCall(const Draft &D) {
  if (!D.New)
    return false;
  const Term Root = D.New->root();
  const Term Name = D.valueOf(Root.is(Kind::Call) ? Root[0] : Root);
  const StringRef Text = Name.text();
  return Name.is(Kind::Name) && !D.Facts.isFunction(Text) &&
         (Text.upper() == Text ||
          D.Old.tokens().front().Text.upper() != D.Old.tokens().front().Text);
}

/// Whether the template, or code that it unwraps, has a declaration.
bool mayDeclare(const Draft &D) {
  return D.Result.Form.HasDeclaration ||
         any_of(D.With.Placeholders, [&](const Placeholder &H) {
           const std::optional<Term> Value = D.Solution.lookup(H.Name);
           return Value && shapeOf(*Value).HasDeclaration;
         });
}

/// A label needs a statement, which in C is no declaration, and in C++ no jump
/// may pass an initialization.
Error fitAmongLabels(Draft &D) {
  const Term Run = D.Code.isRun() ? D.Code : D.Code.alone();
  const Term List = Run[0].parent();
  if (!List.is(Kind::Items) || !List.parent().is(Kind::Block))
    return Error::success();
  const Shape Old = shapeOf(D.Code);
  // The body of `if (c) label: f();` is a block with no braces.
  if (List.parent().has(Inert) && !isLabel(Run[Run.size() - 1]) &&
      !Old.HasDeclaration) {
    D.Result.Place.IsBody = true;
    D.Result.Place.IsBeforeElse = contextAround(List.parent()).IsBeforeElse;
    return Error::success();
  }
  // Items are in order, and a block can be too long to search for each match.
  const auto Items = List.subterms();
  auto First = partition_point(
      Items, [&](Term T) { return T.span().Begin < Run[0].span().Begin; });
  First = std::find(First, Items.end(), Run[0]);
  const unsigned Index = First - Items.begin();
  if (Index + Run.size() > List.size())
    return Error::success();
  const Term Rest = List.dropFront(Index + Run.size());
  const bool IsC = List.tree().Lang == Language::C;
  const bool IsAtLabel = Index != 0 && isLabel(List[Index - 1]);
  D.Result.MustRemain =
      IsAtLabel && (Rest.size() == 0 || (IsC && Rest[0].role() == Role::Decl));

  // Braces would hide what the match itself declares from the code after it.
  if (!D.New || Old.HasDeclaration || Old.HasLabel || !mayDeclare(D))
    return Error::success();
  D.Result.Place.BarsDeclarations =
      IsC ? IsAtLabel
          : (IsAtLabel && List.parent().parent().is(Kind::Switch)) ||
                any_of(Rest.subterms(), isLabel);
  if (D.Result.Place.BarsDeclarations &&
      D.New->items(D.New->root().alone()).back().role() == Role::Decl)
    return createStringError("a label leaves no place for a declaration that "
                             "outlasts the match");
  return Error::success();
}

Term bodyOf(Term T) {
  for (unsigned I = 0; I != T.size(); ++I)
    if (isBodyOf(T, I) || slotName(T.kind(), I) == "body")
      return T[I];
  return {};
}

/// `struct P` and `enum E`, as pattern and as template.
bool keepMembers(Draft &D, Term Old, Term New) {
  const auto IsHead = [&](Term T) {
    return T.kind() == Old.kind() && T[T.size() - 1].is(Kind::Omitted);
  };
  const std::optional<Head> Own = Head::read(D.Old, Old, typeOf(Old));
  if (!Own || !IsHead(New) || D.TemplateText.tokens().back().Text == ";" ||
      none_of(D.Parts.Inner, [&](const Alignment::Pair &P) {
        return P.InCode == Old && IsHead(P.InPattern);
      }))
    return false;
  const ByteRange Members{Own->Tail.End, D.Result.Where.End};
  if (!D.Old.slice(Members).starts_with("{"))
    return false;
  D.Result.Pieces.push_back(D.keep(Members));
  return true;
}

/// A pattern and a template that both stop before the body leave it as it is.
bool keepBody(Draft &D) {
  Term New = D.New->items(D.New->root().alone()).back();
  while (New.is(Kind::Template))
    New = D.New->resolve(New.slot("declaration"));
  Term Old = D.Parts.Root;
  while (Old.is(Kind::Template))
    Old = Old.slot("declaration");
  if (Old.is(Kind::Record, Kind::Enum))
    return keepMembers(D, Old, New);
  const Term Body = bodyOf(Old);
  const std::optional<ByteRange> Range = D.Old.rangeOf(Body);
  const bool IsAlike = bodyOf(New) && bodyOf(New).is(Kind::Omitted) &&
                       Old.is(Kind::If) == New.is(Kind::If) &&
                       Old.is(Kind::Function) == New.is(Kind::Function);
  if (!Range || !is_contained(D.Parts.Omitted, Body) ||
      Body.is(Kind::Specifier) || !(IsAlike || D.declaresConstructor()))
    return false;
  if (!IsAlike)
    D.respellAll();
  D.Result.Pieces.push_back(D.keep({Range->Begin, D.Result.Where.End}));
  return true;
}

/// In `int a, b;` the type is that of both, so only what follows it may change.
Error narrowToDeclarator(Draft &D) {
  const auto Shared = [] {
    return createStringError("it shares its type with another declarator");
  };
  if (D.Code.isRun())
    return D.Code[0].has(SharesPrevious) ||
                   D.Code[D.Code.size() - 1].has(SharesNext)
               ? Shared()
               : Error::success();
  if (!D.Code.has(SharesPrevious) && !D.Code.has(SharesNext))
    return Error::success();
  if (!D.Code.is(Kind::Var) || !D.New || !D.New->root().is(Kind::Var) ||
      D.Parts.Inner.empty() || !D.Parts.Inner[0].InPattern.is(Kind::Var))
    return Shared();
  const auto BeforeName = [](const Passage &Text, Term Var) {
    const auto Name = Text.rangeOf(Var.slot("name"));
    return Text.text().take_front(Name ? Name->Begin : 0);
  };
  const std::optional<ByteRange> Name = D.Old.rangeOf(D.Code.slot("name"));
  if (!Name ||
      D.Code.slot("type").span().End > D.Code.slot("name").span().Begin ||
      !haveSameTokens(BeforeName(D.PatternText, D.Parts.Inner[0].InPattern),
                      BeforeName(D.TemplateText, D.New->root())))
    return Shared();
  D.Result.Where.Begin = Name->Begin;
  D.Result.Pieces.erase(D.Result.Pieces.begin(),
                        D.pieceOf(D.New->root().slot("name")));
  return Error::success();
}

/// That of the template's own code; placeholders add theirs.
Shape shapeOfTemplate(const Draft &D) {
  const Term Root = D.New->root();
  if (Root.is(Kind::Variable))
    return {};
  if (!isStatement(D.Code))
    return D.Code.role() == Role::Expr ? shapeOf(Root) : Shape();
  Shape Result;
  for (Term Item : D.New->items(Root.alone())) {
    if (Item.is(Kind::ExprStmt))
      Item = D.New->resolve(Item[0]);
    if (!Item.is(Kind::Variable))
      Result += isStatement(Item) ? shapeOf(Item) : Shape{.Statements = 1};
  }
  return Result;
}

} // namespace

Error fitStatement(Draft &D) {
  if (D.New)
    D.Result.Form = shapeOfTemplate(D);
  if (!isStatement(D.Code))
    return Error::success();

  if (Error Failure = narrowToDeclarator(D))
    return Failure;
  if (Error Failure = fitAmongLabels(D))
    return Failure;

  std::vector<Piece> &Pieces = D.Result.Pieces;
  const StringRef Last = D.Old.slice(D.Old.range()).take_back();
  const bool HasEnd = Last == ";" || Last == "}";
  // In `M(f())` a statement's semicolon may be the macro's.
  const bool IsCutShort = D.Result.Place.IsInMacroArgument && !HasEnd;
  const bool IsAlone = standsAlone(D.Code) && !IsCutShort;
  // A macro may end its own statement, and so may one that takes its place.
  const bool IsEnded =
      Last == ";" || (IsAlone && Last != ":" && (HasEnd || !mayBeMacroCall(D)));
  if (IsAlone && !HasEnd &&
      D.Code.is(Kind::Var, Kind::Function, Kind::Typedef) &&
      !D.Facts.isInMacro(D.Code) &&
      !D.Old.text().drop_front(D.Old.range().End).ltrim().starts_with(";"))
    return createStringError("the declaration does not end after " +
                             quoted(D.Old.slice(D.Old.range())) +
                             ", as Clang takes it to");
  if (!D.New) {
    if (IsCutShort)
      return createStringError("the argument of a macro cannot be removed");
    if (!IsAlone && Last == ";")
      Pieces.push_back({"", ";"});
    return Error::success();
  }
  const Term Root = D.New->root();
  if (!IsAlone && Root.role() != Role::Expr &&
      !Root.is(Kind::Var, Kind::ExprStmt, Kind::Variable) &&
      Root.kind() != D.Code.expanded().kind())
    return createStringError("statements cannot stand in place of " +
                             quoted(D.Old.textOf(D.Code)));
  if (keepBody(D))
    return Error::success();

  const TextToken &Own = D.TemplateText.tokens().back();
  const auto End = D.piecePast(Own.Where.End);
  if (IsEnded && Own.Text != ";" && endsWithSemicolon(*D.New))
    Pieces.insert(End, {"", ";"});
  else if (!IsEnded && !IsAlone && Own.Text == ";")
    Pieces.erase(End - 1);
  return Error::success();
}

} // namespace unify
