//===- Branches.cpp - The ways through the #if branches of code -----------===//

#include "Pattern/Text/Branches.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

using namespace llvm;

namespace unify {
namespace {

constexpr unsigned MaxWholeReadings = 6;

class BranchTree {
public:
  BranchTree(const FileMap &File, Span Piece) : File(File) {
    const ArrayRef<FileMap::Directive> All = File.directivesIn(Piece);
    // The piece may begin within branches that end in it.
    int Depth = 0;
    for (int Lowest = 0; const FileMap::Directive &D : All) {
      if (!D.opens() && (D.turns() || D.closes()) && Depth == Lowest) {
        open(false);
        --Lowest;
      }
      Depth += D.opens() - D.closes();
    }
    uint32_t Done = Piece.Begin;
    for (const FileMap::Directive &D : All) {
      addText({Done, D.Where.Begin});
      Done = D.Where.End;
      if (D.opens())
        open(D.IsOff);
      else if (D.turns() && Current != 0)
        turn();
      else if (D.closes())
        Current = Branches[Current].Parent;
    }
    addText({Done, Piece.End});
  }

  SmallVector<Configuration, 1> cover() {
    SmallVector<Configuration, 1> All;
    while (All.size() != MaxWholeReadings && markPending())
      All.push_back(next(/*IsFirst=*/All.empty()));
    SmallVector<Configuration> Left(Branches.size());
    for (const auto &[Text, Owner] : Texts)
      if (Branches[Owner].IsUnread)
        Left[Owner].push_back(Text);
    copy_if(Left, std::back_inserter(All),
            [](const Configuration &One) { return !One.empty(); });
    return All;
  }

private:
  struct Branch {
    /// First is the first branch of its #if, and Sibling the next or 0.
    unsigned Parent = 0, First = 0, Sibling = 0;
    bool IsOff = false, IsUnread = false;
    /// Whether it or a branch within it is unread.
    bool IsPending = false;
  };

  void open(bool IsOff) {
    const unsigned New = Branches.size();
    Branches.push_back({std::exchange(Current, New), New, 0, IsOff});
  }
  void turn() {
    const Branch Before = Branches[Current];
    Current = Branches[Current].Sibling = Branches.size();
    Branches.push_back({Before.Parent, Before.First});
  }
  void addText(Span Text) {
    if (Text.Begin >= Text.End || File.textOf(Text).trim().empty())
      return;
    Texts.emplace_back(Text, Current);
    Branches[Current].IsUnread = true;
  }

  bool markPending() {
    for (Branch &One : Branches)
      One.IsPending = One.IsUnread;
    for (const Branch &One : reverse(Branches))
      Branches[One.Parent].IsPending |= One.IsPending;
    return Branches[0].IsPending;
  }

  /// Of the #if that \p First begins: a branch with something new, else the
  /// first that is code. 0 for none.
  unsigned choose(unsigned First, bool MayBeOff) const {
    unsigned Usual = 0;
    for (unsigned I = First; I != 0; I = Branches[I].Sibling) {
      if (Branches[I].IsPending && (MayBeOff || !Branches[I].IsOff))
        return I;
      if (Usual == 0 && !Branches[I].IsOff)
        Usual = I;
    }
    return Usual;
  }

  Configuration next(bool IsFirst) {
    std::vector<bool> IsTaken(Branches.size());
    IsTaken[0] = true;
    for (const auto [I, One] : drop_begin(enumerate(Branches)))
      if (One.First == I && IsTaken[One.Parent])
        IsTaken[choose(I, !IsFirst)] = true;
    Configuration Result;
    for (const auto &[Text, Owner] : Texts)
      if (IsTaken[Owner]) {
        Result.push_back(Text);
        Branches[Owner].IsUnread = false;
      }
    return Result;
  }

  const FileMap &File;
  /// The first stands for the text outside all branches.
  SmallVector<Branch> Branches{1};
  SmallVector<std::pair<Span, unsigned>> Texts;
  unsigned Current = 0;
};

} // namespace

SmallVector<Configuration, 1> configurationsOf(const FileMap &File,
                                               Span Piece) {
  if (File.directivesIn(Piece).empty())
    return {{Piece}};
  return BranchTree(File, Piece).cover();
}

} // namespace unify
