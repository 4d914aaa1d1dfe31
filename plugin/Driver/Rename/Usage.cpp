//===- Usage.cpp - What one name means throughout a project ---------------===//

#include "Driver/Rename/Usage.h"

#include "Match/Conditions/Property.h"
#include "Repo/Parse/Workers.h"
#include "Support/FileNames.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Threading.h"

using namespace llvm;

namespace unify {
namespace {

using Names = std::vector<std::string>;

/// The ways to write \p Scope in full, each ending in `::`.
Names spellingsOf(Term Scope) {
  if (Scope.is(Kind::TemplateId))
    return spellingsOf(Scope[0]);
  if (Scope.is(Kind::Choice)) {
    Names All = spellingsOf(Scope[0]);
    append_range(All, spellingsOf(Scope[1]));
    return All;
  }
  if (!Scope.is(Kind::Name))
    return {""};
  Names All = spellingsOf(Scope.at(Scope.symbol()->Scope));
  for (std::string &One : All)
    One += Scope.text().str() + "::";
  return All;
}

/// The whole name that \p Name ends, with its scopes and template arguments.
Term wholeName(Term Name) {
  while (Name.parent().lastName() == Name.lastName() &&
         Name.parent().is(Kind::Qualified, Kind::TemplateId))
    Name = Name.parent();
  return withMacros(Name);
}

/// The declaration whose name is \p Name, or None.
Term declarationOf(Term Name) {
  const Term Whole = wholeName(Name), Parent = Whole.parent();
  const Term Declared =
      Parent.is(Kind::NamespaceAlias, Kind::TypeParam, Kind::Label)
          ? Parent.slot("name")
          : declaredName(Parent);
  return Declared == Whole ? Parent : Name.at(0);
}

/// C has no scopes to name a field by, nor has a local, so what is around the
/// declaration stands in.
void placeInOwner(Term Declaration, StringRef Name, Namesake &Symbol) {
  for (Term T = Declaration.parent(); T; T = T.parent()) {
    if (!T.is(Kind::Record, Kind::Enum, Kind::Typedef, Kind::Function))
      continue;
    const Term Owner = declaredName(T).lastName();
    if (!Owner)
      continue;
    Symbol.FullNames.clear();
    for (const std::string &Scope : spellingsOf(Owner))
      Symbol.FullNames.push_back(Scope + Name.str());
    if (T.is(Kind::Function) && T.span()) {
      const uint32_t Base = T.tree().fileOf(T.span()).Base;
      Symbol.ScopeBegin = T.span().Begin - Base;
      Symbol.ScopeEnd = T.span().End - Base;
    }
    return;
  }
}

void addOnce(SmallVectorImpl<uint64_t> &To, uint64_t Identity) {
  if (!is_contained(To, Identity))
    To.push_back(Identity);
}

/// Enters what trees know in a Usage.
class Reader {
public:
  Reader(Usage &Found, Sources &Files) : Found(Found), Files(Files) {}

  // Threads may call these two.
  void addFile(StringRef Path);
  void addTree(const Tree &Code);

  /// Call it after the last tree.
  void addUnspelt(const Inventory &Units);

  /// Why some file could not be read; "" if all could.
  std::string Unreadable;

private:
  void addName(Term Name);
  void addMention(const Mention &One, const Symbol &Meant);

