//===- ProjectIndex.cpp - What conditions ask of other trees --------------===//

#include "Match/Project/ProjectIndex.h"

#include "Match/Conditions/Property.h"
#include "Match/Matcher.h"

#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {
namespace {

/// Whether \p P is of a function with its body, which no header need have.
bool wantsBody(const Pattern &P) {
  return any_of(P.readings(), [](Term Reading) {
    if (Reading.is(Kind::Template))
      Reading = Reading.slot("declaration");
    return Reading.is(Kind::Function) && Reading.slot("body") &&
           !Reading.slot("body").is(Kind::Omitted);
  });
}

/// The symbol that all code equal to \p Value has; 0 if there is no such one.
uint64_t identityOf(Term Value) {
  const Term T = Value.isRun() ? Term() : Value.expanded();
  if (!T || T.role() == Role::Type || !(T.isName() || T.is(Kind::Member)))
    return 0;
  const Symbol *Named = symbolOf(T);
  return Named && (Named->Flags & Resolved) ? Named->Identity : 0;
}

bool isEarlier(Term A, Term B) {
  const auto PlaceOf = [](Term T) {
    return std::pair(T.tree().text(T.tree().Files[0].Path), T.span());
  };
  return PlaceOf(A) < PlaceOf(B);
}

} // namespace

bool needsEveryUnit(const Condition &C) {
  return C.Is == Test::Anywhere || C.Is == Test::ResultUsed ||
         C.In == FileChoice::Other;
}

Horizon horizonOf(const Condition &C) {
  if (needsEveryUnit(C))
    return Horizon::Project;
  if ((C.Is != Test::Declaration && C.Is != Test::Overrides) ||
      C.In == FileChoice::This)
    return Horizon::Tree;
  return any_of(C.Patterns, wantsBody) ? Horizon::Project : Horizon::Unit;
}

bool meansUse(const Pattern &P) {
  return P.readings().front().is(Kind::Variable);
}

struct ProjectIndex::Kept {
  explicit Kept(const Tree &Code) {
    std::string Text;
    raw_string_ostream OS(Text);
    Code.write(OS);
    // Unlike a string, this is sure to be aligned.
    Bytes = MemoryBuffer::getMemBufferCopy(Text);
    Terms = cantFail(Tree::read(Bytes->getBuffer()));
  }

  std::unique_ptr<MemoryBuffer> Bytes;
  Tree Terms;
};

ProjectIndex::~ProjectIndex() = default;

void ProjectIndex::add(ArrayRef<const Condition *> Conditions, const Tree &Code,
                       AliasTable Aliases, bool CodeLasts) {
  std::vector<std::pair<Key, NodeId>> Found;
  Matcher Match(Code, Aliases);
  bool IsStuck = false;
  const auto AddPlaces = [&](const Pattern &P) {
    const auto Add = [&](Term What) {
      // A sequence is looked for again in the whole of its list.
      const NodeId Id = What.id();
      const auto Put = [&](StringRef Variable, uint64_t Identity) {
        Found.emplace_back(Key{&P, Variable, Identity}, Id);
      };
      Put("", 0);
      for (const std::string &Name : P.variables())
        Put(Name, identityOf(Match.lookup(Name).value_or(What.at(0))));
      return false;
    };
    IsStuck |= bool(Match.search(P, Add));
  };
  std::optional<std::vector<std::pair<uint64_t, Term>>> Declared;
  const auto AddDeclarations = [&](const Condition &C) {
    if (!Declared) {
      Declared.emplace();
      forEachDeclaration(Code, [&](const Symbol &Own, Term Declaration) {
        if (!(Own.Flags & IsLocal))
          Declared->emplace_back(Own.Identity, Declaration);
      });
    }
    for (const auto &[Identity, Declaration] : *Declared) {
      Match.renewSteps();
      if (any_of(C.Patterns,
                 [&](const Pattern &P) {
                   return Match.match(P, 0, withMacros(Declaration),
                                      [](Term) { return true; });
                 }) ||
          Match.outOfSteps())
        Found.emplace_back(Key{&C, "", Identity}, Declaration.id());
    }
  };
  for (const Condition *C : Conditions)
    if (C->Is == Test::Anywhere)
      for_each(make_filter_range(C->Patterns, std::not_fn(meansUse)),
               AddPlaces);
    else if (C->Is != Test::ResultUsed)
      AddDeclarations(*C);
  if (Uses)
    Uses->add(Code);
  sort(Found);
  Found.erase(unique(Found), Found.end());

  auto Copy =
      Found.empty() || CodeLasts ? nullptr : std::make_unique<Kept>(Code);
  const std::scoped_lock Guard(Lock);
  IsWhole &= !IsStuck;
  for (const auto &[Under, Id] : Found)
    Places[Under].emplace_back(Copy ? Copy->Terms : Code, Id);
  if (Copy)
    Trees.push_back(std::move(Copy));
}

Expected<std::shared_ptr<const ProjectIndex>>
ProjectIndex::build(ArrayRef<const Condition *> Conditions,
                    const ProjectView &Project) {
  const auto Result = std::make_shared<ProjectIndex>();
  Result->IsWhole = Project.IsWhole;
  const bool CountsCalls = any_of(
      Conditions, [](const Condition *C) { return C->Is == Test::ResultUsed; });
  if (CountsCalls || any_of(Conditions, [](const Condition *C) {
        return C->Is == Test::Anywhere && any_of(C->Patterns, meansUse);
      }))
    Result->Uses.emplace(CountsCalls);
  if (Error Failure =
          Project.ForEachTree([&](const Tree &Code, AliasTable Aliases) {
            Result->add(Conditions, Code, Aliases, Project.TreesLast);
          }))
    return Failure;
  // Threads come in any order, and what a finding binds must not depend on it.
  for (std::vector<Term> &Some : make_second_range(Result->Places))
    stable_sort(Some, isEarlier);
  return Result;
}

ArrayRef<Term> ProjectIndex::lookUp(const Key &Wanted) const {
  const auto Found = Places.find(Wanted);
  return Found == Places.end() ? ArrayRef<Term>() : ArrayRef(Found->second);
}

ArrayRef<Term> ProjectIndex::declarations(const Condition &C,
                                          uint64_t Identity) const {
  return lookUp({&C, "", Identity});
}

SmallVector<ArrayRef<Term>, 2> ProjectIndex::places(
    const Pattern &P,
    function_ref<std::optional<Term>(StringRef)> ValueOf) const {
  for (const std::string &Name : P.variables())
    if (const std::optional<Term> Value = ValueOf(Name))
      if (const uint64_t Identity = identityOf(*Value))
        return {lookUp({&P, Name, Identity}), lookUp({&P, Name, 0})};
  return {lookUp({&P, "", 0})};
}

} // namespace unify
