//===- Written.cpp - Terms for code as it is written ----------------------===//

#include "Pattern/Written.h"

#include "Pattern/Parser.h"

using namespace llvm;

namespace unify {

std::vector<Token> WrittenParser::tokens(const WrittenText &Text,
                                         LexOptions Options) const {
  std::vector<Token> Tokens;
  uint32_t Done = Text.Where.Begin;
  const auto LexUpTo = [&](uint32_t End) {
    const ArrayRef<Span> Inactive = Code.Inactive.all();
    const Span *Skipped =
        partition_point(Inactive, [&](Span S) { return S.Begin < Done; });
    for (; Skipped != Inactive.end() && Skipped->End <= End; ++Skipped) {
      lex(Text.File, Done - Text.Base, Skipped->Begin - Text.Base, Text.Base,
          Options, Tokens);
      Done = Skipped->End;
    }
    lex(Text.File, Done - Text.Base, End - Text.Base, Text.Base, Options,
        Tokens);
  };
  for (const NodeId Id : Text.Lowered) {
    const Term T = Code[Id];
    LexUpTo(T.span().Begin);
    Tokens.push_back({.Text = Text.File.substr(T.span().Begin - Text.Base),
                      .Where = T.span(),
                      .Is = Token::Lowered,

                      .Node = Id,
                      .NodeKind = T.expanded().kind(),
                      .NodeRole = T.role()});
    Done = T.span().End;
  }
  LexUpTo(Text.Where.End);
  return Tokens;
}

NodeId WrittenParser::copy(Term Root, const WrittenText &Text, bool KeepSpans) {
  SmallVector<Term, 32> Terms;
  walk(Root, [&](Term T) {
    Terms.push_back(T);
    return Walk::Enter;
  });
  llvm::sort(Terms, [](Term A, Term B) { return A.id() < B.id(); });
  SmallDenseMap<NodeId, NodeId, 32> Copies;
  const auto CopyOf = [&](Term T) -> NodeId {
    if (T.is(Kind::Omitted))
      return 0;
    if (T.is(Kind::Opaque))
      return T.node().Value;
    const Span Where = KeepSpans ? T.node().Where : Span();
    if (const NodeId Known =
            T.is(Kind::Name) ? Text.Names.lookup(Where.Begin) : 0;
        Known && Code[Known].span() == Where)
      return Known;
    SmallVector<NodeId> Subterms;
    for (const Term Sub : T.subterms())
      Subterms.push_back(Copies.lookup(Sub.id()));
    NodeId Id = 0;
    if (T.is(Kind::Name))
      Id = Code.addName(T.text(), Where);
    else if (T.is(Kind::Run) && T[0].is(Kind::Wildcard))
      Id = Code.add(Kind::Ellipsis, {}, Where);
    else
      Id = Code.addText(T.kind(), T.text(), Subterms, Where);
    Code.edit(Id).Flags = T.node().Flags | AsWritten | Inert;
    return Code.as(T.role(), Id);
  };
  for (const Term T : Terms)
    Copies[T.id()] = CopyOf(T);
  return Copies.lookup(Root.id());
}

NodeId WrittenParser::parse(const WrittenText &Text, bool AsArguments) {
  constexpr uint32_t MaxScratchNodes = 1 << 14;
  if (!Scratch || Scratch->Nodes.size() > MaxScratchNodes)
    Scratch.emplace(Language::Pattern);
  // C is read as C++ where it can be, since a pattern is.
  for (const bool Cxx : {true, false}) {
    const LexOptions Options{.Cxx = Cxx, .Pattern = false};
    Parser P(*Scratch, tokens(Text, Options), Options);
    if (const NodeId Root = P.parse(AsArguments ? Parser::Goal::Arguments
                                                : Parser::Goal::Anything))
      return copy((*Scratch)[Root], Text, /*KeepSpans=*/!AsArguments);
  }
  return 0;
}

NodeId WrittenParser::parse(const WrittenText &Text) {
  return parse(Text, /*AsArguments=*/false);
}

NodeId WrittenParser::parseArguments(StringRef Text) {
  const std::string Terminated = Text.str();
  const uint32_t Base = ~0U - Terminated.size() - 1;
  return parse({.File = Terminated, .Base = Base, .Where = {Base, ~0U - 1}},
               /*AsArguments=*/true);
}

} // namespace unify
