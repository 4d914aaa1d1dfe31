//===- Printer.h - The state of toCode --------------------------*- C++ -*-===//

#ifndef UNIFY_TERM_PRINT_PRINTER_H
#define UNIFY_TERM_PRINT_PRINTER_H

#include "Support/Recursion.h"
#include "Term/Print/Precedence.h"
#include "Term/Term.h"

#include "llvm/ADT/SmallVector.h"

#include <string>

namespace unify {

class Printer {
public:
  void print(Term T);
  std::string Out;

private:
  /// The term that stands for \p T in print: a first reading, a macro's call.
  static Term shown(Term T);
  static bool isAbsent(Term T);
  /// The items of a list, with its runs and groups spliced in.
  static llvm::SmallVector<Term> flatten(Term List);

  // Print.cpp
  void write(llvm::StringRef Text);
  void printShown(Term T);
  void printSlot(Term Parent, unsigned Index);
  void printOperand(Term T, Precedence Needed);
  void printFormat(Term T, llvm::StringRef Format);
  void printList(Term List, llvm::StringRef Separator);
  void printItems(Term Items);
  void printName(Term T);
  void printVariable(Term T);
  void printIf(Term T);
  void printNew(Term T);

  // PrintDeclarations.cpp
  void printType(Term Type, llvm::function_ref<void()> Declarator = nullptr);
  void printBeforeName(Term Type);
  void printAfterName(Term Type);
  void separateName();
  void printSpecifiers(Term Declaration, bool Trailing);
  void printSpecifier(Term T);
  void printInitializer(Term T);
  void printVariableDeclaration(Term T);
  void printFunction(Term T);
  void printTag(Term T);
  /// A declaration without its semicolon, as in a condition.
  void printUnterminated(Term T);

  StackGuard Recurse;
};

} // namespace unify

#endif // UNIFY_TERM_PRINT_PRINTER_H
