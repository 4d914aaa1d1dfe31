//===- Comments.cpp - Losing no comment -----------------------------------===//

#include "Rewrite/Keep/Keep.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {
namespace {

/// Puts each comment that no piece keeps beside the code that it was beside.
class CommentKeeper {
public:
  explicit CommentKeeper(Draft &D)
      : D(D), Pieces(D.Result.Pieces), Text(D.Old.text()) {}

  void run() {
    std::vector<TextToken> Loose;
    for (const TextToken &C : D.Old.comments())
      if (D.Result.Where.contains(C.Where) && !D.keeps(C.Where) && !follow(C) &&
          !precede(C))
        Loose.push_back(C);
    // The first goes in last, to come out first.
    for (const TextToken &C : reverse(Loose))
      insert(Pieces.begin(), C,
             startsLine(Text, D.Result.Where.Begin) && isStatement(D.Code));
    endLineComments();
  }

private:
  static bool isLineComment(const Piece &P) {
    return StringRef(P.Text).starts_with("//");
  }
  static bool isComment(const Piece &P) {
    return isLineComment(P) || StringRef(P.Text).starts_with("/*");
  }

  bool hasOnly(ByteRange Gap, StringRef Punctuation) const {
    return all_of(D.Old.tokensIn(Gap), [&](const TextToken &T) {
      return Punctuation.contains(T.Text);
    });
  }

  /// `a /* c */` and `a, // c`.
  bool follow(const TextToken &C) {
    const bool EndsLine =
        isMultiline(Text.drop_front(C.Where.End).ltrim(" \t").take_front());
    auto It = find_if(Pieces, [&](const Piece &P) {
      if (!P.Kept || P.Kept->End > C.Where.Begin)
        return false;
      const ByteRange Gap{P.Kept->End, C.Where.Begin};
      return hasOnly(Gap, EndsLine ? "),;" : "") &&
             (!isMultiline(D.Old.slice(Gap)) ||
              (P.Form.Statements != 0 && !isBeforeKept(C)));
    });
    if (It == Pieces.end() && EndsLine)
      It = find_if(Pieces, [&](const Piece &P) {
        return P.Old.IsSame && *P.Old.End <= C.Where.Begin &&
               D.Old.slice({*P.Old.End, C.Where.Begin}).ltrim(" \t,;").empty();
      });
    if (It == Pieces.end())
      return false;
    ++It;
    if (EndsLine) {
      const auto End = std::find_if(
          It, Pieces.end(), [](const Piece &P) { return P.Text != ")"; });
      if (End != Pieces.end() && is_contained({",", ";", "{"}, End->Text))
        It = End + 1;
    }
    It = std::find_if_not(It, Pieces.end(), isComment);
    It = Pieces.insert(It, {D.keep(C.Where).Space, C.Text.str()});
    if (It + 1 != Pieces.end() && C.isLineComment() && It[1].Kept &&
        !isMultiline(It[1].Space) && startsLine(Text, It[1].Kept->Begin))
      It[1].Space = D.keep(*It[1].Kept).Space;
    return true;
  }

  Draft::PieceIterator keptAfter(const TextToken &C) const {
    return find_if(Pieces, [&](const Piece &P) {
      return P.Kept && C.Where.End <= P.Kept->Begin &&
             hasOnly({C.Where.End, P.Kept->Begin}, "");
    });
  }
  bool isBeforeKept(const TextToken &C) const {
    return keptAfter(C) != Pieces.end();
  }

  /// `/*size=*/3`, and a comment above a statement.
  bool precede(const TextToken &C) {
    auto It = keptAfter(C);
    if (It == Pieces.end())
      return false;
    const bool IsAbove = It->Form.Statements != 0 && isMultiline(It->Space);
    It = insert(It, C, IsAbove);
    const StringRef After = Text.drop_front(C.Where.End).take_while(isSpace);
    std::string &Space = It[1].Space;
    if (!IsAbove)
      Space = After;
    else if (isMultiline(After)) // Its blank lines, at the new indentation.
      Space.replace(0, Space.find_last_of("\r\n") + 1, After.rtrim(" \t"));
    return true;
  }

  Draft::PieceIterator insert(Draft::PieceIterator Before, const TextToken &C,
                              bool OnOwnLine) {
    std::string Space;
    if (Before != Pieces.end()) {
      const bool HasLine = isMultiline(Before->Space);
      Space = Before->Space;
      if (!OnOwnLine || !HasLine)
        Before->Space = OnOwnLine ? D.lineBreak() : " ";
    }
    return Pieces.insert(Before, {Space, C.Text.str()});
  }

  /// A `//` comment, the template's too, must not swallow the code after it.
  void endLineComments() {
    for (size_t I = 0; I != Pieces.size(); ++I) {
      if (!isLineComment(Pieces[I]))
        continue;
      if (I + 1 == Pieces.size()) {
        const StringRef Rest = Text.drop_front(D.Result.Where.End).ltrim(" \t");
        if (!isStatement(D.Code) || D.Result.Place.IsBody ||
            !(Rest.empty() || isMultiline(Rest.take_front()) ||
              Rest.starts_with("//")))
          Pieces.push_back({D.lineBreak()});
      } else if (!isMultiline(Pieces[I + 1].Space)) {
        Pieces[I + 1].Space = D.lineBreak();
      }
    }
  }

  Draft &D;
  std::vector<Piece> &Pieces;
  StringRef Text;
};

} // namespace

Error keepComments(Draft &D) {
  CommentKeeper(D).run();
  return Error::success();
}

} // namespace unify
