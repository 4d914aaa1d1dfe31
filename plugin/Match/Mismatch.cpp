//===- Mismatch.cpp - Why a pattern does not match ------------------------===//

#include "Match/Mismatch.h"

#include "Match/Matcher.h"
#include "Match/Theory.h"

using namespace llvm;

namespace unify {
namespace {

/// Whether \p T is within the TYPE of a pattern's `${x: TYPE}`.
bool isInType(Term T) {
  for (; T.tree().isPattern() && T; T = T.parent())
    if (T.parent().is(Kind::Typed) && T.parent()[1].id() == T.id())
      return true;
  return false;
}

/// The theory of a search, which also notes where the unifier fails.
class Tracer : public Theory {
public:
  using Theory::Theory;

  std::optional<VarRef> getVar(const Term &T) {
    if (T.is(Kind::Variable) && !enter(T))
      reach(T, {});
    return Theory::getVar(T);
  }

  Reduction reduce(Term A, Term B, unsigned Way, Equations<Term> &Out) {
    if (!A.tree().isPattern() && B.tree().isPattern())
      std::swap(A, B);
    if (A.tree().isPattern() && !enter(A))
      reach(A, B);
    // The outermost pair is the one to show for a repeated variable.
    else if (!Now.CodePart && !A.tree().isPattern())
      Now = {Now.Offset, A, B, Now.PatternPart, B};
    if (A.is(Kind::Typed))
      LastTyped = Now;
    const Reduction Result = Theory::reduce(A, B, Way, Out);
    if (Result.Possible || Way != 0)
      return Result;
    const bool IsOfType = InTyped && LastTyped.PatternPart &&
                          (isInType(A) || A.has(Deduced) || B.has(Deduced));
    const Mismatch &Failure = IsOfType ? LastTyped : Now;
    if (!Farthest || Failure.Offset > Farthest->Offset)
      Farthest = Failure;
    return Result;
  }

  std::optional<Mismatch> Farthest;

private:
  /// Notes that the unifier is at \p Part, and says whether that is in a type.
  bool enter(Term Part) { return InTyped = isInType(Part); }

  void reach(Term Part, Term Code) {
    if (Code != Term() && Code.has(Deduced))
      return;
    uint32_t Offset = Now.Offset;
    if (Part.span())
      Offset = Part.span().Begin;
    else if (Part.isRun() && Part.node().Where)
      Offset = Part.node().Where.End;
    Now = {Offset, Part, Code, Part, Code};
  }

  Mismatch Now, LastTyped;
  bool InTyped = false;
};

bool isNothing(Term T) {
  return T.is(Kind::None) ||
         (T.is(Kind::List, Kind::Items, Kind::Set) && T.size() == 0);
}

Term firstOf(Term T) {
  return T.is(Kind::List, Kind::Items, Kind::Set) ? T[0] : T;
}

} // namespace

std::optional<Mismatch> findMismatch(Term Reading, Term Code,
                                     AliasTable Aliases) {
  Tracer Domain(Aliases);
  if (Reading.is(Kind::Items))
    Domain.OpenEnd = Reading.dropFront(Reading.size());
  Unifier<Tracer> Solver(Domain);
  Solver.limitSteps(MaxMatchSteps);
  if (Solver.solve(Reading, Code, [] { return true; }))
    return std::nullopt;
  return Domain.Farthest.value_or(Mismatch{0, Reading, Code, Reading, Code});
}

std::string describe(const Mismatch &M, function_ref<std::string(Term)> Text) {
  const auto Quote = [&](Term T) { return "`" + Text(T) + "`"; };
  if (M.Wanted.is(Kind::Typed)) {
    if (M.Found.role() != Role::Expr || !M.Found.typeInfo())
      return Quote(M.Found) + " is not an expression whose type is known";
    return Quote(M.Found) + " is " + Quote(M.Found.bareType()) + ", not " +
           Quote(M.Wanted[1]);
  }
  if (!M.Wanted.tree().isPattern()) {
    const std::string Head = Quote(M.PatternPart) + " is " + Quote(M.Wanted);
    return Text(M.Wanted) == Text(M.Found)
               ? Head + ", and this " + Quote(M.Found) +
                     " is another declaration"
               : Head + " already, so it cannot be " + Quote(M.Found);
  }
  if (isNothing(M.Wanted))
    return "the code has " + Quote(firstOf(M.Found)) +
           " where the pattern has nothing";
  if (isNothing(M.Found))
    return "the code has nothing where the pattern has " +
           Quote(firstOf(M.Wanted));
  std::string Found = Quote(M.Found), Wanted = Quote(M.Wanted);
  if (M.Found.kind() != M.Wanted.kind() && !M.Wanted.is(Kind::AtLeast) &&
      !M.Wanted.lastName()) {
    Found += " (" + info(M.Found.kind()).Name.str() + ")";
    Wanted += " (" + info(M.Wanted.kind()).Name.str() + ")";
  }
  return "the code has " + Found + " where the pattern has " + Wanted;
}

} // namespace unify
