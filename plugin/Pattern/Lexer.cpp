//===- Lexer.cpp - Text to tokens -----------------------------------------===//

#include "Pattern/Token.h"

#include "clang/Basic/LangOptions.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

#include <mutex>

using namespace llvm;

namespace unify {
namespace {

struct Keyword {
  StringRef Usual;
  Token::Sort Is;
  bool OnlyCxx;
};

/// In each list, `a=b` makes `a` another spelling of `b`.
const StringMap<Keyword> &keywords() {
  static const StringMap<Keyword> Table = [] {
    StringMap<Keyword> Result;
    const auto Add = [&](Token::Sort Is, bool OnlyCxx, StringRef Words) {
      for (const StringRef Entry : split(Words, ' ')) {
        const auto [Spelling, Usual] = Entry.split('=');
        Result[Spelling] = {Usual.empty() ? Spelling : Usual, Is, OnlyCxx};
      }
    };
    Add(Token::Keyword, false,
        "if else switch case default while do for break continue return goto "
        "sizeof asm __asm=asm __asm__=asm alignof _Alignof=alignof "
        "__alignof=alignof __alignof__=alignof static_assert "
        "_Static_assert=static_assert _Generic alignas _Alignas=alignas "
        "__attribute__ __attribute=__attribute__ __declspec __extension__ "
        "__real__ __real=__real__ __imag__ __imag=__imag__ __label__");
    Add(Token::Keyword, true,
        "new delete throw try catch operator template namespace using public "
        "protected private noexcept typeid static_cast dynamic_cast const_cast "
        "reinterpret_cast co_await co_yield co_return concept requires");
    Add(Token::BuiltinType, false,
        "void char short int long float double signed __signed=signed "
        "__signed__=signed unsigned _Bool=bool _Complex __complex__=_Complex "
        "__int128");
    Add(Token::BuiltinType, true, "bool wchar_t char8_t char16_t char32_t");
    Add(Token::TypeKeyword, false,
        "struct union enum auto __auto_type=auto typeof __typeof=typeof "
        "__typeof__=typeof typeof_unqual __typeof_unqual__=typeof_unqual "
        "_Atomic _BitInt");
    Add(Token::TypeKeyword, true,
        "class typename decltype __decltype=decltype");
    Add(Token::Qualifier, false,
        "const __const=const __const__=const volatile __volatile=volatile "
        "__volatile__=volatile restrict __restrict=restrict "
        "__restrict__=restrict");
    Add(Token::Specifier, false,
        "static extern register typedef inline __inline=inline "
        "__inline__=inline constexpr thread_local _Thread_local=thread_local "
        "__thread=thread_local _Noreturn");
    Add(Token::Specifier, true,
        "virtual explicit friend mutable consteval constinit");
    Add(Token::Punctuation, true,
        "and=&& or=|| not=! xor=^ bitand=& bitor=| compl=~ not_eq=!= and_eq=&= "
        "or_eq=|= xor_eq=^=");
    return Result;
  }();
  return Table;
}

const clang::LangOptions &lexerOptions() {
  static const clang::LangOptions Options = [] {
    clang::LangOptions Result;
    Result.CPlusPlus = Result.CPlusPlus11 = Result.CPlusPlus14 = true;
    Result.CPlusPlus17 = Result.CPlusPlus20 = Result.CPlusPlus23 = true;
    Result.LineComment = Result.HexFloats = Result.DollarIdents = true;
    Result.RawStringLiterals = true;
    return Result;
  }();
  return Options;
}

void classifyWord(Token &T, LexOptions Options) {
  T.Is = Token::Word;
  if (Options.Pattern && T.Text.starts_with("$")) {
    StringRef Name = T.Text;
    T.Is = Name.consume_front("$$$") ? Token::ListVariable : Token::Variable;
    if (T.Is == Token::Variable)
      Name = Name.drop_front();
    if (Name.contains('$') || (Name.empty() && T.Is == Token::Variable))
      T.Is = Token::Invalid;
    return;
  }
  const auto It = keywords().find(T.Text);
  if (It != keywords().end() && (Options.Cxx || !It->second.OnlyCxx)) {
    T.Text = It->second.Usual;
    T.Is = It->second.Is;
  }
}

Token::Sort sortOf(clang::tok::TokenKind K) {
  if (K == clang::tok::numeric_constant)
    return Token::Number;
  if (clang::tok::isStringLiteral(K))
    return Token::String;
  if (clang::tok::isLiteral(K))
    return Token::Character;
  return K == clang::tok::unknown ? Token::Invalid : Token::Punctuation;
}

void append(Token T, std::vector<Token> &Tokens) {
  if (T.Text == "__extension__")
    return;
  if (T.Text == "{" && !Tokens.empty() && Tokens.back().Text == "$" &&
      Tokens.back().Where.End == T.Where.Begin) {
    Tokens.back() = {
        "${", {T.Where.Begin - 1, T.Where.End}, Token::Punctuation};
    return;
  }
  for (; T.Text.size() > 1 && T.Text[0] == '>'; ++T.Where.Begin) {
    Tokens.push_back({">", {T.Where.Begin, T.Where.Begin + 1}, T.Is});
    T.Text = T.Text.drop_front();
  }
  Tokens.push_back(T);
}

/// \p Text without its continued lines. Few tokens have any, so they are kept
/// for good.
StringRef withoutSplices(StringRef Text) {
  static std::mutex Lock;
  static StringSet<> Kept;
  std::string Joined;
  for (const StringRef Line : split(Text, '\n'))
    Joined += Line.rtrim("\\\r");
  const std::scoped_lock Guard(Lock);
  return Kept.insert(Joined).first->getKey();
}

uint16_t widthOf(StringRef Blanks) {
  unsigned Width = 0;
  for (const char C : Blanks)
    Width = C == '\t' ? alignTo(Width + 1, 8) : Width + 1;
  return Width;
}

bool expectsHeader(ArrayRef<Token> Before) {
  return Before.size() == 2 && Before[0].Text == "#" &&
         (Before[1].Text.starts_with("include") || Before[1].Text == "import");
}

} // namespace

void lex(StringRef Text, size_t From, size_t To, uint32_t Base,
         LexOptions Options, std::vector<Token> &Tokens) {
  clang::Lexer Raw(clang::SourceLocation(), lexerOptions(), Text.begin(),
                   Text.begin() + From, Text.end());
  bool InDirective = false;
  uint16_t Indent = 0;
  for (clang::Token Next;;) {
    Raw.LexFromRawLexer(Next);
    const uint32_t End = Raw.getCurrentBufferOffset();
    const uint32_t Begin = End - Next.getLength();
    if (Next.is(clang::tok::eof) || Begin >= To)
      return;
    if (Next.isAtStartOfLine())
      InDirective =
          !Options.Pattern && !Options.File && Next.is(clang::tok::hash);
    if (InDirective)
      continue;
    const StringRef Before = Text.take_front(Begin).rtrim(" \t");
    const bool StartsLine = Before.ends_with("\n") || Before.ends_with("\r");
    if (StartsLine)
      Indent = widthOf(Text.slice(Before.size(), Begin));
    Token T{Text.slice(Begin, End),
            {Base + Begin, Base + End},
            sortOf(Next.getKind()),
            StartsLine,
            Indent};
    T.StartsParagraph =
        StartsLine && Options.File && !Tokens.empty() &&
        Text.slice(Tokens.back().Where.End - Base, Begin).count('\n') > 1;
    if (expectsHeader(Tokens) && (T.Text[0] == '<' || T.Text[0] == '"'))
      if (const size_t Last =
              Text.take_front(To).find(T.Text[0] == '<' ? '>' : '"', Begin + 1);
          Last != StringRef::npos) {
        Tokens.push_back(
            {Text.slice(Begin, Last + 1),
             {T.Where.Begin, Base + static_cast<uint32_t>(Last) + 1},
             Token::HeaderName});
        Raw.seek(Last + 1, /*IsAtStartOfLine=*/false);
        continue;
      }
    // A token that follows a continued line begins with the continuation.
    while (T.Text.starts_with("\\\n") || T.Text.starts_with("\\\r\n"))
      T.Text = T.Text.drop_front().ltrim("\r\n");
    T.Where.Begin = T.Where.End - T.Text.size();
    if (Next.needsCleaning() && !Next.isLiteral() && T.Text.contains('\n'))
      T.Text = withoutSplices(T.Text);
    if (Next.is(clang::tok::raw_identifier))
      classifyWord(T, Options);
    append(T, Tokens);
  }
}

} // namespace unify
