//===- Solver.cpp - Finding how conditions hold ---------------------------===//

#include "Match/Conditions/Solver.h"

#include "Match/Conditions/Decidable.h"
#include "Match/Conditions/Property.h"
#include "Match/Conditions/Value.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace unify {
namespace {

/// Calls \p Next with \p Value on top of \p Stack.
template <class T>
bool withPushed(SmallVectorImpl<T> &Stack, T Value, function_ref<bool()> Next) {
  Stack.push_back(Value);
  const bool Stop = Next();
  Stack.pop_back();
  return Stop;
}

/// What `directly` sees through.
bool isPackaging(Term T) {
  return T.role() == Role::Part ||
         T.is(Kind::Macro, Kind::Block, Kind::ExprStmt);
}

/// Whether \p T stands where braces could be put round it.
bool isUnbracedBody(Term T) {
  const Term Parent = T.parent();
  if (T.expanded().is(Kind::Block))
    return false;
  if (Parent.is(Kind::If))
    return T == Parent.slot("then") || T == Parent.slot("else");
  return Parent.is(Kind::While, Kind::Do, Kind::For, Kind::RangeFor,
                   Kind::Switch, Kind::Headed) &&
         T == Parent.slot("body");
}

/// Whether \p Inner is \p Outer with any number of its macro calls expanded.
bool expandsTo(Term Outer, Term Inner) {
  while (Outer != Inner && Outer.is(Kind::Macro))
    Outer = Outer.slot("expanded");
  return Outer == Inner;
}

/// Whether \p T is a Macro that holds the text of \p Subject, rather than a
/// call round it. Code gets one if a macro call supplies only a part of a
/// subterm.
bool isWrittenFormOf(Term T, Term Subject) {
  if (!T.is(Kind::Macro))
    return false;
  Term First = T.expanded();
  if (First.is(Kind::Items) && First.size() != 0)
    First = First[0];
  return First.expanded() == Subject.expanded() &&
         T.span().Begin == Subject.span().Begin &&
         !Subject.expanded().has(FromMacroBody);
}

/// Whether \p Other is \p Subject over again, as a macro call or its expansion.
bool isItself(Term Subject, Term Other) {
  if (Other.expanded() == Subject.expanded())
    return true;
  return Subject.is(Kind::Macro) && Other.has(AsWritten) &&
         Other.span() == Subject.span();
}

/// Tries what is written round \p Subject in the macro call \p Call. Parents
/// follow the expansion, and so lead past these terms.
bool anyWrittenAround(Term Call, Term Subject, function_ref<bool(Term)> Try) {
  const Span Inner = Subject.span();
  const auto Visit = [&](Term T) {
    if (T.is(Kind::Choice, Kind::List))
      return Walk::Enter;
    if (!T.has(AsWritten) || !T.span().contains(Inner) ||
        (T.span() == Inner && isItself(Call, Subject)))
      return Walk::Skip;
    return Try(T) ? Walk::Stop : Walk::Enter;
  };
  return walk(Call.slot("written"), Visit) || walk(Call.slot("calls"), Visit);
}

} // namespace

bool ConditionSolver::solve(const Condition &C, Term Matched, bool Exhaustive,
                            Continuation Next) {
  TrustOnce = !Exhaustive;
  Tries = 0;
  return withPushed(Named, Matched,
                    [&] { return solve(C, Scope{Matched, 0}, Next); });
}

bool ConditionSolver::solve(const Condition &C, Scope In, Continuation Next) {
  const SaveAndRestore Deeper(Open, Open + 1);
  if (Open > MaxOpenConditions)
    return giveUp("its helpers recurse past the limit of " +
                  Twine(MaxOpenConditions) + " conditions under way");
  if (++Tries > MaxConditionTries)
    return giveUp("it needs more than the limit of " +
                  Twine(MaxConditionTries) + " tries of its conditions");
  if (!C.On.empty()) {
    const std::optional<Term> Subject = lookup(C.On, In.Level);
    // An undecided test binds nothing.
    if (!Subject)
      return !Match.undecided().empty() && assumeIf(true, Next);
    In.Subject = *Subject;
  }
  if (Code.IsText && !isDecidable(C, In.Subject, [&](StringRef Name) {
        return lookup(Name, In.Level);
      }))
    return assumeIf(true, Next);

  const size_t Assumed = Match.undecided().size();
  bool Stop = false, HasHeld = false;
  const auto Proceed = [&] {
    HasHeld = true;
    // Past a limit, the failure of an operand proves nothing.
    Stop = gaveUp() || Next();
    return Stop || (C.Once && TrustOnce && Match.undecided().size() == Assumed);
  };
  const auto Name = [&](Term What) {
    if (C.As.empty())
      return Proceed();
    return Match.unify(variable(C.As, In.Level), What,
                       [&] { return withPushed(Named, What, Proceed); });
  };
  Guard([&] { test(C, In, Name); });
  if (!HasHeld && Code.IsText && mayHoldUnseen(C, In.Subject))
    assumeIf(true, Proceed);
  return Stop || gaveUp();
}

