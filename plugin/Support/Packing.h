//===- Packing.h - Numbers in as few bytes as they need ---------*- C++ -*-===//

#ifndef UNIFY_SUPPORT_PACKING_H
#define UNIFY_SUPPORT_PACKING_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>
#include <vector>

namespace unify {

/// Writes numbers seven bits to a byte, with the sign in the lowest bit.
class Packer {
public:
  void number(int64_t Value) {
    uint64_t Rest = (static_cast<uint64_t>(Value) << 1) ^ (Value >> 63);
    for (; Rest >= 0x80; Rest >>= 7)
      Bytes.push_back(static_cast<char>(Rest | 0x80));
    Bytes.push_back(static_cast<char>(Rest));
  }
  void text(llvm::StringRef Text) {
    number(Text.size());
    Bytes += Text;
  }
  /// Structs with no padding, as the 64-bit words that they are made of.
  template <class T> void records(const std::vector<T> &All) {
    static_assert(std::has_unique_object_representations_v<T> &&
                  sizeof(T) % sizeof(int64_t) == 0);
    number(All.size());
    for (const T &One : All) {
      int64_t Words[sizeof(T) / sizeof(int64_t)];
      std::memcpy(Words, &One, sizeof(T));
      for (const int64_t Word : Words)
        number(Word);
    }
  }

  std::string Bytes;
};

/// Reads what a Packer wrote. Past the end it reads zeros.
class Unpacker {
public:
  explicit Unpacker(llvm::StringRef Bytes)
      : Next(Bytes.begin()), End(Bytes.end()) {}

  bool atEnd() const { return Next == End; }
  int64_t number() {
    uint64_t Bits = 0;
    for (unsigned Shift = 0; Next != End && Shift < 64; Shift += 7) {
      const auto Byte = static_cast<uint8_t>(*Next++);
      Bits |= uint64_t{Byte & 0x7fU} << Shift;
      if (Byte < 0x80)
        break;
    }
    return static_cast<int64_t>((Bits >> 1) ^ -(Bits & 1));
  }
  /// How many things follow, each of which takes a byte at least.
  size_t count() {
    const size_t Count = number();
    return std::min<size_t>(Count, End - Next);
  }
  llvm::StringRef text() {
    const size_t Size = count();
    Next += Size;
    return {Next - Size, Size};
  }
  template <class T> void records(std::vector<T> &All) {
    All.resize(count());
    for (T &One : All) {
      int64_t Words[sizeof(T) / sizeof(int64_t)];
      for (int64_t &Word : Words)
        Word = number();
      std::memcpy(static_cast<void *>(&One), Words, sizeof(T));
    }
  }

private:
  const char *Next, *End;
};

/// A hash of two numbers that is the same in every run.
inline uint64_t mix(uint64_t Seed, uint64_t Value) {
  Seed = (Seed + 0x632be59bd9b4e019) * 0x9e3779b97f4a7c15;
  Seed = ((Seed ^ (Seed >> 32)) + Value) * 0xd6e8feb86659fd93;
  return Seed ^ (Seed >> 29);
}

} // namespace unify

#endif // UNIFY_SUPPORT_PACKING_H
