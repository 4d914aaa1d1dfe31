//===- Source.cpp - The text that terms were made from --------------------===//

#include "Term/Source.h"

#include "Term/Print/Print.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace unify {

/// Whether the first 8 bytes of \p Text are ASCII, with no control character.
static bool isPlainWord(StringRef Text) {
  constexpr uint64_t Ones = ~uint64_t{0} / 255;
  if (Text.size() < sizeof(uint64_t))
    return false;
  const uint64_t Word = support::endian::read64le(Text.data());
  return ((Word | (Word - Ones * ' ')) & Ones * 0x80) == 0;
}

SharedText::SharedText(std::string Own) {
  const auto Kept = std::make_shared<const std::string>(std::move(Own));
  Owner = Kept;
  Bytes = *Kept;
}

SourceFile::SourceFile(std::string Path, std::unique_ptr<MemoryBuffer> Contents)
    : Path(std::move(Path)), Contents(std::move(Contents)),
      Text(this->Contents->getBuffer()), Hash(xxh3_64bits(Text)) {
  const StringRef ByteOrderMark = "\xEF\xBB\xBF";
  LineStarts.push_back(Text.starts_with(ByteOrderMark) ? ByteOrderMark.size()
                                                       : 0);
  for (uint32_t I = 0; I != Text.size(); ++I) {
    const UTF8 *Byte = Text.bytes_begin() + I;
    if (isPlainWord(Text.substr(I))) {
      I += sizeof(uint64_t) - 1;
    } else if (*Byte == '\n' ||
               (*Byte == '\r' && !Text.substr(I).starts_with("\r\n"))) {
      LineStarts.push_back(I + 1);
    } else if (*Byte >= 0x80 && isLegalUTF8Sequence(Byte, Text.bytes_end())) {
      const unsigned Bytes = getNumBytesForUTF8(*Byte);
      append_range(Continuations, seq(I + (Bytes == 4 ? 2 : 1), I + Bytes));
    }
  }
}

unsigned SourceFile::lineOf(uint32_t Offset) const {
  return std::max<unsigned>(1, upper_bound(LineStarts, Offset) -
                                   LineStarts.begin());
}

StringRef SourceFile::line(unsigned Line) const {
  return Text
      .slice(lineStart(Line),
             Line == lineCount() ? Text.size() : lineStart(Line + 1))
      .rtrim("\r\n");
}

StringRef SourceFile::lineEnding(unsigned Line) const {
  Line = std::min(Line, lineCount() - 1);
  if (Line == 0)
    return "\n";
  return Text.slice(lineStart(Line) + line(Line).size(), lineStart(Line + 1));
}

uint32_t SourceFile::utf16Offset(uint32_t Offset) const {
  return Offset - (lower_bound(Continuations, Offset) - Continuations.begin());
}

Position SourceFile::position(uint32_t Offset) const {
  const unsigned Line = lineOf(Offset);
  const uint32_t Start = std::min(Offset, lineStart(Line));
  return {Line, Offset - Start + 1,
          utf16Offset(Offset) - utf16Offset(Start) + 1, Offset};
}

void Sources::add(StringRef Path, StringRef Text) {
  const std::scoped_lock Guard(Lock);
  InMemory.try_emplace(Path.str(), Text);
}

Expected<const SourceFile &> Sources::get(StringRef Path) {
  std::optional<StringRef> Given;
  {
    const std::scoped_lock Guard(Lock);
    if (auto It = Files.find(Path); It != Files.end())
      return *It->second;
    if (auto It = InMemory.find(Path); It != InMemory.end())
      Given = It->second;
  }
  // Not mapped, as a later change to the file must not show here.
  auto Contents = Given ? MemoryBuffer::getMemBuffer(*Given)
                  : Read
                      ? Read(Path)
                      : MemoryBuffer::getFile(Path, /*IsText=*/false,
                                              /*RequiresNullTerminator=*/true,
                                              /*IsVolatile=*/true);
  if (!Contents)
    return createFileError(Path, Contents.getError());
  auto File = std::make_unique<SourceFile>(Path.str(), std::move(*Contents));
  const std::scoped_lock Guard(Lock);
  return *Files.try_emplace(Path.str(), std::move(File)).first->second;
}

Expected<SourceSlice> Sources::slice(const Tree &Owner, Span Where) {
  const FileInfo &Info = Owner.fileOf(Where);
  Expected<const SourceFile &> File = get(Owner.text(Info.Path));
  if (!File)
    return File.takeError();
  if (File->hash() != Info.Hash)
    return createStringError("'" + File->path() +
                             "' changed while it was being searched");
  return SourceSlice{&*File, Where.Begin - Info.Base,
                     std::min(Where.End - Info.Base, Info.Size)};
}

Expected<std::string> Sources::text(Term T) {
  if (T.size() == 0 && T.isRun())
    return "";
  if (!hasOwnText(T))
    return toCode(T);
  Expected<SourceSlice> Slice = slice(T.tree(), T.span());
  if (!Slice)
    return Slice.takeError();
  return Slice->text().str();
}

bool vanishes(Term Code) {
  return Code.is(Kind::Macro) && Code[1].is(Kind::Items) && Code[1].size() == 0;
}

bool hasOwnText(Term T) {
  if (!T.span())
    return false;
  if (T.isRun() || T.is(Kind::List))
    return !T[0].has(FromMacroBody) && !T[T.size() - 1].has(FromMacroBody);
  return !T.has(Deduced) && !T.has(Scattered) && !T.has(FromMacroBody);
}

} // namespace unify
