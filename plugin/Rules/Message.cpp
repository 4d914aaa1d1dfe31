//===- Message.cpp - The variables in a rule's message --------------------===//

#include "Rules/Message.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace unify {

StringRef leadingIdentifier(StringRef Text) {
  if (Text.empty() || isDigit(Text.front()))
    return Text.take_front(0);
  return Text.take_while([](char C) { return isAlnum(C) || C == '_'; });
}

Precedence precedenceNeededIn(StringRef Message, StringRef Name) {
  StringRef Before = Message.take_front(Name.data() - Message.data());
  StringRef After = Message.substr(Before.size() + Name.size());
  if (Before.consume_back("{"))
    After = After.drop_front();
  Before = Before.rtrim('$');

  // A full stop is no operator.
  if (After.starts_with("[") || After.starts_with("(") ||
      After.starts_with("->") ||
      (After.starts_with(".") && !leadingIdentifier(After.substr(1)).empty()))
    return Precedence::Postfix;
  if (!Before.empty() && StringRef("!~*&-").contains(Before.back()))
    return Precedence::Unary;

  Precedence Needed = Precedence::Comma;
  if (After.consume_front(" "))
    Needed = binaryPrecedence(After.split(' ').first).value_or(Needed);
  if (Before.consume_back(" "))
    if (const auto Left = binaryPrecedence(Before.rsplit(' ').second))
      Needed = std::max(Needed, Precedence(static_cast<int>(*Left) + 1));
  return Needed;
}

std::string expandMessage(StringRef Message,
                          function_ref<std::string(StringRef)> Replace) {
  std::string Result;
  while (!Message.empty()) {
    const StringRef Plain = Message.take_until([](char C) { return C == '$'; });
    Result += Plain;
    Message = Message.drop_front(Plain.size());
    if (Message.empty())
      break;
    StringRef Rest = Message.drop_front(Message.starts_with("$$$") ? 3 : 1);
    const bool Braced = Rest.consume_front("{");
    const StringRef Name = leadingIdentifier(Rest);
    Rest = Rest.drop_front(Name.size());
    if (Name.empty() || (Braced && !Rest.consume_front("}"))) {
      Result += '$';
      Message = Message.drop_front(Message.starts_with("$$") ? 2 : 1);
    } else {
      Result += Replace(Name);
      Message = Rest;
    }
  }
  return Result;
}

} // namespace unify
