//===- Reprint.h - Printing and parsing agree -------------------*- C++ -*-===//

#ifndef UNIFY_TEST_UNIT_MATCH_REPRINT_H
#define UNIFY_TEST_UNIT_MATCH_REPRINT_H

#include "Match/Theory.h"
#include "Pattern/Pattern.h"
#include "Term/Print/Print.h"

namespace unify {

/// False only if the unifier has tried every way, and none fits.
inline bool mayUnify(Term A, Term B) {
  Theory Domain;
  Unifier<Theory> Solver(Domain);
  Solver.limitSteps(10'000);
  return Solver.solve(A, B.atLevel(1), [] { return true; }) ||
         Solver.outOfSteps();
}

inline bool declaresSomething(Term Root) {
  bool Found = false;
  walk(Root, [&](Term T) {
    Found |= T.role() == Role::Decl;
    return Walk::Enter;
  });
  return Found;
}

/// Each reading of \p Parsed must print as a pattern, which matches the reading
/// unless that declares something. In a declaration the parser takes any word
/// for a macro, so the printer's order of specifiers can change what nonsense
/// means. RoundTripTest covers the declarations that compile.
inline llvm::Error checkReprint(const Pattern &Parsed) {
  for (const Term Reading : Parsed.readings()) {
    const std::string Code = toCode(Reading);
    if (Code.size() > MaxPatternBytes)
      continue;
    llvm::Expected<Pattern> Again = Pattern::parse(Code);
    if (!Again)
      return llvm::createStringError("printed as no pattern: " +
                                     toString(Again.takeError()));
    if (!declaresSomething(Reading) && !mayUnify(Again->root(), Reading))
      return llvm::createStringError("printed as another pattern: " + Code);
  }
  return llvm::Error::success();
}

} // namespace unify

#endif // UNIFY_TEST_UNIT_MATCH_REPRINT_H
