//===- Theory.h - When two terms are the same -------------------*- C++ -*-===//
//
// The domain that adapts our terms to the generic unifier. Either side may be a
// pattern or code. A pattern may leave things out; two pieces of code, which
// meet through a repeated variable, must be alike throughout.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_MATCH_THEORY_H
#define UNIFY_MATCH_THEORY_H

#include "Term/TreeBuilder.h"
#include "Term/TypeAliases.h"

#include "unify/Unifier.h"

#include <memory>

namespace unify {

class Theory {
public:
  using Term = unify::Term;

  explicit Theory(AliasTable Aliases = {}) : Aliases(Aliases) {}

  /// Terms that these two make live as long as the theory.
  Term toTerm(VarRef Var);
  Term withSubterms(const Term &T, std::span<const Term> Subterms);

  std::optional<VarRef> getVar(const Term &T) const {
    if (T.is(Kind::Variable))
      return VarRef{static_cast<int>(T.node().Type) + T.level(), T.text()};
    return SolveTemplates ? typeParameter(T) : std::nullopt;
  }
  static Term subterms(const Term &T) { return T; }
  static Term identity(const Term &T) { return T; }
  static bool sameKind(const Term &A, const Term &B) {
    return A.kind() == B.kind() && A.text() == B.text();
  }
  bool isGround(const Term &T) const {
    return !SolveTemplates && !T.tree().isPattern();
  }
  bool canBind(const Term &Variable, const Term &Value) const;
  Reduction reduce(Term A, Term B, unsigned Way, Equations<Term> &Out);

  /// The equation by which a solution takes for true what text cannot tell. It
  /// binds a variable that is named \p Question, so backtracking takes it back.
  std::pair<Term, Term> assume(const llvm::Twine &Question);
  static bool isAssumption(int Level) { return Level >= FirstAssumption; }
  bool hasAssumed() const { return Assumptions != 0; }

  /// Makes type parameters variables, each at a negative level of its own.
  bool SolveTemplates = false;
  /// The end of a sequence that need not reach the end of its block, and the
  /// items that were left when it was last met.
  Term OpenEnd, Unmatched;

private:
  class Ways;
  /// Levels that no helper reaches.
  static constexpr int FirstTwin = 1 << 29, FirstAssumption = 1 << 30;

  static std::optional<VarRef> typeParameter(const Term &T);
  TreeBuilder &scratch();

  bool reduceWrappers(Term A, Term B, Ways &W);
  bool reduceLoose(Term A, Term B, Ways &W);
  void offerUndecided(Term A, Term B, Ways &W);
  bool reduceTypes(Term A, Term B, Ways &W);
  void reduceLists(Term A, Term B, Ways &W);
  void reduceRun(Term A, Term B, Ways &W) const;
  void reduceRest(Term A, Term B, Ways &W);
  static void reduceMacro(Term A, Term B, Ways &W);
  static void reduceSet(Term A, Term B, Ways &W);
  void reduceName(Term Pattern, Term B, Ways &W);
  void pairLocals(Term A, Term B, Ways &W);
  bool reduceNamesOfCode(Term A, Term B, Ways &W);
  AliasTable aliasesOf(Term Name);
  bool isTypedefOf(Term Name, Term Type);
  bool leadsTo(Term Name, Term Code);
  bool isOpenEnd(Term End) const;
  llvm::ArrayRef<Term> unfold(Term List);

  AliasTable Aliases;
  std::unordered_map<Term, AliasTable> AliasesByName;
  std::unordered_map<Term, std::vector<Term>> Unfolded;
  /// From the end of an unfolded list to that of the list it was made of.
  std::unordered_map<Term, Term> Ends;
  /// See pairLocals.
  llvm::DenseMap<std::pair<const Symbol *, const Symbol *>, Term> Twins;
  Term Nothing;
  std::unique_ptr<TreeBuilder> Scratch;
  int Assumptions = 0;
};

} // namespace unify

#endif // UNIFY_MATCH_THEORY_H
