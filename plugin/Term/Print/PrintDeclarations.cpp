//===- PrintDeclarations.cpp - Types and declarations as text -------------===//

#include "Term/Print/Printer.h"

using namespace llvm;

namespace unify {
namespace {

bool isDerived(Term Type) {
  return Type.is(Kind::Pointer, Kind::MemberPointer, Kind::Array,
                 Kind::Signature);
}

/// Where a specifier goes: 0 before the name, and the others after it in order.
size_t rank(Term T, Term Name) {
  static constexpr StringRef Words[] = {
      "const", "volatile", "&",     "&&",       "noexcept",
      "throw", "override", "final", "requires", "= 0"};
  const StringRef *Word = find(Words, T.text());
  if (T.is(Kind::Specifier))
    return Word == std::end(Words) ? 0 : 1 + (Word - Words);
  const bool IsLateMacro =
      T.is(Kind::Name, Kind::Call) && Name.span() && Name.span() < T.span();
  return IsLateMacro ? 1 + (find(Words, "override") - Words) : 0;
}

} // namespace

void Printer::separateName() {
  if (!Out.empty() && !StringRef("*&( ").contains(Out.back()))
    Out += ' ';
}

void Printer::printBeforeName(Term Type) {
  Type = shown(Type);
  if (!isDerived(Type) && !Type.is(Kind::Cv, Kind::AtLeast, Kind::Pack))
    return Type.is(Kind::Record, Kind::Enum) ? printTag(Type) : print(Type);
  const Term Inner = shown(Type[0]);
  const bool IsQualifier = Type.is(Kind::Cv, Kind::AtLeast);
  if (IsQualifier && !isDerived(Inner) && !Type.text().empty())
    printFormat(Type, "%v ");
  Recurse([&] { printBeforeName(Inner); });
  if (IsQualifier && isDerived(Inner))
    write(Type.text());
  if (Type.is(Kind::Pack))
    write("...");
  if (!Type.is(Kind::Pointer, Kind::MemberPointer))
    return;
  separateName();
  write(Inner.is(Kind::Array, Kind::Signature) ? "(" : "");
  printFormat(Type, Type.is(Kind::Pointer) ? "%v" : "%1::*");
}

void Printer::printAfterName(Term Type) {
  for (Type = shown(Type);
       isDerived(Type) || Type.is(Kind::Cv, Kind::AtLeast, Kind::Pack);
       Type = shown(Type[0])) {
    if (Type.is(Kind::Array))
      printFormat(Type, "[%1]");
    else if (Type.is(Kind::Signature))
      printFormat(Type, "(%1)%( %2%)");
    else if (isDerived(Type) && shown(Type[0]).is(Kind::Array, Kind::Signature))
      write(")");
  }
}

void Printer::printType(Term Type, function_ref<void()> Declarator) {
  printBeforeName(Type);
  if (Declarator) {
    separateName();
    Declarator();
  }
  printAfterName(Type);
}

void Printer::printSpecifier(Term T) {
  const bool IsBare = T.text() == "extern";

  if (T.text() == "throw")
    return printFormat(T, "%v(%0)");
  printFormat(T, IsBare ? "%v%( %0%)" : "%v%((%0)%)");
}

void Printer::printSpecifiers(Term Declaration, bool Trailing) {
  const Term Name = Declaration.is(Kind::Function) ? Declaration.slot("name")
                                                   : Declaration.at(0);
  SmallVector<Term> All = flatten(Declaration[0]);
  stable_sort(All,
              [&](Term A, Term B) { return rank(A, Name) < rank(B, Name); });
  for (const Term Specifier : All) {
    if ((rank(Specifier, Name) != 0) != Trailing)
      continue;
    write(Trailing ? " " : "");
    print(Specifier);
    write(Trailing ? "" : " ");
  }
}

void Printer::printInitializer(Term T) {
  if (T.is(Kind::Param))
    printFormat(T, "%( = %3%)");
  if (T.is(Kind::Var))
    printFormat(T, T.text().empty() ? "%( : %3%)%4" : "%( : %3%) = %4");
}

void Printer::printVariableDeclaration(Term T) {
  printSpecifiers(T, /*Trailing=*/false);
  write(T.is(Kind::Typedef) ? "typedef " : "");
  if (isAbsent(T[2]))
    printType(T[1]);
  else
    printType(T[1], [&] { print(T[2]); });
  printInitializer(T);
}

void Printer::printUnterminated(Term T) {
  const SmallVector<Term> Declarations =
      T.is(Kind::Items) ? flatten(T) : SmallVector<Term>{T};
  size_t TypeLength = 0;
  for (const Term Declaration : Declarations) {
    if (!shown(Declaration).is(Kind::Var))
      return print(Declaration);
    const Term Var = shown(Declaration);
    if (TypeLength == 0) {
      Term Base = shown(Var[1]);
      while (isDerived(Base) ||
             (Base.is(Kind::Cv, Kind::AtLeast) && isDerived(shown(Base[0]))))
        Base = shown(Base[0]);
      Printer Shared;
      Shared.printBeforeName(Base);
      TypeLength = Shared.Out.size();
      printVariableDeclaration(Var);
      continue;
    }
    // A later declarator does not repeat the type.
    write(",");
    const size_t Begin = Out.size();
    printType(Var[1], [&] { print(Var[2]); });
    Out.erase(Begin, TypeLength);
    printInitializer(Var);
  }
}

void Printer::printFunction(Term T) {
  printSpecifiers(T, /*Trailing=*/false);
  const auto Declarator = [&] {
    printFormat(T, "%2(%3)");
    printSpecifiers(T, /*Trailing=*/true);
  };
  if (isAbsent(T[1]))
    Declarator();
  else
    printType(T[1], Declarator);
  if (!isAbsent(T[4])) {
    write(" : ");
    printList(T[4], ", ");
  }
  if (T[5].is(Kind::Specifier))
    printFormat(T, " = %5;");
  else
    printFormat(T, isAbsent(T[5]) ? ";" : " %5");
}

void Printer::printTag(Term T) {
  printFormat(T, "%v ");
  printSpecifiers(T, /*Trailing=*/false);
  print(T[1]);
  printSpecifiers(T, /*Trailing=*/true);
  if (!isAbsent(T[2])) {
    write(" : ");
    T.is(Kind::Record) ? printList(T[2], ", ") : print(T[2]);
  }
  if (!T[3].is(Kind::None, Kind::Omitted)) {
    separateName();
    printFormat(T, "{%( %3 %)}");
  }
}

} // namespace unify
