//===- Print.cpp - Terms as text ------------------------------------------===//

#include "Term/Print/Print.h"

#include "Term/Print/Printer.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

Term Printer::shown(Term T) {
  for (;;) {
    if (T.is(Kind::Choice) && T[T.size() - 1].is(Kind::Tokens))
      T = T[T.size() - 1];
    else if (T.is(Kind::Choice) || (T.is(Kind::Macro) && T[0]))
      T = T[0];
    else if (T.is(Kind::Macro))
      T = T[1];
    else
      return T;
  }
}

bool Printer::isAbsent(Term T) {
  T = shown(T);
  return T.is(Kind::None, Kind::Omitted) ||
         (T.is(Kind::List, Kind::Items, Kind::Set) && flatten(T).empty());
}

SmallVector<Term> Printer::flatten(Term List) {
  SmallVector<Term> Items;
  SmallVector<Term> Stack(reverse(List.subterms()));
  while (!Stack.empty()) {
    const Term Item = Stack.pop_back_val();
    const Term Inner = shown(shown(Item).is(Kind::Run) ? shown(Item)[0] : Item);
    if (Inner.is(Kind::List, Kind::Items, Kind::Set))
      append_range(Stack, reverse(Inner.subterms()));
    else
      Items.push_back(Item);
  }
  return Items;
}

/// Keeps apart what would be read as one token.
void Printer::write(StringRef Text) {
  const auto IsWord = [](char C) { return isAlnum(C) || C == '_' || C == '$'; };
  const auto EndsWithNumber = [&] {
    const auto Word = std::find_if_not(Out.rbegin(), Out.rend(), IsWord);
    return Word != Out.rbegin() && isDigit(*Word.base());
  };
  if (!Out.empty() && !Text.empty() &&
      ((IsWord(Out.back()) && IsWord(Text[0])) ||
       (Text[0] == '.' && EndsWithNumber()) ||
       (Out.back() == Text[0] && StringRef("+-").contains(Text[0]))))
    Out += ' ';
  Out += Text;
}

void Printer::print(Term T) {
  if (Out.size() <= MaxPrintedBytes)
    Recurse([&] { printShown(shown(T)); });
}

void Printer::printOperand(Term T, Precedence Needed) {
  const bool Parenthesize = precedenceOf(shown(T)) < Needed;
  write(Parenthesize ? "(" : "");
  print(T);
  write(Parenthesize ? ")" : "");
}

void Printer::printSlot(Term Parent, unsigned Index) {
  const Term Slot = shown(Parent[Index]);
  const StringRef Name = slotName(Parent.kind(), Index);
  if (Name == "handlers")
    printList(Slot, " ");
  else if (Slot.is(Kind::Omitted) && is_contained({"body", "then"}, Name))
    write("$_");
  else if (Slot.is(Kind::Var, Kind::Items) &&
           is_contained({"init", "condition", "variable"}, Name))
    printUnterminated(Slot);
  else if (Slot.text() == "unsigned int" &&
           Parent.is(Kind::Call, Kind::Construct))
    write("unsigned"); // A conversion takes a type of one word.
  else if (Slot.is(Kind::Record, Kind::Enum) &&
           !is_contained({"declaration", "body", "then", "else"}, Name))
    printTag(Slot);
  else
    printOperand(Slot, precedenceNeeded(Parent, Index));
}

void Printer::printFormat(Term T, StringRef Format) {
  while (!Format.empty()) {
    const StringRef Plain = Format.take_until([](char C) { return C == '%'; });
    write(Plain);
    Format = Format.drop_front(Plain.size());
    if (Format.empty())
      return;
    const char Directive = Format[1];
    Format = Format.drop_front(2);
    if (Directive == 'v')
      write(T.text());
    else if (isDigit(Directive))
      printSlot(T, Directive - '0');
    else if (Directive == '(' &&
             isAbsent(T[Format[Format.find_if(isDigit)] - '0']))
      Format = Format.split("%)").second;
  }
}

void Printer::printList(Term List, StringRef Separator) {
  const bool InAngles = List.parent().is(Kind::TemplateId, Kind::Template);
  ListSeparator Between(Separator);
  for (const Term Item : flatten(List)) {
    write(Between);
    printOperand(Item, InAngles && precedenceOf(Item) < Precedence::Additive
                           ? Precedence::Additive
                           : Precedence::Assignment);
  }
}

void Printer::printItems(Term Items) {
  ListSeparator Between(" ");
  for (const Term Item : flatten(Items)) {
    write(Between);
    print(Item);
  }
}

/// A name that the compiler worked out is shown with its scopes.
void Printer::printName(Term T) {
  Term Scope = T.at(T.has(Deduced) ? T.symbol()->Scope : 0);
  while (Scope.is(Kind::Choice))
    Scope = Scope[Scope.size() - 1];
  if (Scope && !Scope.is(Kind::Global) && !T.parent().is(Kind::Qualified)) {
    print(Scope);
    write("::");
  }
  write(T.text());
}