  Usage &Found;
  Sources &Files;
  std::multimap<uint64_t, const SourceFile *> ByHash;
  /// The first place at which a symbol is meant, but not spelt.
  std::map<uint64_t, std::pair<uint64_t, uint32_t>> Unspelt;
  /// For each function, some parameter of it that has the name.
  std::map<uint64_t, uint64_t> Parameters;
  std::mutex Lock;
};

void Reader::addFile(StringRef Path) {
  Expected<const SourceFile &> File = Files.get(Path);
  const std::vector<Word> Words =
      File ? findWords(File->text(), Found.Name) : std::vector<Word>();
  const std::scoped_lock Guard(Lock);
  if (!File) {
    Unreadable = toString(File.takeError());
    return;
  }
  ByHash.emplace(File->hash(), &*File);
  for (const Word &One : Words)
    Found.Words.emplace(std::pair(File->path(), One.Offset),
                        Occurrence{One, &*File});
}

void Reader::addName(Term Name) {
  const Tree &Code = Name.tree();
  const Symbol &Meant = *Name.symbol();
  const bool IsResolved = Meant.Flags & Resolved;
  const Term Declaration = IsResolved ? declarationOf(Name) : Term();
  if (Declaration && Meant.Scope == 0)
    placeInOwner(Declaration, Found.Name, Found.Symbols[Meant.Identity]);
  // The declarations of a function keep one name for a parameter.
  if (const Term Function =
          Declaration ? withMacros(Declaration).parent().parent() : Term();
      (Meant.Flags & IsParameter) && Function && Function.is(Kind::Function) &&
      referentOf(Function))
    Found.join(
        Meant.Identity,
        Parameters.try_emplace(referentOf(Function)->Identity, Meant.Identity)
            .first->second);
  // Tree::Mentions has the targets of a using-declaration.
  const bool IsOpen =
      !IsResolved && !Name.has(AsWritten) && !Name.has(Inert) &&
      Code.Lang == Language::Cxx &&
      !(wholeName(Name).parent().is(Kind::Using) && Meant.Scope != 0);
  const FileInfo &File = Code.fileOf(Name.span());
  if (IsOpen)
    Found.OpenFiles.insert(Code.text(File.Path));
  if (Name.has(FromMacroBody))
    return;

  Occurrence *Here =
      Found.at(Code.text(File.Path), Name.span().Begin - File.Base);
  if (!Here)
    return;
  Here->IsOpen |= IsOpen;
  Here->IsInCall |= Name.has(AsWritten) || Name.has(Inert);
  if (const Term Using = wholeName(Name).parent(); Using.is(Kind::Using) &&
                                                   Using.text() == "using" &&
                                                   !Using.has(FromMacroBody)) {
    Here->UsingBegin = Using.span().Begin - File.Base;
    Here->UsingEnd = Using.span().End - File.Base;
  }
  if (IsResolved) {
    addOnce(Here->Meanings, Meant.Identity);
    Here->Declares |= bool(Declaration);
  }
}

void Reader::addMention(const Mention &One, const Symbol &Meant) {
  const bool IsResolved = Meant.Flags & Resolved;
  bool IsSpelt = false;
  for (const auto &[Hash, File] : make_range(ByHash.equal_range(One.File)))
    if (Occurrence *Here = Found.at(File->path(), One.Offset)) {
      IsSpelt = true;
      if (IsResolved)
        addOnce(Here->Meanings, Meant.Identity);
      else
        addOnce(Here->Candidates, Meant.Identity);
    }
  if (!IsSpelt && IsResolved) {
    const std::pair Where(One.File, One.Offset);
    auto &First = Unspelt.try_emplace(Meant.Identity, Where).first->second;
    First = std::min(First, Where);
  }
}

void Reader::addTree(const Tree &Code) {
  BitVector HasName(Code.Symbols.size());
  for (const auto [Id, One] : enumerate(Code.Symbols.all()))
    HasName[Id] = Code.text(One.Text) == Found.Name;
  std::vector<NodeId> Named;
  if (HasName.any())
    for (const auto [Id, One] : enumerate(Code.Nodes.all()))
      if (One.TheKind == Kind::Name && One.Where && HasName[One.Value])
        Named.push_back(Id);

  const std::scoped_lock Guard(Lock);
  for (const unsigned Id : HasName.set_bits()) {
    const Symbol &One = Code.Symbols[Id];
    if (One.Identity == 0)
      continue;
    Namesake &Known = Found.Symbols[One.Identity];
    Known.Flags |= One.Flags;
    if (Known.FullNames.empty())
      for (const std::string &Scope : spellingsOf({Code, One.Scope}))
        Known.FullNames.push_back(Scope + Found.Name);
  }
  Found.IsInCxx |= !Named.empty() && Code.Lang == Language::Cxx;
  for (const NodeId Id : Named)
    addName({Code, Id});
  for (const Mention &One : Code.Mentions.all())
    if (HasName[One.Symbol])
      addMention(One, Code.Symbols[One.Symbol]);
  for (const auto [Method, Base] : Code.Overrides.all())
    if (HasName[Method])
      Found.join(Code.Symbols[Method].Identity, Code.Symbols[Base].Identity);
  for (const Span Branch : Code.Inactive.all()) {
    const FileInfo &File = Code.fileOf(Branch);
    const auto From = [&](uint32_t At) {
      return Found.Words.lower_bound({Code.text(File.Path), At - File.Base});
    };
    for (auto &[Key, One] : make_range(From(Branch.Begin), From(Branch.End)))
      One.IsSkipped = true;
  }
}

void Reader::addUnspelt(const Inventory &Units) {
  if (Unspelt.empty())
    return;
  // A mention has only the hash of its file. This is rare enough to search for.
  std::map<uint64_t, const SourceFile *> All;
  for (const StringRef Path : Units.UsedFiles)
    if (Expected<const SourceFile &> File = Files.get(Path))
      All.emplace(File->hash(), &*File);
    else
      consumeError(File.takeError());
  for (const auto &[Identity, Where] : Unspelt)
    if (const auto File = All.find(Where.first); File != All.end())
      Found.Symbols[Identity].Unspelt =
          File->second->place(Where.second, Where.second);
}

void findHomes(Usage &Found) {
  for (const Occurrence &One : Found.all())
    for (const uint64_t Identity : One.Meanings)
      if (Namesake &Symbol = Found.Symbols.at(Identity);
          One.Declares && ((Symbol.Flags & IsLocal) ||
                           ((Symbol.IsMacro || (Symbol.Flags & IsInternal)) &&
                            isSource(kindOf(One.File->path())))))
        Symbol.Home = One.File;
}

} // namespace

static void forEachOnThreads(size_t Count, const RepoOptions &Options,
                             function_ref<void(size_t)> Work) {
  runOnThreads(hardware_concurrency(Options.Jobs).compute_thread_count(), Count,
               [&](unsigned, size_t I) { Work(I); });
}

std::vector<StringRef> filesSpelling(StringRef Name, ArrayRef<StringRef> Paths,
                                     const RepoOptions &Options) {
  return filesWhere([&](StringRef Text) { return spells(Text, Name); }, Paths,
                    Options);
}

std::vector<StringRef> filesWhere(function_ref<bool(StringRef)> Test,
                                  ArrayRef<StringRef> Paths,
                                  const RepoOptions &Options) {
  std::vector<uint8_t> Passes(Paths.size());
  forEachOnThreads(Paths.size(), Options, [&](size_t I) {
    const auto Text = Options.Unsaved.read(Paths[I]);
    Passes[I] = Text && Test((*Text)->getBuffer());
  });
  std::vector<StringRef> Result;
  for (const auto [Path, Holds] : zip(Paths, Passes))
    if (Holds)
      Result.push_back(Path);
  return Result;
}

Expected<Usage> Usage::of(StringRef Name, Repository &Project,
                          const RepoOptions &Options, Sources &Files) {
  Usage Found;
  Found.Name = Name;
  Reader Into(Found, Files);
  const std::vector<StringRef> Paths =
      filesSpelling(Name, Project.inventory().UsedFiles, Options);
  forEachOnThreads(Paths.size(), Options,
                   [&](size_t I) { Into.addFile(Paths[I]); });
  if (!Into.Unreadable.empty())
    return createStringError(Into.Unreadable);

  const uint32_t Hash = Tree::hashName(Name);
  const auto MayMatch = [&](NameFilter Filter) {
    return Filter.mayMention(Hash) || Filter.mayHaveUnseen(Hash);
  };
  if (Error Failure = Project.visit(
          {.MayMatch = MayMatch, .AllFiles = true},
          [&](const Tree &Code, AliasTable) { Into.addTree(Code); }))
    return Failure;

  const Inventory Units = Project.inventory();
  Into.addUnspelt(Units);
  for (const Occurrence &One : Found.all())
    if (One.Declares)
      for (const uint64_t Identity : One.Meanings)
        Found.join(One.Meanings.front(), Identity);
  addMacros(Found, Units);
  findHomes(Found);
  for (const Inventory::Entry &One : Units.Units) {
    if (One.Problem.empty())
      continue;
    Found.Problems.emplace(One.Of->File, One.Problem);
    for (const uint32_t File : One.Files)
      if (const auto First = Found.Words.lower_bound({Units.Files[File], 0});
          First != Found.Words.end() && First->first.first == Units.Files[File])
        Found.Unsure.emplace(First->first.first, One.Problem);
  }
  return Found;
}

uint64_t Usage::familyOf(uint64_t Identity) const {
  for (auto Next = Relatives.find(Identity); Next != Relatives.end();
       Next = Relatives.find(Identity))
    Identity = Next->second;
  return Identity;
}

void Usage::join(uint64_t A, uint64_t B) {
  const uint64_t Left = familyOf(A), Right = familyOf(B);
  if (Left != Right)
    Relatives[std::max(Left, Right)] = std::min(Left, Right);
}

Occurrence *Usage::at(StringRef Path, uint32_t Offset) {
  const auto Next = Words.lower_bound({Path, Offset});
  if (Next == Words.end() || Next->first.first != Path)
    return nullptr;
  // To Clang, a backslash and a line break before a token are part of it.
  Occurrence &One = Next->second;
  const StringRef Gap = One.File->text().slice(Offset, One.Offset);
  return Gap.ltrim("\\\r\n").empty() ? &One : nullptr;
}

} // namespace unify
