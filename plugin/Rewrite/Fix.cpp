//===- Fix.cpp - Many fixes in one pass -----------------------------------===//

#include "Rewrite/Fix.h"

#include "Rewrite/Emit/Render.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

/// A splice, and those in the code that it keeps.
struct Nest {
  const Splice *Own;
  /// The index of its fix.
  size_t Owner;
  std::vector<size_t> Inner;
  bool IsOutermost = false;
  std::optional<Rendering> Result;
};

bool isOuter(const Splice &A, const Splice &B) {
  return std::tuple(A.Where.Begin, B.Where.End, A.Layer) <
         std::tuple(B.Where.Begin, A.Where.End, B.Layer);
}

bool keeps(const Splice &Outer, const Splice &Inner) {
  const auto Holds = [&](const Piece &P) {
    return P.Kept && P.Kept->contains(Inner.Where);
  };
  const auto Moves = [&](const Piece &P) { return P.Kept == Inner.Where; };
  return any_of(Outer.Pieces, Holds) &&
         !(Inner.ExtendsList && !Outer.ExtendsList &&
           any_of(Outer.Pieces, Moves));
}

bool discards(const Splice &Outer, const Splice &Inner) {
  return Outer.Where != Inner.Where && !Inner.ExtendsList &&
         any_of(Outer.Variables,
                [&](ByteRange R) { return R.contains(Inner.Where); });
}

/// What is wrong with all the text of \p Outermost, or "". Each splice was
/// checked only by itself.
StringRef faultOf(const Nest &Outermost) {
  if (!Outermost.Result)
    return "be longer than 16 MiB";
  const Splice &S = *Outermost.Own;
  const bool IsTorn =
      !Outermost.Inner.empty() &&
      unpairedBrackets(Outermost.Result->Text.str()) !=
          unpairedBrackets(S.File->text().slice(S.Where.Begin, S.Where.End));
  return IsTorn ? "leave a bracket without its partner" : "";
}

std::string positionOf(const Splice &S) {
  const Position At = S.File->position(S.Where.Begin);
  return std::to_string(At.Line) + ":" + std::to_string(At.Column);
}

/// The splices of the fixes of one file. Outer ones win a conflict.
class Combiner {
public:
  explicit Combiner(ArrayRef<Fix *> Fixes)
      : Fixes(Fixes), Reasons(Fixes.size()) {}

  void run() {
    // A fix that fails at one of its splices takes back all the others.
    while (!nest() || !renderAll())
      ;
    std::vector<std::vector<Edit>> Edits = emit();
    std::vector<bool> IsUsed(Fixes.size());
    for (const Nest &N : Nests)
      IsUsed[N.Owner] = true;
    for (const auto &[Index, F] : enumerate(Fixes)) {
      llvm::sort(Edits[Index]);
      if (IsUsed[Index])
        F->Edits = std::move(Edits[Index]);
      else
        *F = Fix::withheld(std::move(Reasons[Index]));
    }
  }

private:
  ArrayRef<Splice> splicesOf(size_t Owner) const {
    return *Fixes[Owner]->Recipe->Splices;
  }

  /// False if a fix was withheld that has other splices.
  bool nest() {
    std::vector<Nest> All;
    for (size_t Owner = 0; Owner != Fixes.size(); ++Owner)
      if (Reasons[Owner].empty())
        for (const Splice &S : splicesOf(Owner))
          All.push_back({&S, Owner});
    stable_sort(All, [](const Nest &A, const Nest &B) {
      return isOuter(*A.Own, *B.Own);
    });
    Nests.clear();
    std::vector<size_t> Open;
    bool IsSettled = true;
    for (Nest &N : All) {
      const Splice &S = *N.Own;
      while (!Open.empty() &&
             Nests[Open.back()].Own->Where.End <= S.Where.Begin)
        Open.pop_back();
      if (!Reasons[N.Owner].empty() || hasTwin(S, Open))
        continue;
      N.IsOutermost = Open.empty();
      if (!N.IsOutermost) {
        Nest &Outer = Nests[Open.back()];
        if (!keeps(*Outer.Own, S)) {
          if (discards(*Outer.Own, S))
            continue;
          Reasons[N.Owner] =
              (Outer.Owner == N.Owner ? "two of its edits overlap at "
                                      : "it overlaps the fix at ") +
              positionOf(*Outer.Own);
          IsSettled &= splicesOf(N.Owner).size() == 1;
          continue;
        }
        Outer.Inner.push_back(Nests.size());
      }
      Open.push_back(Nests.size());
      Nests.push_back(std::move(N));
    }
    return IsSettled;
  }

