//===- TextTree.cpp - A file to terms, without Clang ----------------------===//

#include "Pattern/Text/TextTree.h"

#include "Pattern/Parser.h"
#include "Pattern/Text/Branches.h"
#include "Pattern/Text/Resolver.h"

#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace unify {
namespace {

class FileReader {
public:
  FileReader(StringRef Text, const TextOptions &Options)
      : Options(Options), File(Text), Out(Options.Lang),
        Names(Out, File, Options.Compiled) {}

  TextTree run(StringRef Path) && {
    const uint32_t Size = File.Text.size();
    Out.IsText = true;
    Out.Standard = Options.Standard;
    Out.Files.push({xxh3_64bits(File.Text), Out.intern(Path), 1, Size});
    Ids Items = pieces(0, File.Pieces.size());
    const size_t InCode = Names.Unread.size();
    addApart(directives(), Items);
    const Span Whole{1, Size + 1};
    const NodeId Root =
        Out.add(Kind::File, Out.add(Kind::Items, Items, Whole), Whole);

    TextTree Result{.Aliases = std::move(Names.Aliases)};
    append_range(Result.Aliases, Options.CompiledAliases);
    sort(Result.Aliases);
    for (const auto [Index, Id] : enumerate(Names.Unread))
      addUnread(Out[Id], Index >= InCode, Result);
    Result.Terms = std::move(Out).finish(Root);
    return Result;
  }

private:
  using Ids = SmallVector<NodeId, 0>;

  /// Keeps a sequence from running on from the items before into \p Others.
  void addApart(ArrayRef<NodeId> Others, Ids &To) {
    if (!Others.empty())
      To.push_back(
          Out.add(Kind::Items, Others,
                  Out[Others.front()].span().with(Out[Others.back()].span())));
  }

  /// 0 if it gave up. \p Closing is where a `}` is to be added.
  NodeId parse(ArrayRef<Span> Parts, Parser::Goal Goal, Span Closing = {}) {
    const NodeId First = Out.Nodes.size();
    const auto Try = [&](bool Cxx, bool MustReadAll) -> NodeId {
      const LexOptions How{.Cxx = Cxx, .Pattern = false, .File = true};
      std::vector<Token> Tokens;
      for (const Span Part : Parts)
        lex(File.Text, Part.Begin - 1, Part.End - 1, 1, How, Tokens);
      if (Closing)
        Tokens.push_back({"}", Closing, Token::Punctuation});
      if (Tokens.size() > MaxDeclarationTokens)
        return 0;
      Parser Reader(Out, std::move(Tokens), How);
      const NodeId Root = Reader.parse(Goal);
      if (Root != 0 && !(MustReadAll && Reader.hasUnread())) {
        dropOmissions(First);
        return Root;
      }
      if (Out.Nodes.size() != First)
        Out.dropFrom(First);
      return 0;
    };
    if (Options.MayBeEither)
      for (const bool Cxx : {true, false})
        if (const NodeId Root = Try(Cxx, /*MustReadAll=*/true))
          return Root;
    return Try(Options.Lang == Language::Cxx, /*MustReadAll=*/false);
  }

  /// Where a pattern would allow anything, code has nothing.
  void dropOmissions(NodeId First) {
    for (NodeId Id = First; Id != Out.Nodes.size(); ++Id)
      for (const auto [I, Sub] : enumerate(Out.edges(Id)))
        if (Out[Sub].is(Kind::Omitted))
          Out.setSubterm(Id, I, 0);
  }

  NodeId givenUp(Span Where) {
    return Out.as(Role::Stmt, Out.addText(Kind::Opaque, "unread", {}, Where));
  }

  Ids declarations(ArrayRef<Span> Parts) {
    const NodeId Root = parse(Parts, Parser::Goal::Declarations);
    Ids Items = Root ? Ids(Out.edges(Root))
                     : Ids{givenUp(Parts.front().with(Parts.back()))};
    for (const NodeId Id : Items)
      Names.resolve(Id);
    return Items;
  }

