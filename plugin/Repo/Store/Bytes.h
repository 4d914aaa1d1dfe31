//===- Bytes.h - Values as bytes and back -----------------------*- C++ -*-===//
//
// For the cache, and for the replies of workers. Values are in the host's byte
// order, and arrays are aligned, so that a reader can use them where they lie.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_REPO_STORE_BYTES_H
#define UNIFY_REPO_STORE_BYTES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/xxhash.h"

#include <array>
#include <cstring>
#include <string>
#include <type_traits>

namespace unify {

/// A hash that is long enough to stand for what was hashed.
using Digest = std::array<uint64_t, 2>;

inline Digest digest(llvm::StringRef Bytes) {
  const auto Hash = llvm::xxh3_128bits(llvm::arrayRefFromStringRef(Bytes));
  return {Hash.low64, Hash.high64};
}

/// Memory that is aligned for ByteReader and for Tree::read.
class Buffer {
public:
  /// Drops the contents.
  llvm::MutableArrayRef<char> reset(size_t Size) {
    Words.clear();
    Words.resize_for_overwrite(llvm::divideCeil(Size, sizeof(uint64_t)));
    return {reinterpret_cast<char *>(Words.data()), Size};
  }
  llvm::StringRef assign(llvm::StringRef Bytes) {
    char *Copy = reset(Bytes.size()).data();
    llvm::copy(Bytes, Copy);
    return {Copy, Bytes.size()};
  }

  /// Nothing if \p File cannot be mapped.
  std::optional<llvm::StringRef> map(int File, size_t Size) {
    std::error_code Failure;
    Mapping = {File, llvm::sys::fs::mapped_file_region::readonly, Size, 0,
               Failure};
    if (Failure)
      return std::nullopt;
    return llvm::StringRef(Mapping.const_data(), Size);
  }

private:
  llvm::SmallVector<uint64_t, 0> Words;
  llvm::sys::fs::mapped_file_region Mapping;
};

template <class T>
concept Plain = std::has_unique_object_representations_v<T>;

class ByteWriter {
public:
  template <Plain T> void value(const T &Value) {
    Bytes.append(reinterpret_cast<const char *>(&Value), sizeof(T));
  }
  template <Plain T> void array(llvm::ArrayRef<T> Values) {
    value<uint32_t>(Values.size());
    Bytes.resize(llvm::alignTo(Bytes.size(), alignof(T)));
    Bytes.append(reinterpret_cast<const char *>(Values.data()),
                 Values.size() * sizeof(T));
  }
  void text(llvm::StringRef Text) { array<char>({Text.data(), Text.size()}); }
  template <class Range, class F> void list(const Range &Items, F Write) {
    value<uint32_t>(std::size(Items));
    for (const auto &Item : Items)
      Write(Item);
  }
  template <class Range> void texts(const Range &Texts) {
    list(Texts, [this](llvm::StringRef Text) { text(Text); });
  }

  std::string Bytes;
};

/// Reading past the end yields zeros, and makes the reader false.
class ByteReader {
public:
  explicit ByteReader(llvm::StringRef Bytes) : Bytes(Bytes) {}
  explicit operator bool() const { return !Failed; }

  template <Plain T> T value() {
    T Value{};
    if (const char *From = take(sizeof(T)))
      std::memcpy(&Value, From, sizeof(T));
    return Value;
  }
  template <Plain T> llvm::ArrayRef<T> array() {
    const size_t Count = value<uint32_t>();
    Offset = llvm::alignTo(Offset, alignof(T));
    const char *From = take(Count * sizeof(T));
    return {reinterpret_cast<const T *>(From), From ? Count : 0};
  }
  llvm::StringRef text() { return llvm::toStringRef(array<uint8_t>()); }
  /// Calls \p Read for each item that ByteWriter::list wrote.
  template <class F> auto list(F Read) {
    std::vector<decltype(Read())> Items;
    const size_t Count = value<uint32_t>();
    Items.reserve(std::min(Count, Bytes.size()));
    while (Items.size() < Count && !Failed)
      Items.push_back(Read());
    return Items;
  }
  std::vector<llvm::StringRef> texts() {
    return list([this] { return text(); });
  }

private:
  const char *take(size_t Size) {
    Failed = Failed || Offset + Size > Bytes.size();
    return Failed ? nullptr
                  : Bytes.data() + std::exchange(Offset, Offset + Size);
  }

  llvm::StringRef Bytes;
  size_t Offset = 0;
  bool Failed = false;
};

} // namespace unify

#endif // UNIFY_REPO_STORE_BYTES_H
