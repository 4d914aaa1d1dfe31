//===- Constants.cpp - Literals, and the values of expressions ------------===//

#include "Lower/Syntax/Lowering.h"

#include "Term/Spelling.h"

using namespace clang;

namespace unify {
namespace {

std::string stringText(const StringLiteral *E) {
  SmallVector<uint32_t, 64> Units;
  for (unsigned I = 0; I != E->getLength(); ++I) {
    const uint32_t Unit = E->getCodeUnit(I);
    const bool EndsPair = E->getCharByteWidth() == 2 &&
                          (Unit & 0xfc00) == 0xdc00 && !Units.empty() &&
                          (Units.back() & 0xfffffc00) == 0xd800;
    Units.push_back(EndsPair
                        ? 0x10000 + ((Units.pop_back_val() & 0x3ff) << 10) +
                              (Unit & 0x3ff)
                        : Unit);
  }
  const char *Prefix = E->isWide()    ? "L"
                       : E->isUTF8()  ? "u8"
                       : E->isUTF16() ? "u"
                       : E->isUTF32() ? "U"
                                      : "";
  return quoteLiteral(Prefix, '"', Units);
}

std::string characterText(const CharacterLiteral *E) {
  static constexpr StringRef Prefixes[] = {"", "L", "u8", "u", "U"};
  const StringRef Prefix = Prefixes[static_cast<unsigned>(E->getKind())];
  uint32_t Value = E->getValue();
  if (!Prefix.empty())
    return quoteLiteral(Prefix, '\'', Value);
  // One character may be sign-extended, and several are packed.
  SmallVector<uint32_t> Units;
  Value = Value >= 0xffffff80 ? Value & 0xff : Value;
  do
    Units.insert(Units.begin(), Value & 0xff);
  while ((Value >>= 8) != 0);
  return quoteLiteral("", '\'', Units);
}

} // namespace

/// Asks Clang for the value of what may well have one. Each such call walks the
/// whole expression, hence the limit on height.
void Lowering::evaluate(NodeId Id, const Expr *E) {
  constexpr unsigned MaxHeight = 64;
  const QualType Type = E->getType();
  if (E->isValueDependent() || E->containsErrors())
    return;
  if (const auto *Cast = dyn_cast<ExplicitCastExpr>(E);
      Cast && Cast->getCastKind() == CK_NullToPointer &&
      !Out[Id].has(SideEffects))
    flag(Id, Constant);
  if (!Type->isIntegralOrEnumerationType() && !Type->isRealFloatingType())
    return;
  const Term T = Out[Id];
  unsigned Height = 0;
  if (const auto *Reference = dyn_cast<DeclRefExpr>(E)) {
    if (!isa<EnumConstantDecl>(Reference->getDecl()) &&
        !Type.isConstQualified())
      return;
  } else if (!T.is(Kind::Query)) {
    const auto *Call = dyn_cast<CallExpr>(E);
    const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
    if (T.is(Kind::Member, Kind::StmtExpr, Kind::Subscript) ||
        (Call &&
         !(Callee && (Callee->isConstexpr() || Callee->getBuiltinID()))))
      return;
    for (const Term Operand : (T.is(Kind::Call) ? T[1] : T).subterms()) {
      if (Operand.role() == Role::Expr && !Operand.has(Constant) &&
          !isa<OffsetOfExpr>(E))
        return;
      Height = std::max(Height, ConstantHeights.lookup(Operand.id()) + 1);
    }
  }
  Expr::EvalResult Result;
  if (Height > MaxHeight || !E->EvaluateAsRValue(Result, Context) ||
      Result.HasSideEffects)
    return;
  Out.edit(Id).Flags = (T.node().Flags | Constant) & ~SideEffects;
  if (Height != 0)
    ConstantHeights[Id] = Height;
  if (!Result.Val.isInt())
    return;
  if (const llvm::APSInt Value = Result.Val.getInt().extOrTrunc(64);
      llvm::APSInt::isSameValue(Value, Result.Val.getInt())) {
    Out.Constants.push({Value.getZExtValue(), Id, Value.isSigned()});
  }
}

NodeId Lowering::numberToken(Loc At) {
  const std::string Spelling = spellingAt(At);
  const Number Value =
      readNumber(Spelling).value_or(Number{Kind::Floating, Spelling, ""});
  const NodeId Id = make(Value.TheKind, {}, {At, At}, Value.Value);
  return Value.Suffix.empty()
             ? Id
             : make(Kind::Suffixed, part(Id), {At}, Value.Suffix);
}

NodeId Lowering::literal(const Expr *E) {
  const Tokens Own{E->getBeginLoc(), E->getEndLoc()};
  if (const auto *Integer = dyn_cast<IntegerLiteral>(E)) {
    SmallString<24> Digits;
    Integer->getValue().toStringUnsigned(Digits);
    return make(Kind::Integer, {}, Own, Digits);
  }
  if (const auto *String = dyn_cast<StringLiteral>(E))
    return make(Kind::String, {}, Own, stringText(String));
  if (const auto *Character = dyn_cast<CharacterLiteral>(E))
    return make(Kind::Character, {}, Own, characterText(Character));
  if (const auto *Boolean = dyn_cast<CXXBoolLiteralExpr>(E))
    return word(Boolean->getValue() ? "true" : "false", Own.Anchor);
  if (const auto *Predefined = dyn_cast<PredefinedExpr>(E))
    return word(Predefined->getIdentKindName(), Own.Anchor);
  if (isa<CXXNullPtrLiteralExpr, GNUNullExpr>(E))
    return flag(word(isa<GNUNullExpr>(E) ? "__null" : "nullptr", Own.Anchor),
                Constant);
  if (isa<CXXThisExpr>(E))
    return word("this", Own.Anchor);
  const auto *Suffixed = dyn_cast<UserDefinedLiteral>(E);
  if (Suffixed &&
      Suffixed->getLiteralOperatorKind() >= UserDefinedLiteral::LOK_String)
    return make(Kind::Suffixed, part(expression(Suffixed->getCookedLiteral())),
                Own, Suffixed->getUDSuffix()->getName());
  return numberToken(Own.Anchor);
}

} // namespace unify
