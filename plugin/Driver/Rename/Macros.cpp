//===- Macros.cpp - Which words name a macro ------------------------------===//
//
// The preprocessor goes by spelling alone. So within a unit that defines the
// macro, each word that the trees do not explain in another way names it.
//
//===----------------------------------------------------------------------===//

#include "Driver/Rename/Usage.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace unify {

static bool mayNameMacro(const Occurrence &One, bool HasParameters) {
  if (!One.Meanings.empty() || One.IsOpen || One.In == Word::Comment ||
      One.In == Word::String)
    return false;
  // The name of a macro with parameters may be handed to another macro.
  return !HasParameters || One.IsCalled || One.In != Word::Code ||
         !One.IsSkipped;
}

void addMacros(Usage &Found, const Inventory &Units) {
  struct FileWords {
    std::vector<Occurrence *> Words;
    /// The identity of the macro that the file defines, or 0.
    uint64_t Defined = 0;
  };
  DenseMap<StringRef, FileWords> ByPath;
  bool HasParameters = true, IsDefined = false;
  for (const Occurrence &One : Found.all())
    if (One.In == Word::MacroName) {
      const uint64_t Identity = xxh3_64bits(One.File->path());
      ByPath[One.File->path()].Defined = Identity;
      Found.Symbols[Identity] = {.FullNames = {Found.Name}, .IsMacro = true};
      HasParameters &= One.IsCalled;
      IsDefined = true;
    }
  if (!IsDefined)
    return;
  for (Occurrence &One : make_second_range(Found.Words))
    if (mayNameMacro(One, HasParameters))
      ByPath[One.File->path()].Words.push_back(&One);

  std::vector<const FileWords *> OfFile;
  for (const StringRef Path : Units.Files) {
    const auto Known = ByPath.find(Path);
    OfFile.push_back(Known == ByPath.end() ? nullptr : &Known->second);
  }
  for (const Inventory::Entry &Unit : Units.Units) {
    const auto *Definer = find_if(Unit.Files, [&](uint32_t File) {
      return OfFile[File] && OfFile[File]->Defined;
    });
    if (Definer == Unit.Files.end())
      continue;
    const uint64_t Identity = OfFile[*Definer]->Defined;
    for (const uint32_t File : Unit.Files) {
      if (!OfFile[File])
        continue;
      for (Occurrence *One : OfFile[File]->Words) {
        // Two definitions that reach one word must keep one name.
        if (One->Meanings.empty())
          One->Meanings.push_back(Identity);
        Found.join(One->Meanings.front(), Identity);
        One->Declares = One->In == Word::MacroName;
      }
    }
  }
}

} // namespace unify