bool ConditionSolver::test(const Condition &C, Scope In, Found Next) {
  const Term Subject = In.Subject;
  const auto Holds = [&] { return Next(Subject); };
  const auto Lookup = [&](StringRef Name) { return lookup(Name, In.Level); };
  const auto AnyPattern = [&](auto Try) { return any_of(C.Patterns, Try); };

  switch (C.Is) {
  case Test::Property:
    return any_of(C.Properties,
                  [&](ArrayRef<const Property *> Each) {
                    return all_of(Each, [&](const Property *P) {
                      return P->Holds(Subject);
                    });
                  }) &&
           Holds();
  case Test::Is:
    return is(C, In, Next);
  case Test::Type:
    return AnyPattern([&](const Pattern &P) {
      return Match.matchType(P, In.Level, Subject,
                             [&] { return Next(Subject.bareType()); });
    });
  case Test::Value:
    return AnyPattern([&](const Pattern &P) {
             return valueSatisfies(P, Subject, Lookup);
           }) &&
           Holds();
  case Test::Count:
    return Subject.isRun() && AnyPattern([&](const Pattern &P) {
             return numberSatisfies(P, Subject.size(), Lookup);
           }) &&
           Holds();
  case Test::Derives:
    return derives(C, In, Next);
  case Test::Declaration:
    return declaration(C, In, Next);
  case Test::Overrides:
    return overrides(C, In, Next);
  case Test::ConvertedTo:
    return convertedTo(C, In, Next);
  case Test::Anywhere:
    return anywhere(C, In, Next);
  case Test::ResultUsed:
    return resultIsUsed(C, In) && Holds();
  case Test::File:
    return isInFile(C, Subject) && Holds();
  case Test::Inside:
    return inside(C, In, Next);
  case Test::Regex:
    return matchesRegex(C, Subject) && Holds();
  case Test::Contains:
    return is(C, In, Next) || has(C, In, Next);
  case Test::Has:
    return has(C, In, Next);
  case Test::Use:
    return use(C, In, Holds);
  case Test::All:
    return all(C.Operands, In, Holds);
  case Test::Any:
    return any_of(C.Operands, [&](const Condition &Operand) {
      return solve(Operand, In, Holds);
    });
  case Test::Not: {
    const Truth Operand = anyOperand(C, In.Level, Subject);
    return Operand != Truth::True &&
           assumeIf(Operand == Truth::Undecided, Holds);
  }
  case Test::Reaches:
  case Test::ReachedFrom:
  case Test::MayBe:
  case Test::FlowsFrom:
    return followPaths(C, In, Next);
  }
  llvm_unreachable("unknown test");
}

bool ConditionSolver::all(ArrayRef<Condition> Rest, Scope In,
                          Continuation Next) {
  if (Rest.empty())
    return Next();
  return solve(Rest.front(), In,
               [&] { return all(Rest.drop_front(), In, Next); });
}

bool ConditionSolver::use(const Condition &C, Scope In, Continuation Next) {
  Call This{C.Callee, {In.Subject}};
  for (const std::string &Argument : C.Arguments)
    if (const std::optional<Term> Value = lookup(Argument, In.Level))
      This.Values.push_back(*Value);
  // A proof that rests on itself is none, and to look for it would never end.
  const bool AllBound = This.Values.size() == C.Arguments.size() + 1;
  if (AllBound && is_contained(make_pointee_range(Calls), This))
    return false;

  const SaveAndRestore Fresh(LastLevel, LastLevel + 1);
  const int Level = LastLevel;
  const auto Return = [&] {
    const Call *Own = Calls.pop_back_val();
    const bool Stop = Next();
    Calls.push_back(Own);
    return Stop;
  };
  const auto Pass = [&](auto &Self, size_t I) -> bool {
    if (I == C.Arguments.size())
      return withPushed<const Call *>(Calls, &This, [&] {
        return solve(C.Callee->Body, Scope{In.Subject, Level}, Return);
      });
    if (C.Arguments[I] == "_")
      return Self(Self, I + 1);
    return Match.unify(variable(C.Callee->Parameters[I], Level),
                       variable(C.Arguments[I], In.Level),
                       [&] { return Self(Self, I + 1); });
  };
  return Pass(Pass, 0);
}

