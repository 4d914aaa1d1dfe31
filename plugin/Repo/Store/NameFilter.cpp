//===- NameFilter.cpp - What a tree may hold, in few bits -----------------===//

#include "Repo/Store/NameFilter.h"
#include "Pattern/Text/FileMap.h"
#include "Pattern/Vocabulary.h"
#include "Term/DroppedArguments.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

/// The keys of one kind of term share their top byte.
static uint32_t kindPart(uint32_t Key) { return Key >> 24; }

bool NameFilter::mayStartAt(KeyRange Keys) const {
  if (Keys.First == Keys.Last)
    return mayHold(Indexed, Keys.First);
  return kindPart(Keys.First) != kindPart(Keys.Last) ||
         mayHold(IndexedKind, kindPart(Keys.First));
}

NameFilter::Bits NameFilter::locate(Sort Of, uint32_t Key, size_t WordCount) {
  uint64_t Hash = (uint64_t{Of} << 32 | Key) * 0x9E3779B97F4A7C15;
  Hash = (Hash ^ Hash >> 32) * 0x9E3779B97F4A7C15;
  uint64_t Mask = 0;
  for (const unsigned Shift : {8, 14, 20, 26})
    Mask |= uint64_t{1} << (Hash >> Shift & 63);
  return {(Hash >> 32) * WordCount >> 32, Mask};
}

std::vector<uint64_t>
NameFilter::build(const Tree &Terms,
                  function_ref<StringRef(StringRef)> TextOf) {
  DenseSet<std::pair<unsigned, uint32_t>> Keys;
  for (const uint32_t Name : Terms.NameHashes.all())
    Keys.insert({Mentioned, Name});
  for (ArrayRef<IndexEntry> Rest = Terms.Index.all(); !Rest.empty();) {
    const uint32_t Key = Rest.front().Key;
    Keys.insert({IndexedKind, kindPart(Key)});
    Keys.insert({Indexed, Key});
    Rest = Rest.drop_while([&](IndexEntry Entry) { return Entry.Key == Key; });
  }
  const auto AddUnseen = [&](StringRef Text) {
    forEachRequirable(Text, [&](StringRef Word) {
      Keys.insert({Unseen, Tree::hashName(Word)});
    });
  };
  std::vector<Span> Skipped = droppedArguments(Terms);
  append_range(Skipped, Terms.Inactive.all());
  for (const Span Part : Skipped) {
    const FileInfo &File = Terms.fileOf(Part);
    AddUnseen(TextOf(Terms.text(File.Path))
                  .slice(Part.Begin - File.Base, Part.End - File.Base));
  }
  // The map needs a NUL after the text.
  const std::string Own = TextOf(Terms.text(Terms.Files[0].Path)).str();
  const FileMap Map(Own);
  for (const FileMap::Directive &One : Map.Directives)
    if (One.Keyword == "define")
      AddUnseen(Map.textOf(One.Where).split("define").second.ltrim().drop_while(
          isWordByte));

  constexpr size_t KeysPerWord = 5;
  std::vector<uint64_t> Words(Keys.size() / KeysPerWord + 1);
  for (const auto &[Of, Key] : Keys) {
    const auto [Word, Mask] = locate(Sort(Of), Key, Words.size());
    Words[Word] |= Mask;
  }
  return Words;
}

} // namespace unify
