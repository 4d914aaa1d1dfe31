//===- FileMap.cpp - A file in pieces, found without parsing --------------===//

#include "Pattern/Text/FileMap.h"

#include "Pattern/Vocabulary.h"

#include "llvm/ADT/StringExtras.h"

#include <cstring>

using namespace llvm;

namespace unify {
namespace {

bool isBreak(char C) { return C == '\n' || C == '\r'; }

class Scanner {
public:
  explicit Scanner(FileMap &Out) : Out(Out), Text(Out.Text) {}

  void run() {
    At = Start = Text.starts_with("\xEF\xBB\xBF") ? 3 : 0;
    while (skipPlain(), At < Text.size()) {
      if (skipComment())
        continue;
      if (Text[At] == '#' && startsLine()) {
        directive();
        continue;
      }
      if (!IsOpen)
        Begin = At;
      if (!skipLiteral())
        punctuate(Text[At++]);
      else
        IsOpen = true;
    }
    cut();
    while (!Blocks.empty())
      closeBlock();
  }

private:
  struct Depth {
    unsigned Braces = 0, Parens = 0;
  };
  /// An #if that is under way.
  struct Group {
    Depth AtStart;
    /// After its first branch that is code, which stands for all.
    std::optional<Depth> AtEnd;
    bool IsOff, IsTorn;
  };

  char peek(size_t Ahead) const {
    return At + Ahead < Text.size() ? Text[At + Ahead] : '\0';
  }

  void skipPlain() {
    if (!IsOpen)
      At = std::min(Text.find_first_not_of(" \t\r\n\f\v\x1A", At), Text.size());
    else
      At += strcspn(Text.data() + At, Now.Braces ? "{}\"'/#" : "{}\"'/#();");
  }

  /// To the line break that no backslash cancels.
  void skipLine() {
    while (At < Text.size() && !isBreak(Text[At]))
      step();
  }
  void step() {
    const bool Escapes = Text[At++] == '\\' && At < Text.size();
    if (Escapes)
      At += Text[At] == '\r' && peek(1) == '\n' ? 2 : 1;
  }

  bool skipComment() {
    if (Text[At] != '/' || (peek(1) != '/' && peek(1) != '*'))
      return false;
    const size_t From = At;
    if (peek(1) == '/') {
      skipLine();
      return true;
    }
    const void *End =
        memmem(Text.data() + At + 2, Text.size() - At - 2, "*/", 2);
    At = End ? static_cast<const char *>(End) - Text.data() + 2 : Text.size();
    Comment = {From, At};
    return true;
  }

  bool skipLiteral() {
    const char Quote = Text[At];
    if (Quote != '"' && Quote != '\'')
      return false;
    size_t From = At;
    while (From != 0 && At - From < 32 && isWordByte(Text[From - 1]))
      --From;
    const StringRef Prefix = Text.slice(From, At++);
    if (Quote == '\'' && !Prefix.empty() && isDigit(Prefix[0]))
      return true; // As in 1'000.
    const StringRef Tag = Text.substr(At, 17);
    if (Quote == '"' && Tag.contains('(') &&
        is_contained({"R", "LR", "uR", "UR", "u8R"}, Prefix)) {
      const std::string End = (")" + Tag.split('(').first + "\"").str();
      const size_t Found = Text.find(End, At);
      At = Found == StringRef::npos ? Text.size() : Found + End.size();
      return true;
    }
    while (At < Text.size() && Text[At] != Quote && !isBreak(Text[At]))
      step();
    At += peek(0) == Quote ? 1 : 0;
    return true;
  }

  bool startsLine() const {
    const auto Back = [&](size_t End) {
      return Text.take_front(End).rtrim(" \t\f").size();
    };
    size_t End = Back(At);
    if (End == Comment.second)
      End = Back(Comment.first);
    return End <= Start || isBreak(Text[End - 1]);
  }

  void directive() {
    const size_t From = At++;
    const StringRef Rest = Text.substr(At).ltrim(" \t");
    const StringRef Keyword = Rest.take_while(isWordByte);
    while (At += strcspn(Text.data() + At, "\r\n\\\"'/"),
           At < Text.size() && !isBreak(Text[At]))
      if (!skipComment() && !skipLiteral())
        step();
    const StringRef Operand = Rest.drop_front(Keyword.size()).ltrim(" \t");
    const FileMap::Directive &New = Out.Directives.emplace_back(
        FileMap::Directive{span(From, At), Keyword,
                           Keyword == "if" && Operand.starts_with("0") &&
                               Operand.take_while(isWordByte) == "0"});
    if (New.opens() || New.turns() || New.closes()) {
      Out.Turns.push_back(New.Where.Begin);
      branch(New);
    }
  }

