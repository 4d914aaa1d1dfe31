//===- Parser.cpp - Tokens, readings and lists ----------------------------===//

#include "Pattern/Parser.h"

#include "Pattern/Pattern.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <map>

using namespace llvm;

namespace unify {

/// A level of nesting takes at most this many memoized rules.
static constexpr unsigned RulesPerLevel = 4;
/// Terms made and rules tried for each token. Only a pattern that is ambiguous
/// at every turn comes near it.
static constexpr size_t WorkPerToken = 64, BaseWork = 1'000'000;
/// A file has many parts, so it can give each little more than its share. Looks
/// at tokens count there too, which makes the time linear.
static constexpr size_t BaseWorkInFile = 10'000, LooksPerWork = 32;

Parser::Parser(TreeBuilder &Out, std::vector<Token> Input, LexOptions Options)
    : Out(Out), Tokens(std::move(Input)), Options(Options) {
  const uint32_t End = Tokens.empty() ? 1 : Tokens.back().Where.End;
  Tokens.push_back({"", {End, End}, Token::End});
}

/// Whether a word is named as macros are: `EXPORT`, `__init`.
bool Parser::isMacroLike(Pos P) const {
  const StringRef Text = at(P).Text;
  return isA(P, Token::Word) && Text.size() > 1 &&
         (Text.starts_with("__") || none_of(Text, isLower));
}

Parser::Pos Parser::find(Pos From, Pos To, StringRef Text) const {
  while (From < To && !is(From, Text))
    From = skip(From);
  return std::min(From, To);
}

bool Parser::accept(Pos &P, StringRef Text) {
  if (!is(P, Text))
    return false;
  ++P;
  return true;
}

bool Parser::expect(Pos &P, StringRef Text) {
  if (accept(P, Text))
    return true;
  if (P > Farthest && !Options.File)
    fail(P, ("'" + Text + "'").str());
  return false;
}

NodeId Parser::fail(Pos P, StringRef Expected) {
  if (Options.File)
    return 0;
  if (P > Farthest || (P == Farthest && Expectation.empty())) {
    Farthest = P;
    Expectation = Expected;
  }
  return 0;
}

void Parser::stop(Pos P, std::string Message) {
  if (!Fatal)
    Fatal = Fault{std::move(Message), at(P).Where.Begin};
}

Parser::Fault Parser::fault() const {
  if (Fatal)
    return *Fatal;
  const Token &Found = at(Farthest);
  const std::string What = Found.Is == Token::End
                               ? "the end of the pattern"
                               : ("'" + Found.Text + "'").str();
  return {Expectation.empty() ? "unexpected " + What
                              : "expected " + Expectation + ", found " + What,
          Found.Where.Begin};
}

static std::string describeInvalid(StringRef Text) {
  if (Text.starts_with("$"))
    return "a variable is written $name, $_, $$$, $$$name or ${name: TYPE}";
  if (Text.starts_with("#"))
    return "a preprocessor directive must be the whole pattern";
  if (Text.contains('"') || Text.contains('\''))
    return "this literal is empty or has no closing quote";
  return "this character is not C or C++";
}

bool Parser::pairBrackets(Pos From) {
  if (Options.File) {
    mendBrackets();
    return true;
  }
  SmallVector<Pos> Open;
  for (Pos P = From; P != Tokens.size() && !Fatal; ++P) {
    if (Options.Pattern &&
        (isA(P, Token::Invalid) || (is(P, "#") && at(P).StartsLine))) {
      stop(P, describeInvalid(at(P).Text));
    } else if (is(P, "(", "[", "{", "${")) {
      Open.push_back(P);
      if (Open.size() > MaxPatternDepth)
        stop(P, "the pattern is nested deeper than the limit of " +
                    utostr(MaxPatternDepth));
    } else if (is(P, ")", "]", "}")) {
      const char Wanted = "([{"[StringRef(")]}").find(at(P).Text[0])];
      if (Open.empty() || at(Open.back()).Text.back() != Wanted) {
        stop(P, ("this '" + at(P).Text + "' closes nothing").str());
        break;
      }
      Tokens[P].Partner = Open.back();
      Tokens[Open.pop_back_val()].Partner = P;
    }
  }
  if (!Open.empty())
    stop(Open.back(),
         ("this '" + at(Open.back()).Text + "' is not closed").str());
  return !Fatal;
}

NodeId Parser::make(Kind K, Pos From, Pos To, ArrayRef<NodeId> Subterms,
                    StringRef Text) {
  Work += 1 + Subterms.size();
  return Out.addText(K, Text, Subterms, spanOf(From, To));
}

NodeId Parser::makeName(StringRef Text, Pos From, Pos To) {
  return Out.addName(Text, spanOf(From, To));
}

NodeId Parser::set(ArrayRef<NodeId> Items) { return Out.add(Kind::Set, Items); }

Parser::Nodes Parser::alternatives(NodeId Id) const {
  if (Id == 0)
    return {};
  return isKind(Id, Kind::Choice) ? subterms(Id) : Nodes{Id};
}

NodeId Parser::choice(NodeId A, NodeId B) {
  if (A == 0 || B == 0 || A == B)
    return A ? A : B;
  Nodes Both = alternatives(A);
  append_range(Both, alternatives(B));
  Work += Both.size();
  return Out.add(Kind::Choice, Both, Out.Nodes[A].Where);
}

bool Parser::isOverworked() const {
  return (Options.File ? std::max(Work, Looks / LooksPerWork) : Work) >
         (Options.File ? BaseWorkInFile : BaseWork) +
             (WorkPerToken * Tokens.size());
}

void Parser::add(Readings &To, Reading New) {
  if (New.Node == 0 || Fatal)
    return;
  if (isOverworked())
    return stop(New.End, "the pattern has too many readings; add parentheses");
  Reading *It =
      partition_point(To, [&](const Reading &R) { return R.End < New.End; });
  if (It != To.end() && It->End == New.End)
    It->Node = choice(It->Node, New.Node);
  else
    To.insert(It, New);
}

void Parser::addAll(Readings &To, const Readings &New) {
  for (const Reading &R : New)
    add(To, R);
}

Parser::Readings Parser::only(NodeId Id, Pos End) {
  return Id ? Readings{{Id, End}} : Readings();
}

NodeId Parser::endingAt(const Readings &All, Pos End) {
  for (const Reading &R : All) {
    if (R.End == End)
      return R.Node;
    if (R.End < End)
      fail(R.End, "");
  }
  return 0;
}

NodeId Parser::longest(const Readings &All, Pos &P) {
  if (All.empty())
    return 0;
  P = All.back().End;
  return All.back().Node;
}

Parser::Readings Parser::memoized(unsigned Key, Pos P,
                                  function_ref<Readings()> Parse) {
  if (const auto It = Memo.find({Key, P}); It != Memo.end())
    return It->second;
  const SaveAndRestore Deeper(Depth, Depth + 1);
  if (Options.File && isOverworked())
    stop(P, "it has too many readings");
  // In a file, what lies deeper is read apart.
  if (Depth > RulesPerLevel * MaxPatternDepth && Options.File)
    return {};
  if (Depth > RulesPerLevel * MaxPatternDepth)
    stop(P, "the pattern is nested deeper than the limit of " +
                utostr(MaxPatternDepth));
  if (Fatal)
    return {};
  ++Work;
  Readings Result = Parse();
  Memo.try_emplace({Key, P}, Result);
  return Result;
}

/// Two ways to read the same items, as one list with a choice in it.
Parser::Nodes Parser::mergeLists(Kind K, const Nodes &A, const Nodes &B) {
  const size_t Common =
      std::mismatch(A.begin(), A.end(), B.begin(), B.end()).first - A.begin();
  if (Options.File || (Common == A.size() && Common == B.size()))
    return A;
  const auto Rest = [&](ArrayRef<NodeId> Items) {
    return make(K, 0, 0, Items.drop_front(Common));
  };
  Nodes Merged(A.begin(), A.begin() + Common);
  const NodeId First = Rest(A);
  Merged.push_back(make(Kind::Run, 0, 0, choice(First, Rest(B))));
  return Merged;
}

std::optional<Parser::Pos> Parser::afterSeparator(Pos P,
                                                  const ListSyntax &Syntax) {
  if (!Syntax.Commas || Syntax.Ends(P))
    return P;
  if (is(P, ",")) {
    // The item that follows is then tried, and is reported as missing.
    if (Syntax.Ends(P + 1) && !Syntax.LaxCommas && Syntax.Item(P + 1).empty())
      return std::nullopt;
    return P + 1;
  }
  const Pos Last = is(P - 1, ")") ? closer(P - 1) - 1 : P - 1;
  if (Syntax.LaxCommas && (isMacroLike(Last) || !Options.Pattern))
    return P;
  fail(P, "',' or the end of the list");
  return std::nullopt;
}

void Parser::appendItem(Nodes &Items, NodeId Item) {
  const auto IsSeveral = [&](NodeId Id) { return isKind(Id, Kind::Items); };
  if (IsSeveral(Item)) {
    append_range(Items, subterms(Item));
  } else if (!Options.File && any_of(alternatives(Item), IsSeveral)) {
    // As for `T *a, *b;`, which is one statement or two declarations.
    NodeId Lists = 0;
    for (const NodeId Id : alternatives(Item))
      Lists = choice(Lists, IsSeveral(Id) ? Id : make(Kind::Items, 0, 0, Id));
    Items.push_back(make(Kind::Run, 0, 0, Lists));
  } else if (!isKind(Item, Kind::Empty)) {
    Items.push_back(Item);
  }
}

Parser::Readings Parser::list(Pos From, const ListSyntax &Syntax) {
  Readings Result;
  // The lists read so far, by where their next item begins.
  std::map<Pos, Nodes> Partial{{From, {}}};
  while (!Partial.empty() && !Fatal) {
    const Pos P = Partial.begin()->first;
    Nodes Before = std::move(Partial.begin()->second);
    Partial.erase(Partial.begin());
    if (Syntax.Ends(P)) {
      add(Result, {make(Syntax.Is, From, P, Before), P});
      continue;
    }
    const Readings Found = Syntax.Item(P);
    for (const Reading &Item : Found) {
      const std::optional<Pos> Next = afterSeparator(Item.End, Syntax);
      if (!Next || *Next == P)
        continue;
      Nodes Items;
      if (&Item == &Found.back())
        std::swap(Items, Before);
      else
        Items = Before;
      appendItem(Items, Item.Node);
      if (const auto It = Partial.find(*Next); It != Partial.end())
        It->second = mergeLists(Syntax.Is, It->second, Items);
      else
        Partial.emplace(*Next, std::move(Items));
    }
  }
  return Result;
}

NodeId Parser::bracketedList(Pos Open, function_ref<Readings(Pos)> Item,
                             bool LaxCommas) {
  const Pos Close = closer(Open);
  return endingAt(list(Open + 1, {.Ends = [&](Pos P) { return P >= Close; },
                                  .Item = Item,
                                  .LaxCommas = LaxCommas}),
                  Close);
}

} // namespace unify