bool ConditionSolver::is(const Condition &C, Scope In, Found Next) {
  const Term Subject = withMacros(In.Subject);
  const auto Try = [&](Term Code) {
    return any_of(C.Patterns, [&](const Pattern &P) {
      return Match.match(P, In.Level, Code,
                         [&](Term) { return Next(In.Subject); });
    });
  };
  // As `f(x)` stands for `f(x);`, so it does if f is a macro.
  return Try(Subject) || (Subject.is(Kind::Macro) && walk(Subject, [&](Term T) {
                            if (T.is(Kind::Macro, Kind::Choice))
                              return Walk::Enter;
                            return T.is(Kind::ExprStmt) && Try(T) ? Walk::Stop
                                                                  : Walk::Skip;
                          }));
}

bool ConditionSolver::has(const Condition &C, Scope In, Found Next) {
  const Term Subject = In.Subject;
  // `$body` holds the same statements with braces and without.
  const bool Strict = !isUnbracedBody(Subject) || is_contained(Named, Subject);
  const auto IsSubject = [&](Term T) { return Strict && isItself(Subject, T); };
  bool IsUnsure = false;
  const auto Within = [&](Term What) {
    return !IsSubject(What) && assumeIf(IsUnsure, [&] { return Next(What); });
  };
  return walk(Subject, [&](Term T) {
    if (matchAny(C.Patterns, In.Level, T, Within) || Match.outOfSteps())
      return Walk::Stop;
    if (IsSubject(T))
      return Walk::Enter;
    return (C.Directly && !isPackaging(T)) ||
                   isBarrier(C, In.Level, T, IsUnsure)
               ? Walk::Skip
               : Walk::Enter;
  });
}

bool ConditionSolver::inside(const Condition &C, Scope In, Found Next) {
  bool IsUnsure = false;
  for (Term From = In.Subject; const Term T = From.parent(); From = T) {
    if (isWrittenFormOf(T, In.Subject))
      continue;
    const auto Surrounds = [&](Term What) {
      // Trying a macro call also tries its expansion, which is behind us.
      if (!What.isRun())
        return !expandsTo(From, What);
      const Term First = From.isRun() && From.size() != 0 ? From[0] : From;
      return What != From && is_contained(What.subterms(), First);
    };
    const auto Try = [&](Term At) {
      return matchAny(C.Patterns, In.Level, At, [&](Term What) {
        return Surrounds(What) &&
               assumeIf(IsUnsure, [&] { return Next(What); });
      });
    };
    if (Try(T) || (T.is(Kind::Macro) && anyWrittenAround(T, In.Subject, Try)) ||
        gaveUp())
      return true;
    if ((C.Directly && !isPackaging(T)) || isBarrier(C, In.Level, T, IsUnsure))
      break;
  }
  return false;
}

bool ConditionSolver::derives(const Condition &C, Scope In, Found Next) {
  SmallVector<Term> Classes{In.Subject.expanded()};
  SmallDenseSet<NodeId> Seen;
  for (size_t I = 0; I != Classes.size(); ++I) {
    const TypeInfo *Info = Classes[I].typeInfo();
    if (!Info)
      continue;
    for (const Term Base :
         In.Subject.at(In.Subject.tree().Types[Info->Bare].Bases).subterms()) {
      if (!Seen.insert(Base.id()).second)
        continue;
      Classes.push_back(Base);
      for (const Pattern &P : C.Patterns)
        if (Match.matchType(P, In.Level, Base, [&] { return Next(Base); }))
          return true;
    }
  }
  return false;
}

