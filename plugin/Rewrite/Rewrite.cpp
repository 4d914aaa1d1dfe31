//===- Rewrite.cpp - Bindings to edits ------------------------------------===//

#include "Rewrite/Rewrite.h"

#include "Rewrite/Draft/Insertion.h"
#include "Rewrite/Draft/Target.h"
#include "Rewrite/Emit/Includes.h"
#include "Rewrite/Pipeline.h"

using namespace llvm;

namespace unify {
namespace {

using Action = Rewrite::Action;

/// One entry of a rule's `edits`.
struct EditRule {
  Action Does;
  /// Empty for the match.
  std::string At;
  Template Replacement;
  Insertion Addition;
};

const Pattern &anyTarget() {
  static const Pattern Any =
      cantFail(Pattern::parse("$" + TargetVariable.str()));
  return Any;
}

/// The edits of one rule at one solution.
class EditMaker {
public:
  EditMaker(const Pattern &Matched, Term Match, Matcher &Solution,
            Sources &Files, TreeFacts &Facts)
      : Matched(Matched), Match(Match), Solution(Solution), Files(Files),
        Facts(Facts) {}

  /// \p Number is its place among the rule's edits, counted from 1.
  Expected<Splice> make(const EditRule &E, int Number) {
    if (E.At.empty() && E.Does == Action::Replace)
      return makeSplice({E.Replacement, Matched, Match}, Solution, Files,
                        Facts);
    const std::optional<Term> At = E.At.empty() ? Match : Solution.lookup(E.At);
    if (!At || !At->span() || At->tree().isPattern())
      return createStringError("$" + E.At + " is not written in the file");
    if (&At->tree() != &Match.tree() ||
        &At->tree().fileOf(At->span()) != &Match.tree().fileOf(Match.span()))
      return createStringError("$" + E.At + " is in another file");
    if (E.Does == Action::Replace)
      return substitute(E.Replacement, *At,
                        !is_contained(Matched.variables(), E.At));
    return insert(E.Addition, *At, E.Does == Action::InsertBefore, Number);
  }

private:
  Expected<Splice> substitute(const Template &With, Term At,
                              bool MayDropEffects = false) {
    std::optional<Expected<Splice>> Result;
    Solution.unify(anyTarget().root(), At, [&] {
      Result.emplace(makeSplice({With, anyTarget(), At, MayDropEffects},
                                Solution, Files, Facts));
      return true;
    });
    if (!Result)
      return createStringError("the match took too many steps");
    return std::move(*Result);
  }

  Expected<Splice> insert(const Insertion &Text, Term At, bool IsBefore,
                          int Number) {
    At = withMacroCalls(At);
    const Template *With = Text.AsPart ? &*Text.AsPart : nullptr;
    if (const Term Item = At.isRun() ? At[0] : At;
        Text.ExtendsList &&
        (!Item.parent().is(Kind::List, Kind::Set) || Item.has(Parenthesized) ||
         (At.isRun() && At[At.size() - 1].has(Parenthesized))))
      return createStringError(
          "a comma can only be added to an item of a list");
    if (!With || (!Text.AsStatements.empty() && isStatement(At))) {
      Expected<InsertionPoint> Point = insertionPoint(At, IsBefore, Files);
      if (!Point)
        return Point.takeError();
      At = Point->Statement;
      Expected<SourceSlice> Code = Files.slice(At.tree(), At.span());
      if (!Code)
        return Code.takeError();
      IsBefore = Point->IsBefore;
      With = &Text.statements(IsBefore,
                              startsLine(Code->File->text(), Code->Begin));
    }
    Expected<Splice> Result = substitute(*With, At);
    // Insertions at one place come out in the order of the rule, around what
    // replaces the code there.
    constexpr int First = -(1 << 20);
    if (Result) {
      Result->ExtendsList = Text.ExtendsList;
      Result->Layer = (Text.ExtendsList ? 2 * First : 0) +
                      (IsBefore ? First + Number : -Number);
    }
    return Result;
  }

