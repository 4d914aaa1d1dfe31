//===- AbsentNames.cpp - The names of a pattern that code lacks -----------===//

#include "Driver/AbsentNames.h"

#include "Pattern/Vocabulary.h"
#include "Repo/Inventory.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace unify {

AbsentNames::AbsentNames(ArrayRef<Pattern> Patterns) {
  for (const Pattern &One : Patterns)
    walk(One.readings().front(), [&](Term T) {
      if (T.is(Kind::Name))
        Absent[T.text().str()].Hash = Tree::hashName(T.text());
      return Walk::Enter;
    });
}

void AbsentNames::see(const Tree &Code) {
  const std::scoped_lock Guard(Lock);
  std::erase_if(Absent,
                [&](const auto &Entry) { return Code.mentions(Entry.first); });
}

Expected<std::vector<AbsentName>> AbsentNames::find(Workspace &Code,
                                                    Sources &Files) {
  if (Error Failure = visit(Code, &NameFilter::mayMention,
                            [&](const Tree &Terms) { see(Terms); }))
    return Failure;
  if (Error Failure =
          visit(Code, &NameFilter::mayHaveUnseen,
                [&](const Tree &Terms) { seeInactive(Terms, Files); }))
    return Failure;
  if (Code.survey().IsNarrowed)
    seeUnparsed(Code);
  std::vector<AbsentName> Result;
  for (const auto &[Name, Found] : Absent)
    Result.push_back({Name, Found.Inactive});
  return Result;
}

/// Where there are no trees, a name may be anywhere that the text has it. Only
/// the words that chose the units have all their places among the trees.
void AbsentNames::seeUnparsed(const Workspace &Code) {
  const auto IsTrigger = [&](StringRef Name) {
    return any_of(Code.sought().Triggers,
                  [&](const Trigger &One) { return One.Word == Name; });
  };
  DenseSet<StringRef> WithTree;
  for (const FileView &File : Code.files())
    if (!File.Variants.empty())
      WithTree.insert(File.Path);
  for (const StringRef Path : Code.repository().inventory().UsedFiles) {
    if (Absent.empty() || WithTree.contains(Path) ||
        !sys::fs::is_regular_file(Path))
      continue;
    const auto File = Code.options().Unsaved.read(Path);
    std::erase_if(Absent, [&](const auto &Entry) {
      return !(Entry.second.Inactive && IsTrigger(Entry.first)) && File &&
             holdsWord((*File)->getBuffer(), Entry.first);
    });
  }
}

Error AbsentNames::visit(Workspace &Code,
                         bool (NameFilter::*MayHave)(uint32_t) const,
                         function_ref<void(const Tree &)> See) {
  const auto HasAny = [&](NameFilter Filter) {
    return any_of(Absent, [&](const auto &Entry) {
      return (Filter.*MayHave)(Entry.second.Hash);
    });
  };
  if (Absent.empty())
    return Error::success();
  return Code.visit({HasAny},
                    [&](const Tree &Terms, AliasTable) { See(Terms); });
}

void AbsentNames::seeInactive(const Tree &Code, Sources &Files) {
  const std::scoped_lock Guard(Lock);
  for (const Span Branch : Code.Inactive.all()) {
    const std::optional<SourceSlice> Slice =
        expectedToOptional(Files.slice(Code, Branch));
    forEachWord(Slice ? Slice->text() : "", [&](StringRef Word) {
      const auto Entry = Absent.find(Word);
      if (Entry == Absent.end())
        return;
      const uint32_t Offset = Word.data() - Slice->File->text().data();
      const Place Here = Slice->File->place(Offset, Offset + Word.size());
      Place &First = Entry->second.Inactive;
      First = First ? std::min(First, Here) : Here;
    });
  }
}

} // namespace unify
