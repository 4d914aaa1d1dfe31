//===- RoundTripTest.cpp - Code as a pattern finds that code --------------===//
//
// Takes every term of the files in test/Inputs/syntax, or of the file and flags
// that UNIFY_ROUND_TRIP names.
//
//===----------------------------------------------------------------------===//

#include "Lower/Frontend.h"
#include "Match/Matcher.h"
#include "Pattern/Token.h"
#include "Term/Print/Print.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "gtest/gtest.h"

#include <cstdlib>
#include <map>
#include <random>

using namespace llvm;

namespace unify {
namespace {

struct Sample {
  std::string Text;
  LoweredUnit Unit;
  const Tree *Terms = nullptr;
  /// One for each span, but for what a macro's body made.
  std::vector<Term> Roots;

  std::string textOf(Span S) const {
    return Text.substr(S.Begin - 1, S.End - S.Begin);
  }
};

std::vector<std::string> commands() {
  if (const char *Given = std::getenv("UNIFY_ROUND_TRIP"))
    return {Given};
  const char *Source = std::getenv("UNIFY_SOURCE");
  const std::string Folder =
      std::string(Source ? Source : ".") + "/test/Inputs/syntax/";
  return {Folder + "c.c -std=gnu23", Folder + "old.c -std=gnu89",
          Folder + "macros.c -std=gnu17", Folder + "cxx.cpp -std=c++23"};
}

/// Whether the text of \p T is all of it and nothing else.
bool standsAlone(Term T, const Sample &In) {
  constexpr uint32_t Longest = 2000;
  const Span Where = T.span();
  if (!T.isMatchRoot() || T.has(FromMacroBody) || T.has(Scattered) ||
      T.has(SharesPrevious) || T.is(Kind::Param, Kind::Pack) ||
      Where.End > In.Text.size() + 1 || Where.End - Where.Begin > Longest)
    return false;
  const std::string Text = In.textOf(Where);
  // `unsigned INT` alone declares INT.
  if (T.is(Kind::Name) && T.text().contains(' ') && any_of(Text, isUpper))
    return false;
  // GCC's old `y: 3` alone is a label and a statement.
  if (T.is(Kind::Designated) && isAlpha(Text.front()))
    return false;
  return none_of(split(Text, '\n'),
                 [](StringRef Line) { return Line.ltrim().starts_with("#"); });
}

void load(StringRef Command, Sample &Into) {
  const auto [Path, Rest] = Command.split(" -");
  std::vector<std::string> Flags;
  for (const StringRef Flag : split(Command.drop_front(Path.size() + 1), ' '))
    Flags.push_back(Flag.str());
  const auto File = MemoryBuffer::getFile(Path);
  ASSERT_TRUE(File) << Path.str();
  Into.Text = (*File)->getBuffer().str();
  Expected<LoweredUnit> Unit = lowerSource(Into.Text, Path, Flags);
  ASSERT_TRUE(static_cast<bool>(Unit)) << toString(Unit.takeError());
  Into.Unit = std::move(*Unit);
  const std::optional<Tree> &Main = Into.Unit.Files.front().Terms;
  Into.Terms = Main ? &*Main : nullptr;
  std::map<Span, Term> BySpan;
  walk(Term::rootOf(*Into.Terms), [&](Term T) {
    if (standsAlone(T, Into))
      BySpan.emplace(T.span(), T);
    return Walk::Enter;
  });
  for (const auto &[Where, T] : BySpan)
    Into.Roots.push_back(T);
}

enum class Outcome : uint8_t { Found, Missed, Refused };

/// Whether \p Text matches something that begins where \p Origin does and is as
/// long, a semicolon aside.
Outcome search(const Sample &In, StringRef Text, Term Origin) {
  Expected<Pattern> P = Pattern::parse(Text);
  if (!P) {
    consumeError(P.takeError());
    return Outcome::Refused;
  }
  bool Found = false;
  Matcher(*In.Terms, In.Unit.Aliases).search(*P, [&](Term Code) {
    const Span A = Code.span(), B = Origin.span();
    Found |= A.Begin == B.Begin &&
             std::max(A.End, B.End) - std::min(A.End, B.End) <= 1;
    return Found;
  });
  return Found ? Outcome::Found : Outcome::Missed;
}

void forEachRoot(function_ref<void(const Sample &, Term)> Check) {
  for (const std::string &Command : commands()) {
    Sample Loaded;
    ASSERT_NO_FATAL_FAILURE(load(Command, Loaded));
    ASSERT_GT(Loaded.Roots.size(), 10U);
    for (const Term Root : Loaded.Roots)
      Check(Loaded, Root);
  }
}

void expectFound(const Sample &In, const std::string &Text, Term Origin) {
  if (const Outcome Result = search(In, Text, Origin); Result != Outcome::Found)
    ADD_FAILURE() << (Result == Outcome::Missed ? "missed " : "refused ")
                  << info(Origin.kind()).Name.str() << " on line "
                  << 1 + StringRef(In.Text)
                             .take_front(Origin.span().Begin - 1)
                             .count('\n')
                  << ": " << Text;
}

TEST(RoundTrip, PastedTextFindsItself) {
  forEachRoot([](const Sample &In, Term T) {
    expectFound(In, In.textOf(T.span()), T);
  });
}

TEST(RoundTrip, PrintedTermFindsItself) {
  forEachRoot([](const Sample &In, Term T) { expectFound(In, toCode(T), T); });
}

TEST(RoundTrip, AnyExpressionMayBecomeAVariable) {
  std::mt19937 Random(1);
  forEachRoot([&](const Sample &In, Term T) {
    std::vector<Span> Holes;
    walk(T, [&](Term Sub) {
      if (Sub.role() == Role::Expr && !Sub.is(Kind::Braces) &&
          !Sub.has(AsWritten) && standsAlone(Sub, In) &&
          T.span().contains(Sub.span()) && Sub.span() != T.span())
        Holes.push_back(Sub.span());
      return Sub.is(Kind::Macro) ? Walk::Skip : Walk::Enter;
    });
    if (Holes.empty())
      return;
    const Span Hole = Holes[Random() % Holes.size()];
    expectFound(In,
                In.textOf({T.span().Begin, Hole.Begin}) + " $x " +
                    In.textOf({Hole.End, T.span().End}),
                T);
  });
}

/// Another token of the same sort, or "" to leave this one.
std::string mutate(const Token &T, const Token &Before) {
  static const std::map<StringRef, StringRef> Others = {
      {"+", "-"},      {"-", "+"},          {"==", "!="},
      {"!=", "=="},    {"<=", "=="},        {"||", "|"},
      {"/", "%"},      {"<<", "^"},         {"+=", "-="},
      {"++", "--"},    {"!", "~"},          {"->", "."},
      {".", "->"},     {"int", "char"},     {"char", "float"},
      {"void", "int"}, {"double", "float"}, {"break", "continue"}};
  if (T.Is == Token::Word)
    return (T.Text + "_other").str();
  if (T.Is == Token::Number)
    return "987654321";
  if (T.Is == Token::String)
    return "\"another\"";
  if (T.Text == "(" && Before.Is == Token::Word)
    return "(another, ";
  const auto It = Others.find(T.Text);
  return It == Others.end() ? "" : It->second.str();
}

TEST(RoundTrip, ChangedTextDoesNot) {
  std::mt19937 Random(1);
  forEachRoot([&](const Sample &In, Term T) {
    const std::string Text = In.textOf(T.span());
    // These hold words that have no bearing on a match.
    if (any_of(ArrayRef<StringRef>{"__label__", "__asm__(", "[[gnu::"},
               [&](StringRef W) { return StringRef(Text).contains(W); }))
      return;
    std::vector<Token> Tokens;
    lex(Text, 0, Text.size(), 0, {}, Tokens);
    for (unsigned Try = 0; Try != 3 && !Tokens.empty(); ++Try) {
      const size_t I = Random() % Tokens.size();
      const std::string Other =
          mutate(Tokens[I], I == 0 ? Token() : Tokens[I - 1]);
      const std::string Changed = Text.substr(0, Tokens[I].Where.Begin) + " " +
                                  Other + " " +
                                  Text.substr(Tokens[I].Where.End);
      if (!Other.empty() && search(In, Changed, T) == Outcome::Found)
        ADD_FAILURE() << "loose: " << Changed;
    }
  });
}

TEST(RoundTrip, FewTermsAreOpaque) {
  size_t All = 0, Opaque = 0;
  for (const std::string &Command : commands()) {
    Sample Loaded;
    ASSERT_NO_FATAL_FAILURE(load(Command, Loaded));
    walk(Term::rootOf(*Loaded.Terms), [&](Term T) {
      All += T.isMatchRoot() ? 1 : 0;
      Opaque += T.is(Kind::Opaque) ? 1 : 0;
      return Walk::Enter;
    });
  }
  EXPECT_LT(Opaque * 1000, All);
}

} // namespace
} // namespace unify
