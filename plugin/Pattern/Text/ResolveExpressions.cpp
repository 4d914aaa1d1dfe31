//===- ResolveExpressions.cpp - The types of expressions ------------------===//

#include "Pattern/Text/Resolver.h"

#include "Term/Print/Precedence.h"
#include "Term/Spelling.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {

TypeId Resolver::truth() {
  return Types.builtin(Out.Lang == Language::C ? "int" : "bool");
}

/// Whether an operator on it is surely the built-in one.
bool Resolver::isPlain(TypeId Type) const {
  return Out.Lang == Language::C ||
         (Types.traits(Type) & (IsInteger | IsFloating | IsPointer | IsArray));
}

TypeId Resolver::name(Term T) {
  const Entity Found = lookUp(T);
  if (Found.Is == Entity::Type || (!Found && standardType(T))) {
    Out.as(Role::Type, T.id());
    return namedType(T);
  }
  if (!Found && (T.text() == "true" || T.text() == "false"))
    return flag(T, Constant), truth();
  if (!Found && T.text() == "this")
    return Types.pointer(Names.currentClass());
  const uint32_t Flags = Out.Symbols[Found.Symbol].Flags;
  if (!(Flags & (IsFunction | IsEnumerator)))
    flag(T, LValue);
  if ((Flags & IsMacroParameter) || (Out.Types[Found.Of].Traits & IsVolatile))
    flag(T, SideEffects);
  return T.is(Kind::TemplateId) ? 0 : Types.withoutReference(Found.Of);
}

TypeId Resolver::literal(Term T) {
  flag(T, Constant);
  const StringRef Text = File.textOf(T.span());
  if (T.is(Kind::Floating))
    return Types.builtin(Text.ends_with_insensitive("f")   ? "float"
                         : Text.ends_with_insensitive("l") ? "long double"
                                                           : "double");
  if (T.is(Kind::Character))
    return Text[0] != '\''
               ? 0
               : Types.builtin(Out.Lang == Language::C ? "int" : "char");
  if (T.is(Kind::String)) {
    const StringRef Value = T.text();
    const std::string Size =
        Value.contains('\\') ? "" : utostr(Value.size() - 1);
    return Value[0] != '"'
               ? 0
               : Types.array(Types.qualified(
                                 Types.builtin("char"),
                                 Out.Lang == Language::C ? 0 : ConstQualifier),
                             Size);
  }
  uint64_t Value = 0;
  if (T.text().getAsInteger(10, Value))
    return 0;
  const std::string Suffix = Text.drop_front(Text.rtrim("uUlL").size()).lower();
  const bool IsUnsigned = is_contained(Suffix, 'u');
  const bool IsDecimal = Text[0] != '0';
  const size_t Longs = count(Suffix, 'l');
  const bool IsLong =
      Longs != 0 || !isUIntN(IsUnsigned || !IsDecimal ? 32 : 31, Value);
  const bool Overflows = !isUIntN(IsLong ? 63 : 31, Value);
  return Types.builtin((IsUnsigned || Overflows ? "unsigned " : "") +
                       std::string(Longs == 2 ? "long long"
                                   : IsLong   ? "long"
                                              : "int"));
}

TypeId Resolver::member(Term T) {
  TypeId Class = visit(T[0]);
  if (T.text() == "->")
    Class = Types.element(Class);
  makePart(T[1]);
  flag(T, LValue);
  if (Class == 0 || !T[1].is(Kind::Name))
    return 0;
  const Entity Found = Names.findMember(Class, T[1]);
  bind(T[1], Found.Symbol);
  return Types.withoutReference(Found.Of);
}

TypeId Resolver::unary(Term T) {
  const TypeId Operand = visit(T[0]);
  const StringRef Operator = T.text();
  const bool Changes = Operator == "++" || Operator == "--";
  if (Changes || Operator.contains("delete") || Operator.starts_with("co_"))
    flag(T, SideEffects);
  if (Operator == "&")
    return Types.pointer(Operand);
  if (Operator == "*")
    return flag(T, LValue), Types.element(Operand);
  if (!isPlain(Operand))
    return 0;
  if (Operator == "!")
    return truth();
  return Changes ? Types.bare(Operand) : Types.common(Operand, Operand);
}

TypeId Resolver::binary(Term T) {
  const TypeId Left = visit(T[0]), Right = visit(T[1]);
  const Precedence Level = precedenceOf(T);
  const StringRef Operator = T.text();
  if (Level == Precedence::Assignment)
    return flag(T, SideEffects), Left;
  if (Level == Precedence::Comma)
    return Right;
  if (!isPlain(Left) || !isPlain(Right))
    return 0;
  if (is_contained({"==", "!=", "<", "<=", ">", ">=", "&&", "||"}, Operator))
    return truth();
  if (Operator == "<<" || Operator == ">>")
    return Types.common(Left, Left);
  const auto Points = [&](TypeId Type) { return Types.element(Type) != 0; };
  if (Operator == "-" && Points(Left) && !(Types.traits(Right) & IsInteger))
    return Points(Right) ? Standard["ptrdiff_t"] : 0;
  if (Points(Left) || Points(Right))
    return Types.decayed(Points(Left) ? Left : Right);
  return Types.common(Left, Right);
}

TypeId Resolver::call(Term T) {
  const TypeId Callee = visit(T[0]);
  visit(T[1]);
  if (T[0].role() == Role::Type)
    return Callee;
  flag(T, SideEffects);
  Term Function = Types.shape(Callee);
  if (Function.is(Kind::Pointer))
    Function = Types.shape(Types.element(Callee));
  return Function.is(Kind::Signature)
             ? Types.withoutReference(Function[0].node().Type)
             : 0;
}

TypeId Resolver::expression(Term T) {
  switch (T.kind()) {
  case Kind::Name:
  case Kind::Qualified:
  case Kind::TemplateId:
    return name(T);
  case Kind::Integer:
  case Kind::Floating:
  case Kind::Character:
  case Kind::String:
    return literal(T);
  case Kind::Member:
    return member(T);
  case Kind::Prefix:
  case Kind::Postfix:
    return unary(T);
  case Kind::Binary:
    return binary(T);
  case Kind::Call:
    return call(T);
  case Kind::Subscript:
    visitSubterms(T);
    flag(T, LValue);
    return Types.element(T[0].node().Type);
  case Kind::Cast:
  case Kind::NamedCast:
  case Kind::Construct: {
    const TypeId To = type(T[0]);
    visit(T[1]);
    return Types.withoutReference(To);
  }
  case Kind::New: {
    const TypeId Made = type(T[1]);
    visitSubterms(T);
    flag(T, SideEffects);
    return T[1].is(Kind::Array) ? Types.decayed(Made) : Types.pointer(Made);
  }
  case Kind::Conditional: {
    visitSubterms(T);
    const TypeId Then = Types.decayed(T[1].node().Type);
    const TypeId Else = Types.decayed(T[2].node().Type);
    const TypeId Number = Types.common(Then, Else);
    return Number                                                       ? Number
           : Out.Types[Then].Fingerprint == Out.Types[Else].Fingerprint ? Then
                                                                        : 0;
  }
  case Kind::Query: {
    const SaveAndRestore Within(IsUnevaluated, true);
    visit(T[0]);
    return T.text().starts_with("sizeof") || T.text() == "alignof"
               ? Types.builtin("unsigned long")
               : 0;
  }
  case Kind::Throw:
  case Kind::Asm:
    flag(T, SideEffects);
    [[fallthrough]];
  default:
    visitSubterms(T);
    return 0;
  }
}

} // namespace unify
