//===- SymbolTests.cpp - Conditions about symbols, in any file ------------===//

#include "Match/Conditions/Solver.h"

#include "Match/Conditions/Property.h"
#include "Match/Conditions/Value.h"
#include "Match/Project/ProjectIndex.h"
#include "Support/PathGlob.h"

using namespace llvm;

namespace unify {

/// The path of the file that has \p Code; "" if none does.
static StringRef pathOf(Term Code) {
  if (Code.has(Deduced) && Code.parent().is(Kind::Opaque))
    return Code.parent().text();
  return Code.span() ? Code.tree().text(Code.tree().fileOf(Code.span()).Path)
                     : "";
}

bool ConditionSolver::isInChosenFile(const Condition &C, Term Other) const {
  return C.In == FileChoice::Any ||
         (pathOf(Other) == pathOf(Named.front())) == (C.In == FileChoice::This);
}

bool ConditionSolver::isInFile(const Condition &C, Term Subject) {
  const StringRef Path = pathOf(Subject).ltrim('/');
  return !Path.empty() && any_of(C.Globs, [&](StringRef Glob) {
    return globMatchesPath(
        Glob.consume_front("/") ? Glob.str() : "**/" + Glob.str(), Path);
  });
}

/// \p Target is a symbol of the tree of the subject.
bool ConditionSolver::declarationOf(const Condition &C, const Symbol &Target,
                                    Scope In, Found Next) {
  const Tree &Own = In.Subject.tree();
  const auto Try = [&](Term Declaration) {
    return isInChosenFile(C, Declaration) &&
           is(C, Scope{Declaration, In.Level}, Next);
  };
  if (Indexed.insert(&Own).second)
    forEachDeclaration(Own, [&](const Symbol &Declared, Term Declaration) {
      Declarations[&Declared].push_back(Declaration.id());
    });
  // A copy, as the map may grow meanwhile.
  if (any_of(Declarations.lookup(&Target),
             [&](NodeId Id) { return Try({Own, Id}); }))
    return true;
  if (Project && (Target.Flags & Resolved) &&
      any_of(Project->declarations(C, Target.Identity), Try))
    return true;
  return Target.Outline != 0 && Try(Term(Own, Target.Outline)[0]);
}

bool ConditionSolver::declaration(const Condition &C, Scope In, Found Next) {
  const Term Subject = In.Subject.expanded();
  const Symbol *Target =
      (Subject.is(Kind::Member) ? Subject.slot("member") : Subject).symbol();
  return Target && declarationOf(C, *Target, In, Next);
}

bool ConditionSolver::overrides(const Condition &C, Scope In, Found Next) {
  const Tree &Own = In.Subject.tree();
  const Symbol *Method = symbolOf(In.Subject);
  return Method && (Method->Flags & IsVirtual) &&
         any_of(Own.Overrides.all(), [&](Override One) {
           return &Own.Symbols[One.Method] == Method &&
                  declarationOf(C, Own.Symbols[One.Base], In, Next);
         });
}

bool ConditionSolver::convertedTo(const Condition &C, Scope In, Found Next) {
  const Term Subject = In.Subject.expanded();
  const Tree &Own = Subject.tree();
  const auto *One =
      partition_point(Own.Conversions.all(), [&](ImplicitConversion Some) {
        return Some.Node < Subject.id();
      });
  if (Subject.isRun() || One == Own.Conversions.all().end() ||
      One->Node != Subject.id())
    return false;
  const Term To(Own, Own.Types[Own.Types[One->To].Bare].Term);
  return any_of(C.Patterns, [&](const Pattern &P) {
    return Match.matchType(P, In.Level, To, [&] { return Next(To); });
  });
}

Truth ConditionSolver::isUsed(const Condition &C, Term Value) const {
  const Symbol *Target = symbolOf(Value);
  if (!Target || !(Target->Flags & Resolved))
    return Truth::Undecided;
  if (const SymbolUses::Uses *Uses = Project->uses().find(Target->Identity)) {
    const bool IsHere = Uses->File == fileKeyOf(Named.front());
    if (C.In == FileChoice::Any || Uses->IsInSeveralFiles || !IsHere)
      return Truth::True;
  }
  return !(Target->Flags & IsLocal) &&
                 Project->uses().isOpen(Value.tree().text(Target->Text))
             ? Truth::Undecided
             : Truth::False;
}

bool ConditionSolver::anywhere(const Condition &C, Scope In, Found Next) {
  const auto Lookup = [&](StringRef Name) { return lookup(Name, In.Level); };
  bool HasHeld = false, IsUnsure = !Project || !Project->isWhole();
  const auto Holds = [&](Term What) {
    HasHeld = true;
    return Next(What);
  };
  for (const Pattern &P :
       Project ? ArrayRef(C.Patterns) : ArrayRef<Pattern>()) {
    if (meansUse(P)) {
      const std::optional<Term> Value = Lookup(P.variables().front());
      const Truth Used = Value ? isUsed(C, *Value) : Truth::Undecided;
      IsUnsure |= Used == Truth::Undecided;
      if (Used == Truth::True && Holds(*Value))
        return true;
      continue;
    }
    for (const ArrayRef<Term> Places : Project->places(P, Lookup))
      for (const Term At : Places)
        if ((isInChosenFile(C, At) && Match.matchAt(P, In.Level, At, Holds)) ||
            gaveUp())
          return true;
  }
  return !HasHeld && IsUnsure &&
         Match.assume("whether code that was not analysed has '" +
                          C.Patterns.front().text() + "'",
                      [&] { return Next(In.Subject); });
}

bool ConditionSolver::resultIsUsed(const Condition &C, Scope In) {
  const Symbol *Callee = symbolOf(In.Subject);
  const SymbolUses::Uses *Uses =
      Project && Callee ? Project->uses().find(Callee->Identity) : nullptr;
  if (!Uses || Uses->Calls == 0)
    return false;
  const uint64_t Percent =
      uint64_t{100} * (Uses->Calls - Uses->IgnoredCalls) / Uses->Calls;
  return any_of(C.Patterns, [&](const Pattern &P) {
    return numberSatisfies(
        P, Percent, [&](StringRef Name) { return lookup(Name, In.Level); });
  });
}

} // namespace unify