  const Pattern &Matched;
  Term Match;
  Matcher &Solution;
  Sources &Files;
  TreeFacts &Facts;
};

/// Gives \p S the headers of \p Needs that its file lacks.
Error addIncludes(Splice &S, Includes &Needs, const Tree &Code,
                  Sources &Files) {
  const StringRef Outer = Code.text(Code.Files[0].Path);
  S.Includes = Needs.missingFrom(*S.File);
  if (S.Includes.empty() || Outer == S.File->path())
    return Error::success();
  // This file is part of a class or a function, where no header can go.
  S.Includes.clear();
  Expected<const SourceFile &> Whole = Files.get(Outer);
  if (!Whole)
    return Whole.takeError();
  const std::vector<Edit> Missing = Needs.missingFrom(*Whole);
  if (Missing.empty())
    return Error::success();
  return createStringError("it needs '" +
                           StringRef(Missing.front().Text).trim() +
                           "', but its file is included within a declaration");
}

} // namespace

struct Rewrite::Data {
  std::vector<EditRule> Edits;
  Includes Needs;
  bool MustCompile = false;
};

Rewrite::Rewrite() : Shared(std::make_shared<Data>()) {}

Expected<Rewrite> Rewrite::parse(StringRef Text, ArrayRef<std::string> Bound) {
  Rewrite Result;
  if (Error Failure = Result.addEdit(Action::Replace, "", Text, Bound))
    return Failure;
  return Result;
}

Error Rewrite::addEdit(Action Does, StringRef At, StringRef Text,
                       ArrayRef<std::string> Bound) {
  EditRule &E = Shared->Edits.emplace_back(EditRule{Does, At.str()});
  return Does == Action::Replace
             ? Template::parse(Text, Bound).moveInto(E.Replacement)
             : Insertion::parse(Text, Bound, Does == Action::InsertBefore)
                   .moveInto(E.Addition);
}

Error Rewrite::addInclude(StringRef Header) {
  return Shared->Needs.add(Header);
}

void Rewrite::requireCompiling() { Shared->MustCompile = true; }

std::vector<const Pattern *> Rewrite::templates() const {
  std::vector<const Pattern *> Result;
  for (const EditRule &E : Shared->Edits) {
    const Insertion &Added = E.Addition;
    const Template &Own = Added.AsPart ? *Added.AsPart
                          : Added.AsStatements.empty()
                              ? E.Replacement
                              : Added.statements(true, true);
    if (Own.Parsed)
      Result.push_back(&*Own.Parsed);
  }
  return Result;
}

bool Rewrite::onlyReplacesMatch() const {
  return all_of(Shared->Edits, [](const EditRule &E) {
    return E.Does == Action::Replace && E.At.empty();
  });
}

bool Rewrite::onlyInserts() const {
  return none_of(Shared->Edits,
                 [](const EditRule &E) { return E.Does == Action::Replace; });
}

Rewriter::Rewriter(const Tree &Code, Matcher &Solution, Sources &Files)
    : Solution(Solution), Files(Files),
      Facts(std::make_unique<TreeFacts>(Code)) {}

Rewriter::~Rewriter() = default;

Fix Rewriter::apply(const Rewrite &Edits, const Pattern &Matched, Term Match) {
  EditMaker Maker(Matched, Match, Solution, Files, *Facts);
  std::vector<Splice> Splices;
  for (const auto &[Index, E] : enumerate(Edits.Shared->Edits)) {
    Expected<Splice> S = Maker.make(E, static_cast<int>(Index + 1));
    if (!S)
      return Fix::withheld(toString(S.takeError()));
    if (S->Edits.empty())
      continue;
    if (Error Reason =
            addIncludes(*S, Edits.Shared->Needs, Match.tree(), Files))
      return Fix::withheld(toString(std::move(Reason)));
    Splices.push_back(std::move(*S));
  }
  return Fix::of(std::move(Splices), Edits.Shared->MustCompile);
}

} // namespace unify