bool ConditionSolver::followPaths(const Condition &C, Scope In, Found Next) {
  const auto Shown = [&](Term End, Witness Path) {
    return withPushed(C.As.empty() ? OtherPaths : NamedPaths, Path,
                      [&] { return Next(End); });
  };
  if (C.Is == Test::MayBe)
    return Values && Values->mayBe(C, In.Level, In.Subject, Shown);
  if (C.Is == Test::FlowsFrom)
    return Values && Values->flowsFrom(C, In.Level, In.Subject, Shown);
  if (&In.Subject.tree() != &Code)
    return Match.assume("where the paths in another file lead",
                        [&] { return Next(In.Subject); });
  SmallDenseSet<NodeId> ReportedEnds;
  const auto Blocks = [&](Term At) {
    return ReportedEnds.contains(At.id()) ||
           (!C.Operands.empty() && anyOperand(C, In.Level, At) == Truth::True);
  };
  PathQuery Query{.Backward = C.Is == Test::ReachedFrom,
                  .Targets = C.Patterns,
                  .ToBoundary = C.ToBoundary,
                  .Without = C.Without,
                  .Assuming = C.Assuming,
                  .Level = In.Level};
  if (!C.Operands.empty() || !C.Once)
    Query.IsBarrier = Blocks;
  const auto AtEnd = [&](Term End, Witness Path) {
    const size_t Before = Reported;
    const bool Stop = Shown(End, Path);
    if (Reported != Before)
      ReportedEnds.insert((End.isRun() ? End[0] : End).id());
    return Stop;
  };
  if (Deep)
    if (const std::optional<bool> Stop =
            Values->findPath(Query, In.Subject, AtEnd))
      return *Stop;
  return Paths.find(Query, In.Subject, AtEnd);
}

bool ConditionSolver::matchesRegex(const Condition &C, Term Subject) {
  Expected<std::string> Text = Files.text(Subject);
  if (!Text)
    return !giveUp(toString(Text.takeError()));
  const auto Matches = [&] {
    return any_of(C.Regexes, [&](const auto &R) { return R->match(*Text); });
  };
  if (!Subject.isName())
    return Matches();
  const auto [Known, IsNew] = NamesMatched[&C].try_emplace(*Text);
  if (IsNew)
    Known->second = Matches();
  return Known->second;
}

bool ConditionSolver::matchAny(ArrayRef<Pattern> Patterns, int Level, Term At,
                               Found Next) {
  return any_of(Patterns, [&](const Pattern &P) {
    return Match.matchAt(P, Level, At, Next);
  });
}

/// Sets \p IsUnsure at a place that may be one.
bool ConditionSolver::isBarrier(const Condition &C, int Level, Term At,
                                bool &IsUnsure) {
  Truth Bars =
      C.Without.empty() ? Truth::False : truthOf([&](Continuation Next) {
        return matchAny(C.Without, Level, At, [&](Term) { return Next(); });
      });
  if (Bars != Truth::True && At.role() != Role::Part && !C.Operands.empty())
    Bars = std::max(Bars, anyOperand(C, Level, At));
  IsUnsure |= Bars == Truth::Undecided;
  return Bars == Truth::True;
}

Truth ConditionSolver::anyOperand(const Condition &C, int Level, Term At) {
  return truthOf([&](Continuation Next) {
    return any_of(C.Operands, [&](const Condition &Operand) {
      return solve(Operand, Scope{At, Level}, Next);
    });
  });
}

/// True if there is a solution that assumes nothing new.
Truth ConditionSolver::truthOf(function_ref<bool(Continuation)> Solve) {
  const size_t Assumed = Match.undecided().size();
  bool HasHeld = false;
  const bool IsSure = Solve([&] {
    HasHeld = true;
    return Match.undecided().size() == Assumed;
  });
  return IsSure ? Truth::True : HasHeld ? Truth::Undecided : Truth::False;
}

bool ConditionSolver::assumeIf(bool IsUnsure, Continuation Next) {
  return IsUnsure ? Match.assume("whether a condition holds", Next) : Next();
}

bool ConditionSolver::giveUp(const Twine &Why) {
  if (Failure.empty())
    Failure = Why.str();
  return true;
}

std::optional<Term> ConditionSolver::lookup(StringRef Name, int Level) const {
  const std::optional<Term> Value = Match.lookup(Name, Level);
  // A helper's argument is bound to its parameter before either has any code.
  return Value && Value->is(Kind::Variable) ? std::nullopt : Value;
}

Term ConditionSolver::variable(StringRef Name, int Level) {
  if (!Variables)
    Variables.emplace(Language::Pattern);
  NodeId &Id = VariableIds[Name];
  if (Id == 0)
    Id = Variables->addText(Kind::Variable, Name);
  return (*Variables)[Id].atLevel(Level);
}

} // namespace unify
