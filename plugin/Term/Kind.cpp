//===- Kind.cpp - The kinds of terms --------------------------------------===//

#include "Term/Kind.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

using namespace llvm;

namespace unify {

StringRef slotName(Kind K, unsigned Index) {
  for (const StringRef Slot : split(info(K).Slots, ' '))
    if (Index-- == 0)
      return Slot == "*" ? "" : Slot;
  return "";
}

unsigned slotIndex(Kind K, StringRef Name) {
  unsigned Index = 0;
  for (const StringRef Slot : split(info(K).Slots, ' ')) {
    if (Slot == Name)
      return Index;
    ++Index;
  }
  llvm_unreachable("this kind has no such slot");
}

} // namespace unify