  bool hasTwin(const Splice &S, ArrayRef<size_t> Open) const {
    for (const size_t Index : reverse(Open)) {
      if (Nests[Index].Own->Edits == S.Edits)
        return true;
      if (Nests[Index].Own->Where != S.Where)
        break;
    }
    return false;
  }

  /// From the inside out, as matches can nest too deep for recursion. False if
  /// some fixes were withheld.
  bool renderAll() {
    bool IsSettled = true;
    size_t GroupEnd = Nests.size();
    for (size_t Index = Nests.size(); Index-- != 0;) {
      Nest &N = Nests[Index];
      std::vector<Rendering> Inner;
      for (const size_t I : N.Inner)
        if (std::optional<Rendering> &Result = Nests[I].Result)
          Inner.push_back(std::move(*Result));
      if (Inner.size() == N.Inner.size())
        N.Result = render(*N.Own, Inner);
      if (!N.IsOutermost)
        continue;
      const StringRef Fault = faultOf(N);
      for (size_t I = Index; I != GroupEnd && !Fault.empty(); ++I)
        Reasons[Nests[I].Owner] =
            ("with the fixes nested in it, it would " + Fault).str();
      IsSettled &= Fault.empty();
      GroupEnd = Index;
    }
    return IsSettled;
  }

  /// For each fix, those of its outermost splices.
  std::vector<std::vector<Edit>> emit() {
    std::vector<std::vector<Edit>> Edits(Fixes.size());
    std::set<Edit> Included;
    uint32_t Done = 0;
    for (size_t First = 0, Next = 0; First != Nests.size(); First = Next) {
      for (++Next; Next != Nests.size() && !Nests[Next].IsOutermost;)
        ++Next;
      Nest &Outer = Nests[First];
      const Fitted Text = fit(
          std::move(*Outer.Result),
          {Done, Next == Nests.size() ? ~0U : Nests[Next].Own->Where.Begin});
      Done = Text.Where.End;
      std::vector<Edit> &Own = Edits[Outer.Owner];
      append_range(Own, Text.edits(*Outer.Own->File));
      for (const Nest &N : ArrayRef(Nests).slice(First, Next - First))
        for (const Edit &Include : N.Own->Includes)
          if (Included.insert(Include).second)
            Own.push_back(Include);
    }
    return Edits;
  }

  ArrayRef<Fix *> Fixes;
  /// For each fix, why it is withheld, if it is.
  std::vector<std::string> Reasons;
  std::vector<Nest> Nests;
};

} // namespace

Fix Fix::of(std::vector<Splice> Splices, bool MustCompile) {
  if (Splices.empty())
    return {};
  stable_sort(Splices, isOuter);
  const auto Doubtful =
      find_if(Splices, [](const Splice &S) { return !S.Doubt.empty(); });
  const std::string Doubt = Doubtful == Splices.end() ? "" : Doubtful->Doubt;
  Fix Result;
  Result.Recipe = {
      Splices.front().File,
      std::make_shared<const std::vector<Splice>>(std::move(Splices)),
      MustCompile};
  Combiner(&Result).run();
  if (Result.Withheld.empty() && !Doubt.empty()) {
    Result.Edits.clear();
    Result.Withheld = Doubt;
  }
  return Result;
}

std::optional<std::string> Fix::overrule() {
  if (Withheld.empty() || !Recipe)
    return std::nullopt;
  std::string Doubt = std::exchange(Withheld, "");
  Combiner(this).run();
  return Doubt;
}

Fix mergeFixes(ArrayRef<Fix> Parts) {
  std::vector<Splice> Splices;
  bool MustCompile = false;
  for (const Fix &Part : Parts) {
    if (!Part.Recipe && !Part.Withheld.empty())
      return Part;
    if (!Part.Recipe)
      continue;
    append_range(Splices, *Part.Recipe->Splices);
    MustCompile = Part.Recipe->MustCompile;
  }
  return Fix::of(std::move(Splices), MustCompile);
}

void combineFixes(ArrayRef<Fix *> Fixes) {
  std::map<const SourceFile *, std::vector<Fix *>> ByFile;
  for (Fix *F : Fixes)
    if (F->Recipe && F->Withheld.empty())
      ByFile[F->Recipe->File].push_back(F);
  for (const std::vector<Fix *> &InFile : make_second_range(ByFile))
    Combiner(InFile).run();
}

} // namespace unify
