//===- TheoryLists.cpp - When two lists are the same ----------------------===//

#include "Match/Ways.h"
#include "Term/Source.h"

using namespace llvm;

namespace unify {
namespace {

bool startsWithRun(Term List) {
  return List.size() != 0 && List[0].is(Kind::Run);
}

/// Whether some reading of \p T is several items, or none.
bool isSplice(Term T) {
  return T.is(Kind::Items) ||
         (T.is(Kind::Choice) && any_of(T.subterms(), isSplice));
}

bool isChoiceOfRuns(Term T) { return T.is(Kind::Run) && T[0].is(Kind::Choice); }

/// Whether \p T is a macro whose text is several items, however it is read.
bool isWrittenAsSeveral(Term T) {
  return T.is(Kind::Macro) &&
         (T[0].is(Kind::Choice) ? all_of(T[0].subterms(), isSplice)
                                : isSplice(T[0]));
}

} // namespace

/// Lets the run at the head of \p A take some items of \p B, fewest first.
void Theory::reduceRun(Term A, Term B, Ways &W) const {
  const Term Run = A[0][0], Rest = A.dropFront(1);
  const bool IsOpen = isOpenEnd(A.dropFront(A.size()));
  unsigned Min = 0, Max = B.size();
  if (Rest.size() == 0 && (!IsOpen || isHole(Run))) {
    Min = Max;
  } else if (Run.is(Kind::Wildcard) && startsWithRun(Rest) &&
             Rest[0][0].is(Kind::Wildcard)) {
    Max = 0;
  } else if (B.is(Kind::List) && !isPattern(B) && !B.has(AsWritten) &&
             none_of(Rest.subterms(), [](Term T) { return T.is(Kind::Run); })) {
    if (Rest.size() > B.size())
      return;
    Min = Max = B.size() - Rest.size();
  }
  if (const std::optional<unsigned> Extra = W.offerSeveral(Max - Min + 1)) {
    W.require(Run, B.slice(0, Min + *Extra));
    const Term After = B.dropFront(Min + *Extra);
    // What the rest could pass over belongs in the run, where a fix keeps it.
    if (Rest.size() != 0 && !startsWithRun(Rest) && After.size() != 0 &&
        vanishes(After[0]) && !isSplice(After[0][0])) {
      W.require(Rest[0], After[0]);
      W.require(Rest.dropFront(1), After.dropFront(1));
    } else {
      W.require(Rest, After);
    }
  }
}

bool Theory::isOpenEnd(Term End) const {
  for (auto It = Ends.find(End); It != Ends.end(); It = Ends.find(End))
    End = It->second;
  return End == OpenEnd;
}

/// \p List with each reading in place of its first choice between runs.
ArrayRef<Term> Theory::unfold(Term List) {
  const auto [Entry, IsNew] = Unfolded.try_emplace(List);
  if (!IsNew)
    return Entry->second;
  unsigned At = 0;
  while (!isChoiceOfRuns(List[At]))
    ++At;
  for (const Term Reading : List[At][0].subterms()) {
    SmallVector<NodeId> Items;
    for (const Term Part : {List.slice(0, At), Reading, List.dropFront(At + 1)})
      for (const Term Item : Part.subterms())
        Items.push_back(scratch().import(Item));
    const Term Flat = scratch()[scratch().add(Kind::Items, Items)];
    Ends.emplace(Flat.dropFront(Flat.size()), List.dropFront(List.size()));
    Entry->second.push_back(Flat);
  }
  return Entry->second;
}

void Theory::reduceLists(Term A, Term B, Ways &W) {
  if (A.size() == 0 && isOpenEnd(A)) {
    Unmatched = B;
    return W.offer();
  }
  if (startsWithRun(A))
    reduceRun(A, B, W);
  if (startsWithRun(B))
    reduceRun(B, A, W);
  if (B.size() == 0)
    return A.size() == 0 ? W.offer() : void();
  if (A.size() != 0 && !startsWithRun(A) && !startsWithRun(B))
    W.offer({{A[0], B[0]}, {A.dropFront(1), B.dropFront(1)}});
  // The items that a choice covers may end amid those of a macro.
  const auto Near = [](Term List) {
    return List.slice(0, std::min(8U, List.size())).subterms();
  };
  if (isPattern(A) && A.size() != 0 &&
      (isChoiceOfRuns(A[0])
           ? any_of(Near(B), isWrittenAsSeveral)
           : isWrittenAsSeveral(B[0]) && any_of(Near(A), isChoiceOfRuns)))
    for (const Term Flat : unfold(A))
      W.offer({{Flat, B}});
  if (!isPattern(A) || !B[0].is(Kind::Macro))
    return;
  // One macro call may stand for any number of items, but a sequence does not
  // begin at one that stands for none.
  const unsigned Min = !A.isRun() && A.dropFront(A.size()) == OpenEnd ? 1 : 0;
  for (const Term View : {B[0][0], B[0][1]})
    if (isSplice(View))
      if (const std::optional<unsigned> Extra =
              W.offerSeveral(A.size() + 1 - Min)) {
        W.require(A.slice(0, Min + *Extra), View);
        W.require(A.dropFront(Min + *Extra), B.dropFront(1));
      }
}

void Theory::reduceSet(Term A, Term B, Ways &W) {
  // Each of two patterns allows what only the other asks for.
  if (A.size() == 0 || isPattern(B))
    return W.offer();
  if (startsWithRun(A))
    return W.offer({{A[0][0], B}, {A.dropFront(1), B}});
  if (const std::optional<unsigned> I = W.offerSeveral(B.size())) {
    W.require(A[0], B[*I]);
    W.require(A.dropFront(1), B);
  }
}

} // namespace unify
