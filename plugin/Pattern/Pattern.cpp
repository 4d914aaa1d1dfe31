//===- Pattern.cpp - Pattern text to terms --------------------------------===//

#include "Pattern/Pattern.h"

#include "Pattern/Equivalents.h"
#include "Pattern/Habits.h"
#include "Pattern/Parser.h"
#include "Pattern/Vocabulary.h"
#include "Term/TypeAliases.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Unicode.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace unify {

char PatternError::ID;

void PatternError::log(raw_ostream &OS) const {
  constexpr size_t Context = 60;
  const StringRef All = Text;
  const StringRef Before =
      All.take_front(Offset).substr(All.take_front(Offset).rfind('\n') + 1);
  const StringRef After = All.substr(Offset).split('\n').first;
  const auto Printable = [](StringRef Part) {
    std::string Result = Part.str();
    for (char &C : Result)
      C = isASCII(C) && !isPrint(C) ? ' ' : C;
    return Result;
  };
  const std::string Head = Printable(Before.take_back(Context));
  const int Width = sys::unicode::columnWidthUTF8(Head);
  OS << Message << "\n  " << Head << Printable(After.take_front(Context))
     << '\n';
  OS.indent(2 + (Width < 0 ? Head.size() : Width)) << '^';
}

namespace {

/// The terms under \p Root, subterms before the terms that hold them.
std::vector<Term> bottomUp(Term Root) {
  std::vector<Term> Terms;
  walk(Root, [&](Term T) {
    Terms.push_back(T);
    return Walk::Enter;
  });
  llvm::sort(Terms, [](Term A, Term B) { return A.id() < B.id(); });
  return Terms;
}

/// Names that each reading has. A few are enough to rule most trees out.
std::vector<std::string> namesRequiredBy(ArrayRef<Term> Terms) {
  constexpr size_t Enough = 16;
  DenseMap<NodeId, SmallVector<StringRef, 2>> Required;
  for (const Term T : Terms) {
    SmallVector<StringRef, 2> Names;
    if (T.is(Kind::Name))
      Names.push_back(T.text());
    // A type or a scope may be known to the code by another name.
    for (unsigned I = T.is(Kind::Qualified) ? 1 : 0;
         I != T.size() && !T.is(Kind::Typed); ++I) {
      const SmallVector<StringRef, 2> &Own = Required[T[I].id()];
      if (T.is(Kind::Choice) && I != 0) {
        erase_if(Names, [&](StringRef N) { return !is_contained(Own, N); });
        continue;
      }
      for (const StringRef Name : Own)
        if (Names.size() < Enough && !is_contained(Names, Name))
          Names.push_back(Name);
    }
    Required[T.id()] = std::move(Names);
  }
  const SmallVector<StringRef, 2> &Names = Required[Terms.back().id()];
  return {Names.begin(), Names.end()};
}

std::vector<uint64_t> aliasNamesIn(Term Root, bool IsType) {
  std::vector<uint64_t> Hashes;
  const auto AddNames = [&](Term Type) {
    walk(Type, [&](Term T) {
      if (const std::optional<uint64_t> Hash = aliasNameOf(T))
        Hashes.push_back(*Hash);
      return Walk::Enter;
    });
  };
  walk(Root, [&](Term T) {
    if (!IsType && !T.is(Kind::Typed, Kind::Qualified))
      return Walk::Enter;
    AddNames(T);
    return Walk::Skip;
  });
  llvm::sort(Hashes);
  Hashes.erase(llvm::unique(Hashes), Hashes.end());
  return Hashes;
}

/// Whether C may mean something else by text that is valid C++: `delete(x)`.
bool mayBeC(ArrayRef<Token> Tokens) {
  for (size_t I = 0; I + 1 < Tokens.size(); ++I)
    if (is_contained({"new", "delete", "throw"}, Tokens[I].Text) &&
        Tokens[I + 1].Text == "(")
      return true;
  return false;
}

Expected<NodeId> parseInBothLanguages(const std::string &Text,
                                      Parser::Goal Goal, TreeBuilder &Out) {
  SmallVector<NodeId> Readings;
  Parser::Fault Fault;
  for (const bool Cxx : {true, false}) {
    std::vector<Token> Tokens;
    lex(Text, 0, Text.size(), 1, {.Cxx = Cxx}, Tokens);
    const bool AlsoC = mayBeC(Tokens);
    Parser P(Out, std::move(Tokens), {.Cxx = Cxx});
    const Term Root = Out[P.parse(Goal)];
    if (Root.is(Kind::Choice))
      append_range(Readings, Out.edges(Root.id()));
    else if (Root)
      Readings.push_back(Root.id());
    else if (Cxx)
      Fault = P.fault();
    if (Root && !AlsoC)
      break;
  }
  if (Readings.empty()) {
    for (const std::string &Advice : adviceOnText(Text))
      Fault.Message += "; " + Advice;
    return make_error<PatternError>(Fault.Message, Text, Fault.Where - 1);
  }
  return Readings.size() == 1 ? Readings.front()
                              : Out.add(Kind::Choice, Readings,
                                        Out.Nodes[Readings.front()].Where);
}

/// A type test ignores references and top-level qualifiers.
NodeId bare(Term Type) {
  if (Type.is(Kind::Pointer) && Type.text() != "*")
    Type = Type[0];
  return (Type.is(Kind::Cv) ? Type[0] : Type).id();
}

} // namespace