/// Variables that were renamed apart get their level as a suffix.
void Printer::printVariable(Term T) {
  Out += T.is(Kind::Variable) ? T.text() : "_";
  if (T.is(Kind::Variable))
    if (const int Level = static_cast<int>(T.node().Type) + T.level())
      Out += "_" + itostr(Level);
}

void Printer::printIf(Term T) {
  printFormat(T, "if %(%0 %)");
  if (!isAbsent(T[2]))
    printFormat(T, "(%(%1; %)%2) ");
  // Braces keep the `else` from going to an inner `if`.
  const bool Ambiguous =
      !isAbsent(T[4]) && shown(T[3]).is(Kind::If, Kind::For, Kind::RangeFor,
                                        Kind::While, Kind::Switch);
  printFormat(T, Ambiguous ? "{ %3 }" : "%3");
  printFormat(T, "%( else %4%)");
}

void Printer::printNew(Term T) {
  printFormat(T, "%v %((%0) %)");
  const size_t TypeBegin = Out.size();
  print(T[1]);
  if (shown(T[1]).is(Kind::Pointer) && StringRef(Out).ends_with(")"))
    Out.insert(TypeBegin, "(") += ")";
  print(T[2]);
}

void Printer::printShown(Term T) {
  switch (T.kind()) {
  case Kind::List:
    return printList(T, ", ");
  case Kind::Set:
  case Kind::Concat:
    return printList(T, " ");
  case Kind::Items:
    return printItems(T);
  case Kind::Opaque:
    printFormat(T, "%v(");
    printList(T, ", ");
    return write(")");
  case Kind::Variable:
    write("$");
    return printVariable(T);
  case Kind::Run:
    if (!T[0].is(Kind::Variable, Kind::Wildcard))
      return print(T[0]);
    write("$$$");
    return T[0].is(Kind::Variable) ? printVariable(T[0]) : void();
  case Kind::Typed:
    if (!T[0].is(Kind::Variable, Kind::Wildcard))
      return printOperand(T[0], Precedence::Postfix);
    write("${");
    printVariable(T[0]);
    return printFormat(T, ": %1}");
  case Kind::Name:
    return printName(T);
  case Kind::Suffixed:
    print(T[0]);
    Out += T.text();
    return;
  case Kind::Prefix:
    return printFormat(T, isAlpha(T.text().back()) || T.text().ends_with("]") ||
                                  (T.text() == "&" && T[0].text() == "&")
                              ? "%v %0"
                              : "%v%0");
  case Kind::Binary:
    return printFormat(T, T.text() == "," ? "%0, %1" : "%0 %v %1");
  case Kind::New:
    return printNew(T);
  case Kind::Designated:
    printList(T[0], "");
    return printFormat(T, " = %1");
  case Kind::If:
    return printIf(T);
  case Kind::AtLeast:
  case Kind::Cv:
  case Kind::Pointer:
  case Kind::MemberPointer:
  case Kind::Array:
  case Kind::Signature:
    return printType(T);
  case Kind::Var:
  case Kind::Typedef:
    printVariableDeclaration(T);
    return write(";");
  case Kind::Param:
    return printVariableDeclaration(T);
  case Kind::Function:
    return printFunction(T);
  case Kind::Record:
  case Kind::Enum:
    printTag(T);
    // A semicolon would say that there is no body, or cut a type in two.
    return write(T[3].is(Kind::Omitted) || T.parent().is(Kind::Concat) ? ""
                                                                       : ";");
  case Kind::Directive:
    printFormat(T, T[1] ? "#%v %0(%1)" : "#%v%( %0%)");
    if (T[2].is(Kind::List))
      for (const Term Word : T[2].subterms()) {
        write(" ");
        print(Word);
      }
    return T[2].is(Kind::List) ? void() : printFormat(T, "%( %2%)");
  case Kind::Specifier:
    return printSpecifier(T);
  default:
    return printFormat(T, info(T.kind()).Format);
  }
}

std::string toCode(Term T) {
  Printer P;
  P.print(T);
  return std::move(P.Out);
}

std::string toOutline(Term Root) {
  struct Line {
    Term T;
    StringRef Slot;
    unsigned Depth;
  };
  std::string Out;
  SmallVector<Line> Stack{{Root, "", 0}};
  while (!Stack.empty() && Out.size() <= MaxPrintedBytes) {
    const auto [T, Slot, Depth] = Stack.pop_back_val();
    Out.append(size_t{2} * Depth, ' ');
    if (!Slot.empty())
      (Out += Slot) += ": ";
    Out += info(T.kind()).Name;
    if (T.is(Kind::Variable))
      Out += " " + toCode(T);
    else if (!T.text().empty())
      (Out += " ") += T.text();
    Out += '\n';
    for (unsigned I = T.size(); I-- != 0;)
      if (!T[I].is(Kind::None, Kind::Omitted) &&
          !(T[I].is(Kind::Set) && T[I].size() == 0))
        Stack.push_back({T[I], slotName(T.kind(), I), Depth + 1});
  }
  return Out;
}

} // namespace unify
