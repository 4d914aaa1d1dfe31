//===- LineBreaks.cpp - Lines that the code had ---------------------------===//

#include "Rewrite/Keep/Keep.h"

using namespace llvm;

namespace unify {

/// The length of the longest line that a piece of \p D begins or ends on.
static size_t widestLine(const Draft &D) {
  const SourceFile &File = *D.Result.File;
  const auto RestOfLine = [&](Position At) {
    return File.line(At.Line).substr(At.Column - 1).size();
  };
  size_t Column = File.position(D.Result.Where.Begin).Column - 1, Widest = 0;
  const auto Pass = [&](StringRef Text) {
    Widest = std::max(
        Widest, Column + std::min(Text.size(), Text.find_first_of("\r\n")));
    const size_t Break = Text.find_last_of("\r\n");
    Column = Break == StringRef::npos ? Column + Text.size()
                                      : Text.size() - Break - 1;
  };
  for (const Piece &P : D.Result.Pieces) {
    Pass(P.Space);
    if (!P.Kept) {
      Pass(P.Text);
      continue;
    }
    const Position Begin = File.position(P.Kept->Begin);
    const Position End = File.position(P.Kept->End);
    if (Begin.Line == End.Line) {
      Column += End.Offset - Begin.Offset;
    } else {
      Widest = std::max(Widest, Column + RestOfLine(Begin));
      Column = End.Column - 1;
    }
  }
  return std::max(Widest,
                  Column + RestOfLine(File.position(D.Result.Where.End)));
}

Error breakItems(Draft &D) {
  if (!D.New)
    return Error::success();
  const auto Break = [&](Draft::PieceIterator It, ByteRange Like) {
    if (!isMultiline(It->Space) && startsLine(D.Old.text(), Like.Begin))
      It->Space = D.lineBreak(Like.Begin);
  };
  for (const Placed &P : D.New->terms()) {
    if (!P.Self.is(Kind::List, Kind::Items) ||
        !P.isIn(Kind::Block, Kind::Braces, Kind::Enum))
      continue;
    const SmallVector<Term> Items = D.New->items(P.Self);
    const auto Close = D.closingBrace(P.parent());
    if (Items.empty() || Close == D.Result.Pieces.end() || !Close->Old.IsSame)
      continue;
    const auto First = D.pieceOf(Items.front());
    if (First >= Close || !First[-1].Old.IsSame)
      continue;
    const std::vector<TextToken> Old =
        D.activeTokens({*First[-1].Old.End, *Close->Old.End});
    for (const Term Item : Items)
      if (const auto It = D.pieceOf(Item);
          It < Close && (It == First || !It[-1].Old.IsSame || !It->Old.IsSame))
        Break(It, Old.front().Where);
    Break(Close, Old.back().Where);
  }
  return Error::success();
}

Error keepLineBreaks(Draft &D) {
  SmallVector<Piece *> Joined;
  for (Piece &P : drop_begin(D.Result.Pieces, D.Result.Pieces.empty() ? 0 : 1))
    if (P.Kept && P.Form.Statements == 0 && !P.IsGlued &&
        !isMultiline(P.Space) && P.Kept->Begin != D.Result.Where.Begin &&
        startsLine(D.Old.text(), P.Kept->Begin))
      Joined.push_back(&P);
  if (!Joined.empty() && widestLine(D) > D.Facts.columnLimit(*D.Result.File))
    for (Piece *P : Joined)
      P->Space = D.keep(*P->Kept).Space;
  return Error::success();
}

} // namespace unify
