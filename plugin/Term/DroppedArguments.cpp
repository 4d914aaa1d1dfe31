//===- DroppedArguments.cpp - Code that macros throw away -----------------===//

#include "Term/DroppedArguments.h"

#include "Term/Term.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {

std::vector<Span> droppedArguments(const Tree &Code) {
  std::vector<Span> Written;
  std::vector<uint32_t> Compiled;
  for (NodeId Id = 1; Id < Code.Nodes.size(); ++Id) {
    const Term T(Code, Id);
    if (!T.has(AsWritten))
      Compiled.push_back(T.span().Begin);
    else if (T.is(Kind::Call))
      for (const Term Argument : T.slot("arguments").subterms())
        if (Argument.has(AsWritten) && Argument.size() != 0 &&
            Argument.role() != Role::Type && Argument.span())
          Written.push_back(Argument.span());
  }
  if (Written.empty())
    return {};
  sort(Compiled);
  sort(Written, [](Span A, Span B) { return A.Begin < B.Begin; });
  std::vector<Span> Result;
  for (const Span Argument : Written)
    if (const auto Next = lower_bound(Compiled, Argument.Begin);
        (Next == Compiled.end() || *Next >= Argument.End) &&
        (Result.empty() || Result.back().End <= Argument.Begin))
      Result.push_back(Argument);
  return Result;
}

} // namespace unify
