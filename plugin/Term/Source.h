//===- Source.h - The text that terms were made from ------------*- C++ -*-===//

#ifndef UNIFY_TERM_SOURCE_H
#define UNIFY_TERM_SOURCE_H

#include "Term/Term.h"

#include "llvm/Support/Error.h"

#include <compare>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace llvm {
class MemoryBuffer;
} // namespace llvm

namespace unify {

/// Lines and columns count from 1, and a byte-order mark takes no column.
struct Position {
  unsigned Line = 0;
  /// In bytes, and in the UTF-16 units that SARIF and editors count.
  unsigned Column = 0, Utf16Column = 0;
  /// From the start of the file. Not kept in JSON.
  uint32_t Offset = 0;

  friend auto operator<=>(const Position &, const Position &) = default;
};

/// A half-open range of a file. Unlike a Span, it needs no tree.
struct Place {
  /// Absolute, with symbolic links resolved. Empty for nowhere.
  std::string File;
  Position Begin, End;

  explicit operator bool() const { return !File.empty(); }
  friend auto operator<=>(const Place &, const Place &) = default;
};

/// Text that keeps its bytes alive. Matches can nest, so copies of their code
/// would take the square of its size.
class SharedText {
public:
  SharedText() = default;
  SharedText(std::string Own);
  SharedText(std::shared_ptr<const void> Owner, llvm::StringRef Bytes)
      : Owner(std::move(Owner)), Bytes(Bytes) {}

  operator llvm::StringRef() const { return Bytes; }
  bool empty() const { return Bytes.empty(); }

  friend bool operator==(const SharedText &A, const SharedText &B) {
    return A.Bytes == B.Bytes;
  }
  friend auto operator<=>(const SharedText &A, const SharedText &B) {
    return A.Bytes.compare(B.Bytes) <=> 0;
  }

private:
  std::shared_ptr<const void> Owner;
  llvm::StringRef Bytes;
};

/// The bytes of one file, as they were when it was parsed.
class SourceFile {
public:
  SourceFile(std::string Path, std::unique_ptr<llvm::MemoryBuffer> Contents);

  llvm::StringRef path() const { return Path; }
  llvm::StringRef text() const { return Text; }
  SharedText share(uint32_t Begin, uint32_t End) const {
    return {Contents, Text.slice(Begin, End)};
  }
  uint64_t hash() const { return Hash; }

  unsigned lineCount() const { return LineStarts.size(); }
  unsigned lineOf(uint32_t Offset) const;
  uint32_t lineStart(unsigned Line) const { return LineStarts[Line - 1]; }
  /// Without its line ending.
  llvm::StringRef line(unsigned Line) const;
  /// The ending of \p Line, or of the one before if it has none.
  llvm::StringRef lineEnding(unsigned Line) const;

  Position position(uint32_t Offset) const;
  Place place(uint32_t Begin, uint32_t End) const {
    return {Path, position(Begin), position(End)};
  }

private:
  uint32_t utf16Offset(uint32_t Offset) const;

  std::string Path;
  std::shared_ptr<const llvm::MemoryBuffer> Contents;
  llvm::StringRef Text;
  uint64_t Hash;
  std::vector<uint32_t> LineStarts;
  /// The bytes that begin no UTF-16 unit, in order.
  std::vector<uint32_t> Continuations;
};

/// A Span, found in its file.
struct SourceSlice {
  const SourceFile *File = nullptr;
  uint32_t Begin = 0, End = 0;

  llvm::StringRef text() const { return File->text().slice(Begin, End); }
  SharedText share() const { return File->share(Begin, End); }
  Place place() const { return File->place(Begin, End); }
};

/// Reads each file once, and only when asked. Threads may share it.
class Sources {
public:
  /// Gives the text of a file that is in memory, as in a compiler. \p Text is
  /// not copied, and a null byte must follow it.
  void add(llvm::StringRef Path, llvm::StringRef Text);

  using Reader =
      std::function<llvm::ErrorOr<std::unique_ptr<llvm::MemoryBuffer>>(
          llvm::StringRef Path)>;
  /// Reads the other files with \p Instead, and not from the disk.
  void readWith(Reader Instead) { Read = std::move(Instead); }

  llvm::Expected<const SourceFile &> get(llvm::StringRef Path);

  /// \p Where must be written somewhere. Fails if its file is no longer the one
  /// that \p Owner was made from.
  llvm::Expected<SourceSlice> slice(const Tree &Owner, Span Where);

  /// \p T as written, or as toCode prints it if it has no text of its own.
  llvm::Expected<std::string> text(Term T);

private:
  Reader Read;
  std::mutex Lock;
  std::map<std::string, llvm::StringRef, std::less<>> InMemory;
  std::map<std::string, std::unique_ptr<SourceFile>, std::less<>> Files;
};

/// Whether the span of \p T holds \p T and nothing else.
bool hasOwnText(Term T);
/// A macro call that expands to no statement, which a pattern may pass over.
bool vanishes(Term Code);

} // namespace unify

#endif // UNIFY_TERM_SOURCE_H