  Ids pieces(size_t From, size_t To) {
    Ids Items, Others;
    for (size_t I = From; I < To; I = File.Pieces[I].Next) {
      const FileMap::Piece &Piece = File.Pieces[I];
      if (Piece.Inside != 0) {
        Items.push_back(Recurse([&] { return block(I); }));
      } else if (!Options.Choice ||
                 Options.Choice->wantsCode(Piece.Where,
                                           File.textOf(Piece.Where))) {
        for (const auto [Number, Parts] :
             enumerate(configurationsOf(File, Piece.Where)))
          if (Number == 0 && !Parts.empty())
            append_range(Items, declarations(Parts));
          else if (!Parts.empty())
            addApart(declarations(Parts), Others);
      }
    }
    append_range(Items, Others);
    return Items;
  }

  /// Parses the head with nothing in its braces, and puts the pieces there.
  NodeId block(size_t Index) {
    const FileMap::Piece &Piece = File.Pieces[Index];
    const uint32_t End = Piece.Where.End;
    const Term Head = Out[parse(Span{Piece.Where.Begin, Piece.Inside},
                                Parser::Goal::Declarations, {End - 1, End})];
    if (Head.size() != 1 || !Head[0].is(Kind::Namespace, Kind::Linkage))
      return Out.add(Kind::Items, pieces(Index + 1, Piece.Next), Piece.Where);
    const Term Block = Head[0];
    Names.within(Block.id(), [&] {
      const Ids Items = pieces(Index + 1, Piece.Next);
      Out.setSubterm(Block.id(), Block.size() - 1,
                     Out.add(Kind::Items, Items, {Piece.Inside - 1, End}));
    });
    return Block.id();
  }

  Ids directives() {
    Ids Items;
    for (const FileMap::Directive &One : File.Directives) {
      if (One.Keyword.empty() ||
          (Options.Choice &&
           !Options.Choice->wantsDirective(One.Where, One.Keyword,
                                           File.textOf(One.Where))))
        continue;
      const NodeId Id = parse(One.Where, Parser::Goal::Directive);
      Items.push_back(Id ? Id : givenUp(One.Where));
      Names.resolve(Items.back());
    }
    return Items;
  }

  static void addUnread(Term Opaque, bool IsInDirective, TextTree &To) {
    To.Unread.push_back({{}, IsInDirective});
    std::vector<Span> &Own = To.Unread.back().Parts;
    const Span Whole = Opaque.span();
    uint32_t Done = Whole.Begin, Read = 0;
    for (const Term Part : Opaque.subterms()) {
      const Span Where = Part.span();
      Read += Where.End - Where.Begin;
      if (Part.is(Kind::Block))
        Own.push_back({std::exchange(Done, Where.End), Where.Begin});
    }
    Own.push_back({Done, Whole.End});
    To.OpaqueBytes += Whole.End - Whole.Begin - Read;
  }

  const TextOptions &Options;
  const FileMap File;
  TreeBuilder Out;
  Resolver Names;
  StackGuard Recurse;
};

} // namespace

Expected<TextTree> readText(StringRef Path, StringRef Text,
                            const TextOptions &Options) {
  if (Text.size() > MaxTextBytes)
    return createStringError("it is larger than the limit of " +
                             Twine(MaxTextBytes >> 20) + " MiB");
  if (isWideText(Text))
    return createStringError("it is UTF-16 or UTF-32; save it as UTF-8");
  return FileReader(Text, Options).run(Path);
}

bool isWideText(StringRef Text) {
  return Text.starts_with("\xFF\xFE") || Text.starts_with("\xFE\xFF") ||
         Text.take_front(2).contains('\0');
}

Term directiveAround(Term T) {
  while (T && !T.is(Kind::Directive))
    T = T.parent();
  return T;
}

} // namespace unify
