//===- Word.cpp - Where a file spells a name ------------------------------===//

#include "Driver/Rename/Word.h"

#include "clang/Basic/IdentifierTable.h"
#include "clang/Basic/LangOptions.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"

#include <cstring>

using namespace llvm;
namespace tok = clang::tok;

namespace unify {
namespace {

bool isInWord(char C) {
  return isAlnum(C) || C == '_' || C == '$' || !isASCII(C);
}

size_t findWholeWord(StringRef Text, StringRef Name, size_t From) {
  // This is several times as fast as StringRef::find, and sees every file.
  while (const void *Found = memmem(Text.data() + From, Text.size() - From,
                                    Name.data(), Name.size())) {
    const size_t At = static_cast<const char *>(Found) - Text.data();
    From = At + Name.size();
    const bool Begins = At == 0 || !isInWord(Text[At - 1]) ||
                        Text.take_front(At) == "\xEF\xBB\xBF";
    if (Begins && (From == Text.size() || !isInWord(Text[From])))
      return At;
  }
  return StringRef::npos;
}

clang::LangOptions newestStandard(bool Cxx) {
  clang::LangOptions Options;
  Options.LineComment = Options.GNUKeywords = Options.Bool = true;
  Options.DollarIdents = Options.Digraphs = true;
  Options.C99 = Options.C11 = Options.C23 = !Cxx;
  Options.CPlusPlus = Options.CPlusPlus11 = Options.CPlusPlus14 = Cxx;
  Options.CPlusPlus17 = Options.CPlusPlus20 = Options.Coroutines = Cxx;
  Options.WChar = Options.Char8 = Options.CXXOperatorNames = Cxx;
  Options.RawStringLiterals = true;
  return Options;
}

struct RawToken {
  tok::TokenKind Kind;
  StringRef Text;
};

/// Sorts the words of one line, which has no comments left in it.
void addWords(ArrayRef<RawToken> Line, StringRef Text, StringRef Name,
              std::vector<Word> &To) {
  const auto Is = [&](size_t I, tok::TokenKind Kind) {
    return I < Line.size() && Line[I].Kind == Kind;
  };
  const auto Add = [&](const char *At, Word::Setting In, bool IsCalled) {
    To.push_back({static_cast<uint32_t>(At - Text.data()), In, IsCalled});
  };
  Word::Setting In = Word::Code;
  size_t First = 0;
  bool IsParameter = false;
  if (Is(0, tok::hash) && Line.size() > 2) {
    const StringRef Directive = Line[1].Text;
    First = 2;
    if (Directive == "define") {
      const bool HasParameters =
          Is(3, tok::l_paren) && Line[3].Text.begin() == Line[2].Text.end();
      if (Line[2].Text == Name)
        Add(Line[2].Text.data(), Word::MacroName, HasParameters);
      In = Word::MacroBody;
      for (First = 3;
           HasParameters && First < Line.size() && !Is(First, tok::r_paren);
           ++First)
        IsParameter |= Line[First].Text == Name;
    } else if (Directive == "pragma") {
      In = Word::Pragma;
    } else if (Directive.starts_with("if") || Directive.starts_with("elif") ||
               Directive == "undef" ||
               (Directive == "include" && Is(2, tok::raw_identifier))) {
      In = Word::MacroTest;
    } else {
      return;
    }
  } else if (Is(0, tok::hash)) {
    return;
  }
  for (size_t I = First; I < Line.size(); ++I) {
    const StringRef Own = Line[I].Text;
    if (Is(I, tok::string_literal) && Own.drop_front().drop_back() == Name) {
      const bool IsSymbol =
          In == Word::Pragma ||
          (I > 2 && Is(I - 1, tok::l_paren) &&
           (Is(I - 3, tok::l_paren) || Is(I - 3, tok::comma) ||
            Is(I - 3, tok::coloncolon)) &&
           is_contained({"alias", "ifunc", "weakref"},
                        Line[I - 2].Text.trim('_')));
      Add(Own.data() + 1, IsSymbol ? In : Word::String, false);
    }
    if (Own != Name || IsParameter || Is(I - 1, tok::hashhash) ||
        Is(I + 1, tok::hashhash))
      continue;
    Add(Own.data(), In, Is(I + 1, tok::l_paren));
    To.back().IsSelected = (Is(I - 1, tok::period) || Is(I - 1, tok::arrow)) &&
                           !Is(I + 1, tok::coloncolon) && !Is(I + 1, tok::less);
  }
}

} // namespace

bool spells(StringRef Text, StringRef Name) {
  return findWholeWord(Text, Name, 0) != StringRef::npos;
}

bool mayPaste(StringRef Text, StringRef Name) {
  for (size_t At = Text.find("##"); At != StringRef::npos;
       At = Text.find("##", At + 2)) {
    const StringRef Head = Text.take_front(At).rtrim(" \t");
    const auto Back = reverse(Head);
    const StringRef Before =
        Head.take_back(find_if_not(Back, isInWord) - Back.begin());
    const StringRef After =
        Text.drop_front(At + 2).ltrim(" \t").take_while(isInWord);
    // One letter is nearly always a parameter.
    if ((Before.size() > 1 && Name.starts_with(Before)) ||
        (After.size() > 1 && Name.ends_with(After)))
      return true;
  }
  return false;
}

std::vector<Word> findWords(StringRef Text, StringRef Name) {
  std::vector<Word> Words;
  if (!spells(Text, Name))
    return Words;
  const clang::LangOptions Options = newestStandard(/*Cxx=*/true);
  clang::Lexer Lexer({}, Options, Text.begin(), Text.begin(), Text.end());
  Lexer.SetCommentRetentionState(true);
  // Code is taken in stretches from one directive to the next.
  std::vector<RawToken> Line;
  bool StartsLine = false;
  for (clang::Token Next; Lexer.LexFromRawLexer(Next), true;) {
    const StringRef Own(Lexer.getBufferLocation() - Next.getLength(),
                        Next.getLength());
    StartsLine |= Next.isAtStartOfLine();
    if (Next.is(tok::comment)) {
      for (size_t At = findWholeWord(Own, Name, 0); At != StringRef::npos;
           At = findWholeWord(Own, Name, At + Name.size()))
        Words.push_back({static_cast<uint32_t>(Own.data() + At - Text.data()),
                         Word::Comment});
      continue;
    }
    if (Next.is(tok::eof) ||
        (std::exchange(StartsLine, false) && !Line.empty() &&
         (Next.is(tok::hash) || Line.front().Kind == tok::hash))) {
      addWords(Line, Text, Name, Words);
      Line.clear();
    }
    if (Next.is(tok::eof))
      break;
    // A token after a backslash and a line break may begin with those.
    Line.push_back({Next.getKind(), Own.ltrim("\\\r\n")});
  }
  sort(Words, [](Word A, Word B) { return A.Offset < B.Offset; });
  return Words;
}

bool isIdentifier(StringRef Text) {
  return !Text.empty() && !isDigit(Text.front()) && all_of(Text, isInWord);
}

bool isKeyword(StringRef Name, bool InCxx) {
  clang::IdentifierTable Table(newestStandard(InCxx));
  return Name == "defined" || Table.get(Name).getTokenID() != tok::identifier;
}

} // namespace unify
