//===- LostSpellings.cpp - Suffixes and scopes that meant something -------===//

#include "Rewrite/Check/Check.h"
#include "Rewrite/Syntax/Names.h"

using namespace llvm;

namespace unify {
namespace {

/// The same for `UL` and `lu`.
std::string suffixOf(const Passage &Text, Term Number) {
  const std::string Lower = Text.textOf(Number).lower();
  StringRef Rest = Lower;
  if (Rest.consume_front("0x"))
    Rest = Rest.ltrim("0123456789abcdef.'");
  else
    Rest.consume_front("0b");
  std::string Suffix = Rest.ltrim("0123456789.'ep+-").str();
  llvm::sort(Suffix);
  return Suffix;
}

uint32_t traitsOf(Term T) { return T.typeInfo() ? T.typeInfo()->Traits : 0; }

bool isSigned(Term T) {
  return (traitsOf(T) & (IsInteger | IsUnsigned)) == IsInteger;
}

bool templateHas(const Draft &D, function_ref<bool(Term)> Is) {
  return any_of(D.New->terms(), [&](const Placed &P) { return Is(P.Self); });
}

/// Whether \p Result has its type from its operand \p Other in any case.
bool takesTypeFrom(Term Result, Term Other) {
  return Result.typeInfo() && Other.typeInfo() && !isNumber(Other) &&
         Result.typeInfo()->Bare == Other.typeInfo()->Bare;
}

bool mattersInBinary(const Draft &D, Term Operand, Term Parent) {
  const Term Other = Parent[Operand == Parent[0] ? 1 : 0];
  const bool MakesUnsigned =
      (traitsOf(Operand) & IsUnsigned) && isSigned(Other);
  switch (precedenceOf(Parent)) {
  case Precedence::LogicalOr:
  case Precedence::LogicalAnd:
  case Precedence::Equality:
    return false;
  case Precedence::Relational:
  case Precedence::Spaceship:
    return MakesUnsigned;
  case Precedence::Assignment:
    return MakesUnsigned && (Parent.text() == "/=" || Parent.text() == "%=");
  case Precedence::Shift:
    return Operand == Parent[0];
  default:
    // A `2.0` of the template's would make a double of a float.
    return !takesTypeFrom(Parent, Other) ||
           ((traitsOf(Operand) & IsFloating) &&
            templateHas(D, [](Term T) { return T.is(Kind::Floating); }));
  }
}

/// The type of an argument can choose the function, and so its result.
bool mattersInCall(const Draft &D, Term Argument, Term Call) {
  if (!D.Code.span().contains(Call.span()))
    return true;
  if (Call.tree().Lang == Language::C)
    return false;
  return templateHas(D, isNumber) ||
         (Call.type() == Argument.type() &&
          none_of(Argument.parent().subterms(),
                  [&](Term Other) { return takesTypeFrom(Call, Other); }));
}

bool typeMatters(const Draft &D, Term T) {
  while (T.parent().is(Kind::Macro) ||
         (T.parent().is(Kind::Prefix) && T.parent().text() == "-" &&
          !(traitsOf(T) & IsUnsigned)))
    T = T.parent();
  const Term Parent =
      T.parent().is(Kind::List) ? T.parent().parent() : T.parent();
  switch (Parent.kind()) {
  case Kind::Binary:
    return mattersInBinary(D, T, Parent);
  case Kind::Call:
    return mattersInCall(D, T, Parent);
  case Kind::Conditional:
    return T != Parent[0] &&
           !takesTypeFrom(Parent, Parent[T == Parent[1] ? 2 : 1]);
  case Kind::Prefix:
    return Parent.text() != "!";
  case Kind::Var:
    return walk(Parent.slot("type"), [](Term Part) {
      return Part.text().contains("auto") ? Walk::Stop : Walk::Enter;
    });
  case Kind::Generic:
  case Kind::Query:
    return true;
  default:
    // It is converted to a type that is given, or only its value counts.
    return false;
  }
}

/// Whether \p Number, which the draft does not keep, has another suffix than in
/// the pattern, and the code around it may depend on that.
bool losesType(const Draft &D, const Alignment::Pair &Number) {
  const Term Code = Number.InCode;
  const std::string Suffix = suffixOf(D.Old, Code);
  return Suffix != suffixOf(D.PatternText, Number.InPattern) &&
         !templateHas(D,
                      [&](Term T) {
                        return T.kind() == Code.kind() &&
                               suffixOf(D.TemplateText, T) == Suffix &&
                               T.text() == Code.text();
                      }) &&
         typeMatters(D, Code);
}

bool isKept(const Draft &D, Term Code) {
  const std::optional<ByteRange> Range = D.Old.rangeOf(Code);
  return !Range || D.keeps(*Range) ||
         any_of(D.Result.Pieces, [&](const Piece &P) {
           return P.Kept && D.Old.slice(*P.Kept) == D.Old.slice(*Range);
         });
}

/// Whether \p Name is `Class::function`, or may be once its scope is known.
bool namesMemberFunction(Term Name) {
  while (Name.is(Kind::TemplateId))
    Name = Name[0];
  return Name.is(Kind::Qualified) && Name.role() != Role::Type &&
         (Name[0].role() == Role::Type || Name[0].typeInfo() ||
          Name[0].is(Kind::TemplateId)) &&
         (hasFlag(Name, IsFunction) || !hasFlag(Name, Resolved));
}

/// A new name needs no scope of the old one's, unless that chose a member.
bool needsScope(const Draft &D, const Alignment::Pair &Leaf) {
  return roleOfName(Leaf.InCode) != NameRole::Free ||
         hasFlag(Leaf.InCode, IsField) || namesMemberFunction(Leaf.InCode) ||
         any_of(D.New->terms(), [&](const Placed &P) {
           return takesSpelling(P) && P.Self.is(Kind::Name) &&
                  P.Self.text() == Leaf.InPattern.text() &&
                  isUsedAs(P, NameRole::Free);
         });
}

} // namespace

Error checkSpellings(Draft &D) {
  if (!D.New)
    return Error::success();
  for (const Alignment::Pair &Leaf : D.Parts.Leaves) {
    if (isKept(D, Leaf.InCode))
      continue;
    if (const std::optional<ByteRange> Scope = D.Old.scopeOf(Leaf.InCode);
        Scope && Leaf.InPattern.is(Kind::Name) && !D.keeps(*Scope) &&
        D.Result.Where.contains(*Scope) && needsScope(D, Leaf))
      return wouldLose(D.Old.slice(*Scope));
    if (isNumber(Leaf.InCode) && losesType(D, Leaf))
      D.doubt("it would lose the type of " + quoted(D.Old.textOf(Leaf.InCode)));
  }
  return Error::success();
}

} // namespace unify
