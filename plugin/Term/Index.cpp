//===- Index.cpp - Where a match may begin --------------------------------===//

#include "Term/Index.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/SmallVector.h"

#include <numeric>

using namespace llvm;

namespace unify {
namespace {

constexpr unsigned HashBits = 24;
constexpr uint32_t HashMask = (1U << HashBits) - 1;

/// All the forms of a name share a kind, as one may match another.
uint32_t kindKey(Term T) {
  return static_cast<uint32_t>(T.isName() ? Kind::Name : T.kind()) << HashBits;
}

uint32_t key(Term T, StringRef Text) {
  // A path changes when the project is moved, and the index does not.
  if (T.is(Kind::String) && Text.contains('/'))
    Text = "/";
  return kindKey(T) | (Tree::hashName(Text) & HashMask);
}

bool isKeyedByName(Term T) {
  return T.isName() || T.is(Kind::Call, Kind::Member);
}

/// One step towards the name that \p T ends in.
Term towardsName(Term T) {
  if (T.is(Kind::Qualified, Kind::Member))
    return T[1];
  return T.is(Kind::TemplateId, Kind::Tagged) ? T[0] : T.at(0);
}

/// A name that comes from a macro gives a key as written and one as expanded.
SmallVector<uint32_t, 2> keysOfCode(Term T) {
  if (T.is(Kind::Items))
    return {kindKey(T)};
  if (!T.isMatchRoot())
    return {};
  if (!isKeyedByName(T))
    return {key(T, T.is(Kind::Var) ? "" : T.text())};
  SmallVector<uint32_t, 2> Keys;
  SmallVector<Term, 4> Names{T.is(Kind::Call) ? T[0] : T};
  while (!Names.empty()) {
    const Term Name = Names.pop_back_val();
    if (Name.is(Kind::Macro, Kind::Choice))
      append_range(Names, Name.subterms());
    else if (const Term Next = towardsName(Name))
      Names.push_back(Next);
    else if (Name.is(Kind::Name) && !is_contained(Keys, key(T, Name.text())))
      Keys.push_back(key(T, Name.text()));
  }
  if (Keys.empty())
    Keys.push_back(kindKey(T));
  return Keys;
}

/// A radix sort, which is stable, and several times as fast as std::sort here.
void sortByKey(std::vector<IndexEntry> &Entries) {
  std::vector<IndexEntry> Sorted(Entries.size());
  for (const unsigned Shift : {0, 8, 16, 24}) {
    std::array<uint32_t, 256> Starts{};
    for (const IndexEntry Entry : Entries)
      ++Starts[Entry.Key >> Shift & 255];
    std::exclusive_scan(Starts.begin(), Starts.end(), Starts.begin(), 0U);
    for (const IndexEntry Entry : Entries)
      Sorted[Starts[Entry.Key >> Shift & 255]++] = Entry;
    std::swap(Entries, Sorted);
  }
}

} // namespace

KeyRange keysOfPattern(Term Reading) {
  if (Reading.is(Kind::Variable, Kind::Wildcard, Kind::Typed, Kind::Choice,
                 Kind::Containing, Kind::Guarded))
    return {};
  const KeyRange WholeKind{kindKey(Reading), kindKey(Reading) | HashMask};
  if (Reading.is(Kind::Items, Kind::Var))
    return WholeKind;
  Term Keyed = Reading;
  if (isKeyedByName(Reading)) {
    Keyed = Reading.is(Kind::Call) ? Reading[0] : Reading;
    while (const Term Next = towardsName(Keyed))
      Keyed = Next;
    if (!Keyed.is(Kind::Name))
      return WholeKind;
  }
  const uint32_t Key = key(Reading, Keyed.text());
  return {Key, Key};
}

bool isIndexedUnder(Term Code, KeyRange Keys) {
  if ((kindKey(Code) | HashMask) < Keys.First || Keys.Last < kindKey(Code))
    return false;
  return any_of(keysOfCode(Code), [&](uint32_t Key) {
    return Keys.First <= Key && Key <= Keys.Last;
  });
}

ArrayRef<IndexEntry> lookUp(const Tree &Code, KeyRange Keys) {
  const ArrayRef<IndexEntry> All = Code.Index.all();
  return {
      partition_point(All, [&](IndexEntry E) { return E.Key < Keys.First; }),
      partition_point(All, [&](IndexEntry E) { return E.Key <= Keys.Last; })};
}

std::vector<IndexEntry> buildIndex(const Tree &Code, const BitVector &Nodes) {
  std::vector<IndexEntry> Entries;
  Entries.reserve(Nodes.count());
  for (const NodeId Id : Nodes.set_bits())
    for (const uint32_t Key : keysOfCode(Term(Code, Id)))
      Entries.push_back({Key, Id});
  sortByKey(Entries);
  return Entries;
}

} // namespace unify
