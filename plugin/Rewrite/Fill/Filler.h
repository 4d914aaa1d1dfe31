//===- Filler.h - Bound code in place of one placeholder --------*- C++ -*-===//

#ifndef UNIFY_REWRITE_FILL_FILLER_H
#define UNIFY_REWRITE_FILL_FILLER_H

#include "Rewrite/Draft/Draft.h"

namespace unify {

class Filler {
public:
  Filler(Draft &D, const Placeholder &H, const Placed *At, Term Value)
      : D(D), Pieces(D.Result.Pieces), H(H), At(At), Value(Value),
        It(D.pieceAt(H.Where.Begin)) {}

  llvm::Error fill();

private:
  llvm::StringRef text() const {
    return It->Kept ? D.Old.slice(*It->Kept) : llvm::StringRef(It->Text);
  }
  /// The value, or its only item, without any macro.
  Term code() const {
    return (Value.isList() && Value.size() == 1 ? Value[0] : Value).expanded();
  }
  bool isFollowedBy(llvm::StringRef Token) const {
    return It + 1 != Pieces.end() && It[1].Text == Token;
  }
  void insertAfter(std::string Space, std::string Text) {
    It = Pieces.insert(It + 1, {std::move(Space), std::move(Text)}) - 1;
  }

  // Placeholders.cpp: any value, lists and expressions.
  llvm::Error takeText();
  llvm::Error takeOwnItems();
  void removeEmptyRun();
  bool mayStand() const;
  void fitExpression();
  bool isInMacroArgument() const;

  // BoundStatements.cpp
  const Placed *asStatement() const;
  static bool isOutermost(const Placed &Statement);
  void fillEmptyBody();
  void takeDirectives();
  bool isBeforeStatement() const;
  bool isEnded() const;
  llvm::Error fitStatement();

  // BoundTypes.cpp
  llvm::Error fitType();
  unsigned countArguments(Term Call) const;
  const Placed *declarator() const;
  bool splitAroundName();
  void moveDots();
  void dropQualifiers(llvm::StringRef Qualifiers);
  void moveQualifiersBehind();

  Draft &D;
  std::vector<Piece> &Pieces;
  const Placeholder &H;
  /// Null within a name, or within tokens that were not parsed.
  const Placed *At;
  Term Value;
  Draft::PieceIterator It;
};

} // namespace unify

#endif // UNIFY_REWRITE_FILL_FILLER_H
