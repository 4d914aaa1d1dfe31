//===- Origins.cpp - What a value derives from ----------------------------===//
//
// A sum derives from its operands, and a content from its address, which their
// atoms tell. Feeds tell the rest: what was copied into a buffer, and what went
// into a call.
//
//===----------------------------------------------------------------------===//

#include "Flow/Values/State.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {

/// Past these a state forgets the oldest.
static constexpr size_t MaxFeeds = 16, MaxFeedsOfRules = 64;

/// A pointer into a buffer stands for all of it, but the arrays of a struct are
/// told apart.
Value State::bufferOf(Value V) const {
  while ((*Atoms)[V.Base].is(Opcode::Index))
    V = (*Atoms)[V.Base].A;
  const Atom &Object = (*Atoms)[V.Base];
  const bool IsPlain =
      Object.isStatic() ? !Object.IsSpecial : !Object.Type.IsPointer;
  return IsPlain ? Value{V.Base} : V;
}

void State::forEachOrigin(Value V, uint32_t Channels,
                          function_ref<void(AtomId, uint32_t)> Visit) const {
  struct Open {
    Value Of;
    uint32_t Channels;
    /// It only led to an input, which the caller will follow by itself.
    bool IsCovered;
  };
  SmallVector<Open, 8> Stack{{V, Channels, false}};
  for (unsigned Left = 64; !Stack.empty() && Left != 0; --Left) {
    Open Next = Stack.pop_back_val();
    const Value Buffer = bufferOf(Next.Of);
    if (const Facts *About = find(Buffer.Base))
      Next.Channels &= ~About->Cleaned;
    if (Buffer.Base <= UndefinedAtom || Next.Channels == 0)
      continue;
    for (const Feed &One : Feeds)
      if (One.To.Base == Buffer.Base && (One.Channels & Next.Channels) != 0 &&
          (One.To.Offset == Buffer.Offset ||
           (One.To.Offset == 0 && !(*Atoms)[Buffer.Base].IsSpecial)))
        Visit(One.From, One.Channels & Next.Channels);
    const Atom &Own = (*Atoms)[Buffer.Base];
    const bool IsNamed = Own.IsInput && Own.Is != Atom::Sort::Literal &&
                         Own.Is != Atom::Sort::Function &&
                         Own.Is != Atom::Sort::Operation;
    if (IsNamed && !Next.IsCovered)
      Visit(Buffer.Base, Next.Channels);
    // The distance between two places in a buffer is as safe as they are.
    if (const Atom &Start = (*Atoms)[Own.B.Base];
        Own.is(Opcode::Subtract) && (Start.Type.IsPointer || Start.isStatic()))
      Next.Channels &= ~OutsideChannel;
    if (Own.Is >= Atom::Sort::Content && !Own.isComparison())
      for (const Value Operand : {Own.A, Own.B})
        Stack.push_back({Operand, Next.Channels, Next.IsCovered || IsNamed});
  }
}

void State::addFeed(Value To, AtomId From, uint32_t Channels) {
  To = bufferOf(To);
  if (To.Base <= UndefinedAtom || To.Base == From || Channels == 0)
    return;
  for (Feed &One : Feeds)
    if (One.To == To && One.From == From) {
      One.Channels |= Channels;
      return;
    }
  if (Feeds.size() == (Atoms->RuleChannels == 0 ? MaxFeeds : MaxFeedsOfRules))
    Feeds.erase(Feeds.begin());
  Feeds.push_back({To, From, Channels});
}

void State::derive(Value To, Value From, uint32_t Channels) {
  SmallVector<std::pair<AtomId, uint32_t>, 4> Found;
  forEachOrigin(From, Channels,
                [&](AtomId Id, uint32_t In) { Found.emplace_back(Id, In); });
  // Outside data is followed from a parameter, but not from what that leads to.
  for (const auto &[Id, In] : Found)
    addFeed(To, Id,
            (*Atoms)[Id].Is == Atom::Sort::Source ||
                    (*Atoms)[Id].Is == Atom::Sort::Parameter
                ? In
                : In & ~OutsideChannel);
}

void State::inherit(Value To, Value From) {
  if (any_of(Feeds, [&](const Feed &One) {
        return (*Atoms)[One.From].Is == Atom::Sort::Source;
      }))
    derive(To, From, Atoms->RuleChannels | OutsideChannel);
  else if (Atoms->RuleChannels != 0)
    derive(To, From, Atoms->RuleChannels);
}

void State::clearFeeds(Value To) {
  erase_if(Feeds, [&](const Feed &One) { return One.To == To; });
}

} // namespace unify
