//===- SoundTree.h - What holds for the tree of any text --------*- C++ -*-===//

#ifndef UNIFY_TEST_UNIT_PATTERN_SOUNDTREE_H
#define UNIFY_TEST_UNIT_PATTERN_SOUNDTREE_H

#include "Pattern/Text/TextTree.h"
#include "Term/Print/Print.h"

namespace unify {

/// Reads \p Text as C, as C++ and as either. Returns a fault, or "".
inline std::string faultInReading(const std::string &Text) {
  for (const TextOptions &Options :
       {TextOptions{Language::C}, {Language::Cxx}, {Language::C, true}}) {
    llvm::Expected<TextTree> Read = readText("/a.h", Text, Options);
    if (!Read) {
      const std::string Why = toString(Read.takeError());
      return isWideText(Text) ? "" : Why;
    }
    const Span File{1, static_cast<uint32_t>(Text.size()) + 1};
    std::string Fault;
    walk(Term::rootOf(Read->Terms), [&](Term T) {
      const Span Own = T.span();
      if (Own && (!File.contains(Own) || Own.End < Own.Begin))
        Fault = "a span lies outside the file";
      if (T.is(Kind::Variable, Kind::Wildcard, Kind::Omitted, Kind::Run))
        Fault = "it has a term that only patterns have";
      if (!Fault.empty())
        Fault += ": " + toOutline(T.parent());
      return Fault.empty() ? Walk::Enter : Walk::Stop;
    });
    if (!Fault.empty())
      return Fault;
    toCode(Term::rootOf(Read->Terms));
  }
  return "";
}

} // namespace unify

#endif // UNIFY_TEST_UNIT_PATTERN_SOUNDTREE_H
