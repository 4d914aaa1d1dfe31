//===- Tree.cpp - Flat storage for terms ----------------------------------===//
//
// As bytes, a tree is its language and root, then each table as a count and the
// elements. Every part is padded to 8 bytes and is in the host's byte order.
//
//===----------------------------------------------------------------------===//

#include "Term/Tree.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Alignment.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Support/xxhash.h"

#include <type_traits>

using namespace llvm;

namespace unify {
namespace {

constexpr Align PartAlignment = Align::Constant<8>();

struct Header {
  Language Lang;
  uint32_t Standard;
  NodeId Root;
};

template <class T> void writePart(raw_ostream &OS, ArrayRef<T> Values) {
  static_assert(std::has_unique_object_representations_v<T>,
                "padding would make equal trees differ");
  const size_t Size = Values.size() * sizeof(T);
  OS.write(reinterpret_cast<const char *>(Values.data()), Size);
  OS.write_zeros(offsetToAlignment(Size, PartAlignment));
}

template <class T>
bool readPart(StringRef &Bytes, uint64_t Count, ArrayRef<T> &Values) {
  if (Count > Bytes.size() / sizeof(T))
    return false;
  Values = {reinterpret_cast<const T *>(Bytes.data()), Count};
  Bytes = Bytes.substr(alignTo(Count * sizeof(T), PartAlignment));
  return true;
}

} // namespace

template <class Self, class F> void Tree::forEachTable(Self &T, F Visit) {
  Visit(T.Files);
  Visit(T.NameHashes);
  Visit(T.Index);
  Visit(T.Nodes);
  Visit(T.Edges);
  Visit(T.Chars);
  Visit(T.TextStarts);
  Visit(T.Symbols);
  Visit(T.Mentions);
  Visit(T.Overrides);
  Visit(T.NamelessFunctions);
  Visit(T.Types);
  Visit(T.Conversions);
  Visit(T.Constants);
  Visit(T.Inactive);
  Visit(T.FlowFunctions);
  Visit(T.FlowBlocks);
  Visit(T.FlowSteps);
  Visit(T.FlowEdges);
  Visit(T.Routines);
}

void Tree::write(raw_ostream &OS) const {
  size_t Size = sizeof(Header) + PartAlignment.value();
  forEachTable(*this, [&](const auto &Values) {
    Size += Values.size() * sizeof(Values[0]) + 2 * PartAlignment.value();
  });
  OS.reserveExtraSpace(Size);
  writePart<Header>(OS, Header{Lang, Standard, Root});
  forEachTable(*this, [&](const auto &Values) {
    writePart<uint64_t>(OS, uint64_t{Values.size()});
    writePart(OS, Values.all());
  });
}

Expected<Tree> Tree::read(StringRef Bytes) {
  Tree Result;
  ArrayRef<Header> Head;
  bool Fits =
      isAddrAligned(PartAlignment, Bytes.data()) && readPart(Bytes, 1, Head);
  forEachTable(Result, [&](auto &Into) {
    ArrayRef<uint64_t> Count;
    decltype(Into.all()) Values;
    Fits = Fits && readPart(Bytes, 1, Count) &&
           readPart(Bytes, Count.front(), Values);
    Into.view(Values);
  });
  if (!Fits || !Bytes.empty() || Head.front().Root >= Result.Nodes.size())
    return createStringError("the stored terms are damaged");
  Result.Lang = Head.front().Lang;
  Result.Standard = Head.front().Standard;
  Result.Root = Head.front().Root;
  return Result;
}

const FileInfo &Tree::fileOf(Span Where) const {
  return *std::prev(partition_point(Files.all(), [&](const FileInfo &File) {
    return File.Base <= Where.Begin;
  }));
}

uint32_t Tree::hashName(StringRef Name) {
  return static_cast<uint32_t>(xxh3_64bits(Name));
}

bool Tree::mentions(StringRef Name) const {
  return llvm::binary_search(NameHashes.all(), hashName(Name));
}

} // namespace unify
