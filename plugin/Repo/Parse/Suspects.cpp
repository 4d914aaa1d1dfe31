//===- Suspects.cpp - The headers that may produce a word -----------------===//

#include "Repo/Parse/Suspects.h"

#include "Pattern/Text/FileMap.h"
#include "Pattern/Token.h"
#include "Pattern/Vocabulary.h"

#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace unify {

static bool isWord(const Token &T) {
  return T.Is != Token::String && T.Is != Token::Character &&
         isWordByte(T.Text[0]);
}

/// What it includes makes sense only with its code.
static bool includesWithinDeclaration(StringRef Text) {
  const FileMap Map(Text);
  return any_of(Map.Pieces, [&](const FileMap::Piece &One) {
    return One.Inside == 0 &&
           any_of(Map.directivesIn(One.Where), [](const FileMap::Directive &D) {
             return D.Keyword.starts_with("include");
           });
  });
}

Suspects::Suspects(ArrayRef<Trigger> Triggers) : Triggers(Triggers) {
  for (const Trigger &One : Triggers) {
    mark(idOf(One.Word), Leads);
    mark(idOf("__" + One.Word + "__"), Leads);
  }
}

Suspects::WordId Suspects::idOf(StringRef Text) {
  const auto [Entry, IsNew] = Ids.try_emplace(Text, Words.size());
  if (IsNew)
    Words.push_back({Entry->first()});
  return Entry->second;
}

void Suspects::mark(WordId First, uint8_t Traits) {
  constexpr size_t LongestPasted = 80;
  SmallVector<std::pair<WordId, uint8_t>> Open{{First, Traits}};
  while (!Open.empty()) {
    const auto [Id, Given] = Open.pop_back_val();
    const uint8_t New = Given & ~Words[Id].Traits;
    if (New == 0)
      continue;
    Words[Id].Traits |= New;
    for (const WordId User : Words[Id].Users)
      Open.emplace_back(User, New);
    // A word that is pasted from three pieces or fewer has such a one.
    if (const StringRef Text = Words[Id].Text;
        (New & Leads) && Text.size() <= LongestPasted)
      for (size_t Size = divideCeil(Text.size(), 3); Size < Text.size(); ++Size)
        for (size_t From = 0; From + Size <= Text.size(); ++From)
          Open.emplace_back(idOf(Text.substr(From, Size)), IsPiece);
  }
}

void Suspects::learnMacros(StringRef Text, StringSet<> *Seen) {
  const FileMap Map(Text);
  std::vector<Token> Tokens;
  for (const FileMap::Directive &One : Map.Directives) {
    if (One.Keyword != "define" ||
        (Seen && !Seen->insert(Map.textOf(One.Where)).second))
      continue;
    Tokens.clear();
    lex(Text, One.Where.Begin - 1, One.Where.End - 1, 1,
        {.Pattern = false, .File = true}, Tokens);
    if (Tokens.size() < 4)
      continue;
    const bool TakesArguments =
        Tokens[3].Text == "(" && Tokens[3].Where.Begin == Tokens[2].Where.End;
    const ArrayRef<Token> Rest = ArrayRef(Tokens).drop_front(3);
    const ArrayRef<Token> Parameters = Rest.take_while(
        [&](const Token &T) { return TakesArguments && T.Text != ")"; });
    const WordId Macro = idOf(Tokens[2].Text);
    for (const Token &T : Rest.drop_front(Parameters.size())) {
      if (T.Text == "##")
        mark(Macro, Pastes);
      if (!isWord(T) ||
          any_of(Parameters, [&](const Token &P) { return P.Text == T.Text; }))
        continue;
      const WordId Id = idOf(T.Text);
      if (Words[Id].Users.empty() || Words[Id].Users.back() != Macro)
        Words[Id].Users.push_back(Macro);
      mark(Macro, Words[Id].Traits);
    }
  }
}

void Suspects::learnPredefined(StringRef Text) {
  learnMacros(Text, &Predefined);
}

void Suspects::learnFile(StringRef RealPath, StringRef Text,
                         bool IsUserHeader) {
  const auto [Entry, IsNew] = Files.try_emplace(RealPath);
  File &Own = Entry->second;
  if (IsNew)
    learnMacros(Text);
  if (!IsUserHeader || Own.Words)
    return;
  Own.IsSuspect |= includesWithinDeclaration(Text) || splitsWord(Text) ||
                   any_of(Triggers, [&](const Trigger &One) {
                     return holdsWord(Text, One.Word);
                   });
  std::vector<Token> Tokens;
  lex(Text, 0, Text.size(), 1, {.Pattern = false}, Tokens);
  std::vector<WordId> &Its = Own.Words.emplace();
  for (const Token &T : make_filter_range(Tokens, isWord))
    Its.push_back(idOf(T.Text));
  sort(Its);
  Its.erase(unique(Its), Its.end());
  Its.shrink_to_fit();
}

bool Suspects::wantsCode(StringRef RealPath) const {
  const auto Entry = Files.find(RealPath);
  if (Entry == Files.end() || Entry->second.IsSuspect)
    return true;
  uint8_t Traits = 0;
  if (const auto &Its = Entry->second.Words)
    for (const WordId Id : *Its)
      Traits |= Words[Id].Traits;
  return (Traits & Leads) || ((Traits & IsPiece) && (Traits & Pastes));
}

} // namespace unify
