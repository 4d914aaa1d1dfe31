//===- Misreadings.cpp - New code that C++ takes for a declaration --------===//
//
// `T(x);` declares `x`, and `T x();` and `T x(U(y));` declare functions. The
// terms here are of the template or of code, as a variable leads from one to
// the other.
//
//===----------------------------------------------------------------------===//

#include "Rewrite/Keep/Keep.h"
#include "Rewrite/Syntax/Types.h"

using namespace llvm;

namespace unify {
namespace {

/// A template does not say which of its names are types, but the file may.
bool isType(const Draft &D, Term T) {
  // One that is more than a name has become `(T)(x)`.
  if (T.role() == Role::Type || !T.tree().isPattern())
    return T.role() == Role::Type && !isCompound(T, T.text());
  return T.isName() && D.Facts.isType(T.lastName().text());
}

SmallVector<Term> itemsOf(const Draft &D, Term List) {
  if (!List.tree().isPattern())
    return to_vector(List.subterms());
  SmallVector<Term> Result;
  for (const Term Item : D.New->items(D.New->resolve(List).alone())) {
    if (const Term Value = D.valueOf(Item); Value.isList())
      append_range(Result, Value.subterms());
    else
      Result.push_back(Value);
  }
  return Result;
}

/// Whether a declarator may go on after the first operand of \p T as \p T does.
bool extendsDeclarator(Term T) {
  return T.is(Kind::Call, Kind::Subscript) ||
         (T.is(Kind::Binary) && (T.text() == "=" || T.text() == ","));
}

/// `x`, `*x`, `x[1]` or `x()`.
bool isLikeDeclarator(const Draft &D, Term T) {
  while (T.is(Kind::Subscript) ||
         (T.is(Kind::Call) && itemsOf(D, T[1]).empty()) ||
         (T.is(Kind::Prefix) && (T.text() == "*" || T.text() == "&")))
    T = D.valueOf(T[0]);
  return T.isName() &&
         !is_contained({"this", "true", "false", "nullptr"}, T.text());
}

/// Whether \p T begins with `T(x)`, or for a parameter also with `T()`.
bool isLikeDeclaration(const Draft &D, Term T, bool AsParameter) {
  for (T = D.valueOf(T); extendsDeclarator(T); T = D.valueOf(T[0])) {
    if (T.tree().isPattern() && T.has(Parenthesized))
      return false;
    if (!T.is(Kind::Call))
      continue;
    const SmallVector<Term> Arguments = itemsOf(D, T[1]);
    if ((Arguments.empty() ? AsParameter
                           : Arguments.size() == 1 &&
                                 isLikeDeclarator(D, Arguments.front())) &&
        isType(D, D.valueOf(T[0])))
      return true;
  }
  return false;
}

/// The list in `T x(...)`, if \p T of the template is to be such a variable.
Term argumentsOf(const Draft &D, Term T) {
  if (T.is(Kind::Var))
    if (const Term Value = D.New->resolve(T.slot("initializer"));
        Value.is(Kind::Parens))
      return Value[0];
  // `T x($$$a)` reads as a function too.
  if (!T.is(Kind::Function) || !T.slot("result") ||
      any_of(D.Parts.Inner, [](const Alignment::Pair &P) {
        return P.InCode.is(Kind::Function, Kind::Lambda, Kind::Signature);
      }))
    return {};
  const SmallVector<Term> Items =
      D.New->items(D.New->resolve(T.slot("parameters")).alone());
  return !Items.empty() &&
                 all_of(Items, [](Term I) { return I.is(Kind::Variable); })
             ? T.slot("parameters")
             : Term();
}

void fitVariable(Draft &D, Term Variable, Term List) {
  const SmallVector<Term> Arguments = itemsOf(D, List);
  if (!all_of(Arguments, [&](Term T) { return isLikeDeclaration(D, T, true); }))
    return;
  const auto Open = D.pieceAfter(Variable.slot("name"));
  if (D.Result.Pieces.end() - Open < 2 || Open->Text != "(")
    return;
  if (Arguments.empty()) {
    D.respell(Variable);
    Open->Text = "{";
    Open[1].Text = "}";
    return;
  }
  D.respell(Variable);
  Piece &First = Open[1];
  const std::optional<ByteRange> Own = D.Old.rangeOf(Arguments.front());
  if (!Own || !First.Kept || Arguments.front().tree().isPattern())
    return D.parenthesize(D.New->items(D.New->resolve(List).alone()).front());
  // Only the first item of a run gets them.
  const ByteRange Rest{D.Old.balanced(*Own).End, First.Kept->End};
  First.Kept->End = Rest.Begin;
  if (Rest.Begin < Rest.End)
    D.Result.Pieces.insert(Open + 2, {"", "", Rest});
  const auto It = D.pieceAfter(Variable.slot("name")) + 1;
  D.Result.Pieces.insert(D.Result.Pieces.insert(It + 1, {"", ")"}) - 1,
                         {"", "("});
}

/// Whether a declaration could begin where the expression \p Code does.
bool beginsStatement(Term Code) {
  while (!Code.has(Parenthesized) && extendsDeclarator(Code.parent()) &&
         Code.parent()[0] == Code)
    Code = Code.parent();
  return !Code.has(Parenthesized) &&
         (Code.parent().is(Kind::ExprStmt) ||
          (Code.parent().is(Kind::For) && Code.parent().slot("init") == Code));
}

/// Whether \p Code is in `T x(...)`, with only calls beside it: other fixes may
/// make those look like parameters too.
bool mayBeParameter(Term Code) {
  const Term List = Code.parent();
  return !Code.has(Parenthesized) && List.parent().is(Kind::Parens) &&
         List.parent().parent().is(Kind::Var) &&
         all_of(List.subterms(), [&](Term T) {
           return T == Code || T.is(Kind::Call) || T.kind() == Code.kind();
         });
}

} // namespace

Error avoidMisreading(Draft &D) {
  if (!D.New || D.Code.tree().Lang != Language::Cxx)
    return Error::success();
  // The pattern `T x($$$a)` finds both.
  if (D.Parts.Root.is(Kind::Var) && D.New->root().is(Kind::Function) &&
      any_of(D.Matched.readings(), [](Term T) { return T.is(Kind::Function); }))
    return createStringError(
        "the template would make a function of a variable");
  for (const Placed &P : D.New->terms()) {
    const bool IsStatement =
        P.Parent ? P.isIn(Kind::ExprStmt)
                 : isStatement(D.Code) || beginsStatement(D.Code);
    const bool IsArgument = !P.Parent && mayBeParameter(D.Code);
    // Only a declaration says `enum class`.
    if (P.Self.is(Kind::Tagged) && P.Self.text().starts_with("enum ")) {
      D.respell(P.Self);
      D.Result.Pieces.erase(D.pieceOf(P.Self) + 1);
    } else if (const Term List = argumentsOf(D, P.Self)) {
      fitVariable(D, P.Self, List);
    } else if ((IsStatement || IsArgument) &&
               isLikeDeclaration(D, P.Self, IsArgument)) {
      D.parenthesize(P.Self);
    }
  }
  return Error::success();
}

} // namespace unify
