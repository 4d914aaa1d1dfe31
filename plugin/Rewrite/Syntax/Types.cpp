//===- Types.cpp - Where a type can be written ----------------------------===//

#include "Rewrite/Syntax/Types.h"

#include "Rewrite/Syntax/Tokens.h"

using namespace llvm;

namespace unify {

bool isPlain(Term Type) {
  return !Type.is(Kind::Pointer, Kind::MemberPointer, Kind::Array,
                  Kind::Signature);
}

bool surroundsName(Term Type) {
  while (Type.is(Kind::Pointer, Kind::MemberPointer, Kind::Cv, Kind::AtLeast))
    Type = Type[0];
  return Type.is(Kind::Array, Kind::Signature);
}

bool isCompound(Term Type, StringRef Text) {
  return Type.is(Kind::Name)
             ? tokenize(Text).size() > 1
             : !isPlain(Type) || Type.is(Kind::Cv, Kind::AtLeast, Kind::Tagged);
}

bool needsName(Term Parent, unsigned Index) {
  return Parent.is(Kind::Base, Kind::Destructor) ||
         (Index == 0 &&
          Parent.is(Kind::Construct, Kind::Qualified, Kind::MemberInit));
}

bool canBeCast(unsigned Arguments, const SyntaxContext &Place) {
  return Arguments == 1 && Place.Needs <= Precedence::Unary;
}

} // namespace unify
