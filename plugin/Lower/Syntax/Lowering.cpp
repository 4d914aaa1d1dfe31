//===- Lowering.cpp - The tree of one file --------------------------------===//

#include "Lower/Syntax/Lowering.h"

#include "Lower/Facts/Mentions.h"
#include "Lower/Macros/MacroCalls.h"
#include "Lower/Routines/FileRoutines.h"
#include "Term/Relocation.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/Support/xxhash.h"

using namespace clang;

namespace unify {

FileID fileOf(const Decl *D, const SourceManager &SM) {
  return SM.getFileID(SM.getExpansionLoc(D->getLocation()));
}

static uint32_t standardOf(const LangOptions &Is) {
  const std::pair<bool, uint32_t> NewestFirst[] = {
      {Is.CPlusPlus26, 2026}, {Is.CPlusPlus23, 2023}, {Is.CPlusPlus20, 2020},
      {Is.CPlusPlus17, 2017}, {Is.CPlusPlus14, 2014}, {Is.CPlusPlus11, 2011},
      {Is.CPlusPlus, 1998},   {Is.C23, 2023},         {Is.C17, 2017},
      {Is.C11, 2011},         {Is.C99, 1999}};
  for (const auto &[Holds, Year] : NewestFirst)
    if (Holds)
      return Year;
  return 1989;
}

Lowering::Lowering(const UnitFiles &Files, UnitTypes &Types,
                   const LowerOptions &Options, FileID File)
    : Context(Types.Context), SM(Files.SM), Types(Types), Options(Options),
      Out(Context.getLangOpts().CPlusPlus ? Language::Cxx : Language::C),
      Places(Files, File, Out), Known(Files, Types, Out, Options.Symbols),
      Written(Out) {
  Out.Standard = standardOf(Context.getLangOpts());
  // Dense code has about this many. Room that is not used is never touched.
  const size_t Expected = Out.Files[0].Size / 4;
  Out.Nodes.reserve(Expected);
  Out.Edges.reserve(Expected);
  Outer.reserve(Expected);
}

Site &Lowering::outer(NodeId Id) {
  if (Id >= Outer.size())
    Outer.resize(size_t{Id} + 64);
  return Outer[Id];
}

NodeId Lowering::make(Kind K, ArrayRef<NodeId> Subterms, Tokens Own,
                      StringRef Text) {
  Site Where = Own.Anchor == Own.Last ? Places.token(Own.Anchor)
                                      : Places.start(Own.Anchor);
  uint16_t Flags =
      (Where.FromBody ? FromMacroBody : 0) | (IsUnevaluated ? Unevaluated : 0);
  if (Own.Last.isValid() && Own.Last != Own.Anchor)
    Where = Places.join(Where, Places.token(Own.Last));
  if (Own.First.isValid() && Own.First != Own.Anchor)
    Where = Places.join(Where, Places.start(Own.First));
  for (const NodeId Sub : Subterms) {
    if (Sub == 0)
      continue;
    Where = Places.join(Where, outer(Sub));
    Flags |= Out.Nodes[Sub].Flags & SideEffects;
  }
  // A term with no token of its own is where its first part is.
  if (Own.Anchor.isInvalid() && !Subterms.empty())
    Flags |= Out.Nodes[Subterms.front()].Flags & FromMacroBody;
  const NodeId Id = Out.addText(K, Text, Subterms, Where.Where);
  Out.edit(Id).Flags = IsUnevaluated ? Flags & ~SideEffects : Flags;
  outer(Id) = Where;
  return Id;
}

NodeId Lowering::word(StringRef Text, Loc At, Loc Last) {
  return name(Out.spelling(Text), At, Last);
}

NodeId Lowering::flag(NodeId Id, NodeFlag Flag) {
  if (Id != 0)
    Out.edit(Id).Flags |= Flag;
  return Id;
}

/// \p Id must have just been made. \p Function may be null.
NodeId Lowering::standsFor(NodeId Id, const FunctionDecl *Function) {
  if (Function)
    Out.NamelessFunctions.push({Id, Known.symbol(Function)});
  return Id;
}

/// Makes \p Id come from a macro's body just if its \p Name does.
NodeId Lowering::placeAsName(NodeId Id, NodeId Name) {
  Out.edit(Id).Flags &= ~FromMacroBody;
  return Out[Name].has(FromMacroBody) ? flag(Id, FromMacroBody) : Id;
}

void Lowering::setSite(NodeId Id, Site Where) {
  outer(Id) = Where;
  Out.edit(Id).Where = Where.Where;
}

void Lowering::setSpan(NodeId Id, Span Where) {
  Out.edit(Id).Where = outer(Id).Where = Where;
}

/// Takes in the semicolon that follows, which the AST leaves out.
NodeId Lowering::terminate(NodeId Id) {
  if (const Span Where = Out.Nodes[Id].Where)
    setSpan(Id, {Where.Begin, Places.text().past(Where.End, ';')});
  return Id;
}

/// Parens or Braces whose brackets the AST has no place for.
NodeId Lowering::enclose(Kind K, ArrayRef<NodeId> Items) {
  const NodeId Id = make(K, list(Items));
  const StringRef Brackets = K == Kind::Parens ? "()" : "{}";
  if (const Span Where = Out.Nodes[Id].Where) {
    const Span Wider{Places.text().before(Where.Begin, Brackets[0]),
                     Places.text().past(Where.End, Brackets[1])};
    if (Wider.Begin != Where.Begin && Wider.End != Where.End &&
        outer(Id).Call == Places.text().callAround(Wider))
      setSpan(Id, Wider);
  }
  return Id;
}

NodeId Lowering::from(NodeId Id, const Stmt *S) {
  if (Id != 0)
    Origins.push_back({Id, Origin::Sort::Stmt, S, nullptr});
  return Id;
}

NodeId Lowering::from(NodeId Id, const Decl *D) {
  if (Id != 0)
    Origins.push_back({Id, Origin::Sort::Decl, D, nullptr});
  return Id;
}

std::string Lowering::spellingAt(Loc At) const {
  SmallString<32> Buffer;
  return Lexer::getSpelling(SM.getSpellingLoc(At), Buffer, SM,
                            Context.getLangOpts())
      .str();
}

/// For a construct that has no kind, or that Clang could not make sense of. An
/// expression may yet be read from its text.
NodeId Lowering::opaque(const Stmt *S) {
  Nodes Children;
  for (const Stmt *Child : S->children())
    if (const NodeId Id = isa_and_nonnull<Expr>(Child)
                              ? expression(cast<Expr>(Child))
                              : statement(Child))
      Children.push_back(Id);
  const NodeId Id =
      make(Kind::Opaque, Children, {S->getBeginLoc(), S->getEndLoc()},
           S->getStmtClassName());
  const Span Whole = Out.Nodes[Id].Where;
  if (!isa<Expr>(S))
    return Out.as(Role::Stmt, Id);
  if (!Whole || Out[Id].has(FromMacroBody))
    return Id;
  WrittenText Text = Places.text().written(Whole);
  uint32_t Covered = Whole.Begin;
  for (const NodeId Child : Children) {
    const Span Own = Out.Nodes[Child].Where;
    if (Own.Begin < Covered || !Whole.contains(Own) || Own == Whole)
      return Id;
    Covered = Own.End;
    Text.Lowered.push_back(Child);
  }
  const NodeId FirstNew = Out.Nodes.size();
  NodeId Parsed = Written.parse(Text);
  Parsed = Out[Parsed].is(Kind::Choice) ? Out[Parsed][0].id() : Parsed;
  if (Parsed < FirstNew || Out[Parsed].role() != Role::Expr)
    return Id;
  for (NodeId New = FirstNew; New != Out.Nodes.size(); ++New)
    Out.edit(New).Flags &= Out[New].is(Kind::Name) ? ~0 : ~(Inert | AsWritten);
  outer(Parsed) = Site(outer(Id));
  return Parsed;
}

template <class T> static uint64_t hashOf(ArrayRef<T> Values) {
  return llvm::xxh3_64bits(
      StringRef(reinterpret_cast<const char *>(Values.data()),
                Values.size() * sizeof(T)));
}

/// What is still to be done to the tree follows from what is hashed here.
TreeKey Lowering::key() const {
  Tree Texts;
  Texts.Chars.view(Out.Chars.all());
  Texts.TextStarts.view(Out.TextStarts.all());
  hideRoot(Texts, ProjectRoot(Options.Root));
  const uint64_t Parts[] = {static_cast<uint64_t>(Out.Lang),
                            Options.Paths,
                            hashOf(Out.Nodes.all()),
                            hashOf(Out.Edges.all()),
                            hashOf(Texts.Chars.all()),
                            hashOf(Texts.TextStarts.all()),
                            hashOf(Out.Symbols.all()),
                            hashOf(Out.Types.all()),
                            hashOf(Out.Constants.all()),
                            hashOf(Out.Files.all()),
                            hashOf(Out.Inactive.all()),
                            hashOf(Places.text().calls()),
                            Out.Standard,
                            hashOf(Out.Mentions.all()),
                            hashOf(Out.Overrides.all()),
                            hashOf(Out.Conversions.all()),
                            hashOf(Out.NamelessFunctions.all())};
  const llvm::XXH128_hash_t Hash = llvm::xxh3_128bits(
      {reinterpret_cast<const uint8_t *>(Parts), sizeof(Parts)});
  return {Hash.low64, Hash.high64};
}

void Lowering::lowerPaths(FileRoutines &Routines) {
  llvm::DenseMap<const void *, NodeId> Terms(Origins.size());
  for (const Origin &O : Origins)
    if (O.Is != Origin::Sort::TypeLoc)
      Terms.try_emplace(O.Pointer, O.Node);
  const auto TermOf = [&](const void *Node) { return Terms.lookup(Node); };
  if (!Functions.empty())
    lowerFlow(Context, Functions, {TermOf, TermOf}, Out);
  Routines.write(TermOf, Out);
}

LoweredFile Lowering::run(ArrayRef<const Decl *> TopLevel, Witness Show) && {
  Nodes All;
  addDeclarations(TopLevel, All);
  if (Options.Instantiates && Out.Lang == Language::Cxx &&
      Places.files().front() == SM.getMainFileID())
    mentionInstances(Context, Known);
  const Span Whole{1, 1 + Out.Files[0].Size};
  const NodeId Items = Out.add(Kind::Items, All, Whole);

  std::optional<FileRoutines> Routines;
  if (Options.Paths)
    Routines.emplace(Types, Functions, TopLevel);
  LoweredFile Result{.Key = key(), .FileIDs = Places.files()};
  Result.Key[0] += Routines ? Routines->hash() : 0;
  for (const FileInfo &File : Out.Files.all())
    Result.FilePaths.push_back(Out.text(File.Path).str());
  Result.Path = Result.FilePaths.front();
  if (Show)
    Show(Result, Out, Known.declarations());
  if (Options.HasTree && Options.HasTree(Result.Key))
    return Result;
  if (Routines)
    lowerPaths(*Routines);
  const NodeId Root =
      Out.add(Kind::File, wrapMacroCalls(Out, Places.text(), Items), Whole);
  Result.Terms = std::move(Out).finish(Root);
  if (Options.Origins)
    Result.Origins = std::move(Origins);
  return Result;
}

} // namespace unify
