//===- Value.cpp - Comparing constants ------------------------------------===//

#include "Match/Conditions/Value.h"

#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;

namespace unify {
namespace {

/// A quadruple holds every 64-bit integer and every double.
using Number = APFloat;
constexpr APFloat::roundingMode Nearest = APFloat::rmNearestTiesToEven;

Number fromInteger(const APSInt &Value) {
  Number N(APFloat::IEEEquad());
  N.convertFromAPInt(Value, Value.isSigned(), Nearest);
  return N;
}

Number fromBool(bool Value) { return fromInteger(APSInt::get(Value)); }

std::optional<APSInt> toInteger(const Number &N) {
  APSInt Value(128, /*isUnsigned=*/false);
  bool Exact = false;
  N.convertToInteger(Value, APFloat::rmTowardZero, &Exact);
  return Exact ? std::optional(Value) : std::nullopt;
}

std::optional<Number> ofLiteral(Term T) {
  if (T.is(Kind::Name)) {
    if (is_contained({"true", "false", "nullptr", "__null"}, T.text()))
      return fromBool(T.text() == "true");
    return std::nullopt;
  }
  if (T.is(Kind::Character) && T.text().size() == 1)
    return fromInteger(APSInt::get(T.text().front()));
  Number N(APFloat::IEEEquad());
  if (!T.is(Kind::Integer, Kind::Floating) ||
      errorToBool(N.convertFromString(T.text(), Nearest).takeError()))
    return std::nullopt;
  return N;
}

std::optional<Number> ofCode(Term Code) {
  bool Negated = false, Cast = false;
  for (Term T = Code.expanded(); !T.isRun(); T = T.slot("operand").expanded()) {
    const std::optional<APSInt> Known = T.constant();
    if (std::optional<Number> N = Known ? fromInteger(*Known) : ofLiteral(T)) {
      // A cast keeps a null pointer, but may change any other number.
      if (Cast && !N->isZero())
        break;
      return Negated ? -*N : *N;
    }
    if (T.is(Kind::Prefix) && T.text() == "-")
      Negated = !Negated;
    else if (T.is(Kind::Cast, Kind::NamedCast))
      Cast = true;
    else
      break;
  }
  return std::nullopt;
}

std::optional<bool> compare(StringRef Op, const Number &A, const Number &B) {
  return StringSwitch<std::optional<bool>>(Op)
      .Case("==", A == B)
      .Case("!=", A != B)
      .Case("<", A < B)
      .Case("<=", A <= B)
      .Case(">", A > B)
      .Case(">=", A >= B)
      .Case("&&", !A.isZero() && !B.isZero())
      .Case("||", !A.isZero() || !B.isZero())
      .Default(std::nullopt);
}

std::optional<Number> calculate(StringRef Op, const Number &A,
                                const Number &B) {
  if (const std::optional<bool> Truth = compare(Op, A, B))
    return fromBool(*Truth);
  if (Op == "+" || Op == "-")
    return Op == "+" ? A + B : A - B;
  if (Op == "*")
    return A * B;
  if ((Op == "/" || Op == "%") && B.isZero())
    return std::nullopt;
  const std::optional<APSInt> I = toInteger(A), J = toInteger(B);
  if (!I || !J)
    return Op == "/" ? std::optional(A / B) : std::nullopt;
  if (Op == "<<" || Op == ">>") {
    if (J->isNegative() || *J > 127)
      return std::nullopt;
    const int Shift = static_cast<int>(J->getExtValue());
    return Op == "<<" ? scalbn(A, Shift, Nearest) : fromInteger(*I >> Shift);
  }
  if (Op == "/" || Op == "%")
    return fromInteger(Op == "/" ? *I / *J : *I % *J);
  if (Op == "^")
    return fromInteger(*I ^ *J);
  return fromInteger(Op == "&" ? *I & *J : *I | *J);
}

/// Whether a comparison can compute \p T from its subterms.
bool isOperation(Term T) {
  if (T.is(Kind::Prefix))
    return is_contained({"-", "+", "!"}, T.text());
  return T.is(Kind::Binary) &&
         is_contained({"==", "!=", "<", "<=", ">", ">=", "&&", "||", "+", "-",
                       "*", "/", "%", "<<", ">>", "&", "|", "^"},
                      T.text());
}

/// The first part of \p T that is no arithmetic, or None.
Term firstFault(Term T) {
  if (T.is(Kind::Variable, Kind::Wildcard) || ofLiteral(T))
    return T.at(0);
  if (T.is(Kind::Choice))
    return all_of(T.subterms(), firstFault) ? firstFault(T[0]) : T.at(0);
  if (!isOperation(T))
    return T;
  for (const Term Operand : T.subterms())
    if (const Term Fault = firstFault(Operand))
      return Fault;
  return T.at(0);
}

std::optional<Number> evaluate(Term T, const Number &Subject,
                               VariableLookup Lookup) {
  if (T.is(Kind::Wildcard))
    return Subject;
  if (T.is(Kind::Variable)) {
    const std::optional<Term> Code = Lookup(T.text());
    return Code ? ofCode(*Code) : std::nullopt;
  }
  if (T.is(Kind::Choice))
    return evaluate(*find_if_not(T.subterms(), firstFault), Subject, Lookup);
  if (!isOperation(T))
    return ofLiteral(T);
  std::optional<Number> A = evaluate(T[0], Subject, Lookup);
  if (!A || (T.is(Kind::Prefix) && T.text() == "+"))
    return A;
  if (T.is(Kind::Prefix))
    return T.text() == "-" ? -*A : fromBool(A->isZero());
  const std::optional<Number> B = evaluate(T[1], Subject, Lookup);
  return B ? calculate(T.text(), *A, *B) : std::nullopt;
}

bool satisfies(const Pattern &Comparison, const Number &Subject,
               VariableLookup Lookup) {
  const std::optional<Number> N = evaluate(Comparison.root(), Subject, Lookup);
  return N && !N->isZero();
}

} // namespace

Expected<Pattern> parseComparison(StringRef Text) {
  // Longer ones could nest more deeply than evaluate may recurse.
  constexpr size_t MaxBytes = 1000;
  const auto Fault = [&](std::string Message, size_t Offset) {
    return make_error<PatternError>(std::move(Message), Text.str(),
                                    std::min(Offset, Text.size()));
  };
  if (Text.size() > MaxBytes)
    return Fault("a comparison may have at most 1000 bytes", 0);

  const StringRef Bare = Text.ltrim();
  StringRef Before, After;
  if (Bare.starts_with("<") || Bare.starts_with(">") ||
      Bare.starts_with("==") || Bare.starts_with("!="))
    Before = "$_ ";
  else if (!Text.contains("$_"))
    std::tie(Before, After) = std::pair("$_ == (", ")");
  const auto Unshifted = [&](size_t Offset) {
    return Offset - std::min(Offset, Before.size());
  };

  Expected<Pattern> Parsed = Pattern::parse((Before + Text + After).str());
  if (!Parsed)
    return handleErrors(Parsed.takeError(), [&](const PatternError &E) {
      return Fault(E.Message, Unshifted(E.Offset));
    });
  if (const Term Bad = firstFault(Parsed->root()))
    return Fault("expected a comparison of numbers and variables, as in "
                 "\"> 0\" or \"<= $n\"",
                 Bad.span() ? Unshifted(Bad.span().Begin - 1) : 0);
  return Parsed;
}

bool hasValue(Term Code) { return ofCode(Code).has_value(); }

bool valueSatisfies(const Pattern &Comparison, Term Code,
                    VariableLookup Lookup) {
  const std::optional<Number> Subject = ofCode(Code);
  return Subject && satisfies(Comparison, *Subject, Lookup);
}

bool numberSatisfies(const Pattern &Comparison, int64_t Subject,
                     VariableLookup Lookup) {
  return satisfies(Comparison, fromInteger(APSInt::get(Subject)), Lookup);
}

} // namespace unify