  /// Each branch begins at the depth of its #if. A declaration that a branch
  /// tears is one piece with all the branches.
  void branch(const FileMap::Directive &New) {
    if (New.opens())
      Groups.push_back({Now, std::nullopt, New.IsOff, false});
    if (Groups.empty())
      return;
    Group &Own = Groups.back();
    if (IsOpen && !std::exchange(Own.IsTorn, true))
      ++Torn;
    if (New.opens())
      return;
    if (!std::exchange(Own.IsOff, false) && !Own.AtEnd)
      Own.AtEnd = Now;
    Now = New.closes() ? Own.AtEnd.value_or(Own.AtStart) : Own.AtStart;
    if (New.closes())
      Torn -= Groups.pop_back_val().IsTorn;
  }

  void punctuate(char C) {
    const bool AtTop = Now.Braces == 0 && Now.Parens == 0;
    if (C == '}' && AtTop && !Blocks.empty() && Torn == 0) {
      --At;
      cut();
      ++At;
      return closeBlock();
    }
    if (C == '{' && AtTop && !IsOpen)
      rejoin();
    IsOpen = true;
    if (C == '{' && AtTop && Torn == 0 && opensBlock())
      return openBlock();
    if (C == '{' || C == '(')
      ++(C == '{' ? Now.Braces : Now.Parens);
    if (C == '}' || C == ')')
      if (unsigned &Count = C == '}' ? Now.Braces : Now.Parens; Count != 0)
        --Count;
    HasParens |= C == '(';
    if (Now.Braces == 0 && Now.Parens == 0 && Torn == 0 &&
        (C == ';' || (C == '}' && endsFunction())))
      cut();
  }

  /// Whether the `}` before has no more of its declaration after it.
  bool endsFunction() const {
    const StringRef Rest = Text.substr(At), Next = Rest.ltrim();
    return HasParens &&
           Rest.drop_back(Next.size()).find_first_of("\r\n") !=
               StringRef::npos &&
           !Next.empty() && !StringRef(";,{.([*=").contains(Next[0]) &&
           !Next.starts_with("catch") &&
           !Text.substr(Begin).starts_with("typedef");
  }

  /// A lone `{` is the body of `f(a) int a;`, which was cut at each `;`.
  void rejoin() {
    constexpr size_t MaxParameters = 64;
    const size_t Floor =
        std::max(Settled, Out.Pieces.size() -
                              std::min(Out.Pieces.size(), MaxParameters));
    for (size_t I = Out.Pieces.size(); I-- > Floor;) {
      const StringRef After =
          Out.textOf(Out.Pieces[I].Where).split(')').second.ltrim();
      if (After.empty() || !(isWordByte(After[0]) || After[0] == '/'))
        continue;
      Begin = Out.Pieces[I].Where.Begin - 1;
      HasParens = true;
      Out.Pieces.resize(I);
      break;
    }
    Settled = Out.Pieces.size() + 1;
  }

  bool opensBlock() const {
    constexpr size_t LongestHead = 200;
    const StringRef Head = Text.slice(Begin, At - 1);
    if (Head.size() > LongestHead || Head.contains('#') || Head.contains('/'))
      return false;
    const StringRef Tail = Head.rtrim();
    return holdsWord(Head, "namespace")
               ? Head.starts_with("namespace") || Head.starts_with("inline") ||
                     Head.starts_with("export")
               : Head.starts_with("extern") && Tail.ends_with("\"");
  }

  void openBlock() {
    Blocks.push_back(Out.Pieces.size());
    Out.Pieces.push_back({span(Begin, At), static_cast<uint32_t>(At + 1)});
    Settled = Out.Pieces.size();
    IsOpen = HasParens = false;
  }

  void closeBlock() {
    FileMap::Piece &Block = Out.Pieces[Blocks.pop_back_val()];
    Block.Where.End = At + 1;
    Block.Next = Settled = Out.Pieces.size();
  }

  void cut() {
    if (IsOpen)
      Out.Pieces.push_back(
          {span(Begin, At), 0, static_cast<uint32_t>(Out.Pieces.size() + 1)});
    IsOpen = HasParens = false;
  }

  static Span span(size_t From, size_t To) {
    return {static_cast<uint32_t>(From + 1), static_cast<uint32_t>(To + 1)};
  }

  FileMap &Out;
  const StringRef Text;
  size_t Start = 0, At = 0;
  /// The last block comment.
  std::pair<size_t, size_t> Comment{0, ~size_t{0}};

  // The piece under way.
  size_t Begin = 0;
  bool IsOpen = false, HasParens = false;
  Depth Now;

  SmallVector<Group> Groups;
  unsigned Torn = 0;
  SmallVector<size_t> Blocks;
  /// The pieces before this one can no longer be rejoined.
  size_t Settled = 0;
};

} // namespace

FileMap::FileMap(StringRef Text) : Text(Text) { Scanner(*this).run(); }

ArrayRef<FileMap::Directive> FileMap::directivesIn(Span S) const {
  const auto First = [&](uint32_t At) {
    return partition_point(ArrayRef(Directives), [&](const Directive &D) {
      return D.Where.Begin < At;
    });
  };
  return {First(S.Begin), First(S.End)};
}

Span FileMap::stretchAround(uint32_t At) const {
  const auto Next = upper_bound(Turns, At);
  return {Next == Turns.begin() ? 1 : Next[-1],
          Next == Turns.end() ? ~0U : *Next};
}

} // namespace unify