Expected<Pattern> Pattern::parse(StringRef Text) {
  return parse(Text, Mode::Plain);
}

Expected<Pattern> Pattern::parseWithEquivalents(StringRef Text) {
  return parse(Text, Mode::WithEquivalents);
}

Expected<Pattern> Pattern::parseType(StringRef Text) {
  return parse(Text, Mode::Type);
}

Expected<Pattern> Pattern::parse(StringRef Text, Mode ReadAs) {
  const bool AsType = ReadAs == Mode::Type;
  if (Text.size() > MaxPatternBytes)
    return make_error<PatternError>("the pattern is longer than the limit of " +
                                        utostr(MaxPatternBytes) + " bytes",
                                    Text.str(), MaxPatternBytes);
  const auto Result = std::make_shared<Data>();
  Result->Text = Text.str();
  Result->ReadAs = ReadAs;
  TreeBuilder Out(Language::Pattern);
  Expected<NodeId> Root = parseInBothLanguages(
      Result->Text, AsType ? Parser::Goal::Type : Parser::Goal::Anything, Out);
  if (!Root)
    return Root.takeError();
  NodeId Top = AsType ? bare(Out[*Root]) : *Root;
  if (ReadAs == Mode::WithEquivalents)
    Top = addEquivalents(Out, Top);
  Result->Terms = std::move(Out).finish(Top);

  const Term Whole = Term::rootOf(Result->Terms);
  if (Whole.is(Kind::Choice))
    append_range(Result->Readings, Whole.subterms());
  else
    Result->Readings.push_back(Whole);
  append_range(Result->Keys, map_range(Result->Readings, keysOfPattern));
  std::vector<Term> Terms = bottomUp(Whole);
  if (!AsType)
    Result->Required = namesRequiredBy(Terms);
  Result->AliasNames = aliasNamesIn(Whole, AsType);

  erase_if(Terms, [](Term T) { return !T.is(Kind::Variable); });
  stable_sort(Terms, [](Term A, Term B) { return A.span() < B.span(); });
  StringMap<bool> IsList;
  for (const Term Variable : Terms) {
    const size_t Offset = Variable.span().Begin - 1;
    const bool Listed = Text.substr(Offset).starts_with("$$$");
    const auto [Entry, IsNew] = IsList.try_emplace(Variable.text(), Listed);
    if (Entry->second != Listed)
      return make_error<PatternError>(
          ("'" + Variable.text() + "' is used both as a list and as one term")
              .str(),
          Text.str(), Offset);
    if (IsNew)
      Result->Variables.push_back(Variable.text().str());
    if (IsNew && Listed)
      Result->ListVariables.push_back(Variable.text().str());
  }
  return Pattern(Result);
}

std::vector<std::string> Pattern::requiredWords() const {
  std::vector<std::string> Words = wordsRequiredBy(text());
  if (Shared->ReadAs == Mode::WithEquivalents)
    erase_if(Words, hasOtherSpelling);
  return Words;
}

bool Pattern::isListVariable(StringRef Name) const {
  return is_contained(Shared->ListVariables, Name);
}

} // namespace unify
