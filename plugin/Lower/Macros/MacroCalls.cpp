//===- MacroCalls.cpp - Giving macro calls their terms --------------------===//
//
// A call is *aligned* if it expands to just one term, which gets the Macro.
// Other calls *tear* the expression, statement or declaration around them, as
// `FOR_EACH(x)` does a loop; then all of that is read as written. In a list of
// items a call may stand for any number of them.
//
// The walk goes down from the root. A call is *open* below the term that took
// it.
//
//===----------------------------------------------------------------------===//

#include "Lower/Macros/MacroCalls.h"

#include "Support/Recursion.h"

#include "llvm/ADT/DenseSet.h"

#include <set>

using namespace llvm;

namespace unify {
namespace {

using CallList = SmallVector<CallId, 2>;

bool isHost(Term T) {
  return T.role() != Role::Part && T.role() != Role::Type && !T.is(Kind::Param);
}

class Wrapper {
public:
  Wrapper(TreeBuilder &Code, const TreeText &Text)
      : Code(Code), Text(Text), Parser(Code) {}

  NodeId visitItems(NodeId List);

private:
  /// A term that may hold calls, and the slot that it is in.
  struct Child {
    NodeId Parent;
    unsigned Index;
    /// Its span, or that of the closed call around it.
    Span Extent;
    CallId Around;
    bool CanWrap;
  };

  Span spanOf(NodeId Id) const { return Code.Nodes[Id].Where; }
  CallId closedAround(Span Where) const;
  bool coversOpenCall(Span Where) const;
  void addClosedCalls(Span Within, CallList &To, bool OnlyFirst = false) const;
  NodeId whileOpen(const CallList &Calls, function_ref<NodeId()> Step);

  NodeId place(NodeId Id);
  NodeId visit(NodeId Id);
  SmallVector<Child> childrenOf(NodeId Host) const;
  CallList tornCalls(NodeId Host, SmallVector<Child> Children) const;
  NodeId visitGroup(ArrayRef<NodeId> Items, Span Where, const CallList &Calls);
  void addEmptyCalls(Span Gap, SmallVectorImpl<NodeId> &Items);

  WrittenText textOf(Span Where, NodeId Expanded) const;
  NodeId withoutFalseReadings(NodeId Written, Term Truth);
  NodeId wrap(NodeId Expanded, Span Where);
  NodeId otherCalls(const WrittenText &Whole, NodeId Written);
  void markRoots(NodeId Written, DenseSet<CallId> &Found);

  TreeBuilder &Code;
  const TreeText &Text;
  WrittenParser Parser;
  std::set<CallId> Open;
  /// Declarators share their type.
  DenseMap<NodeId, NodeId> Placed;
  StackGuard Recurse;
};

/// The outermost call around \p Where that is not open.
CallId Wrapper::closedAround(Span Where) const {
  CallId Found = NoCall;
  for (CallId C = Where ? Text.callAround(Where) : NoCall;
       C != NoCall && !Open.contains(C); C = Text.call(C).Parent)
    Found = C;
  return Found;
}

bool Wrapper::coversOpenCall(Span Where) const {
  const auto First = Open.lower_bound(Text.firstCallFrom(Where.Begin));
  return First != Open.end() && Where.contains(Text.call(*First).Where);
}

void Wrapper::addClosedCalls(Span Within, CallList &To, bool OnlyFirst) const {
  const auto Count = static_cast<CallId>(Text.calls().size());
  for (CallId C = Text.firstCallFrom(Within.Begin);
       C != Count && Text.call(C).Where.Begin < Within.End;) {
    if (Open.contains(C) || !Within.contains(Text.call(C).Where)) {
      ++C;
      continue;
    }
    To.push_back(C);
    if (OnlyFirst)
      return;
    C = Text.firstCallFrom(Text.call(C).Where.End);
  }
}

NodeId Wrapper::whileOpen(const CallList &Calls, function_ref<NodeId()> Step) {
  Open.insert(Calls.begin(), Calls.end());
  const NodeId Result = Step();
  for (const CallId C : Calls)
    Open.erase(C);
  return Result;
}

NodeId Wrapper::place(NodeId Id) {
  if (const NodeId Known = Placed.lookup(Id))
    return Known;
  // A shared slot may have been filled since its parent's children were listed.
  if (Code[Id].is(Kind::Macro))
    return Id;
  const CallId Around = closedAround(spanOf(Id));
  const NodeId Result = Recurse([&] {
    if (Around == NoCall)
      return visit(Id);
    return whileOpen({Around},
                     [&] { return wrap(place(Id), Text.call(Around).Where); });
  });
  if (Result != Id)
    Placed[Id] = Result;
  return Result;
}

SmallVector<Wrapper::Child> Wrapper::childrenOf(NodeId Host) const {
  SmallVector<Child> Children;
  SmallVector<NodeId> Parents{Host};
  while (!Parents.empty()) {
    const Term Parent = Code[Parents.pop_back_val()];
    for (unsigned I = 0; I != Parent.size(); ++I) {
      const Term T = Parent[I];
      if (!T || T.has(Deduced) || T.is(Kind::Macro))
        continue;
      const CallId Around =
          T.is(Kind::List, Kind::Set) ? NoCall : closedAround(T.span());
      if (Around == NoCall && !isHost(T) && !T.is(Kind::Items)) {
        Parents.push_back(T.id());
        continue;
      }
      const Span Extent = Around == NoCall ? T.span() : Text.call(Around).Where;
      const bool CanWrap =
          Around == NoCall || isHost(T) ||
          (T.role() == Role::Type && !T.has(Scattered)) ||
          (T.is(Kind::Name) && !Text.upTo(Extent.End).ends_with(")"));
      Children.push_back({Parent.id(), I, Extent, Around, CanWrap});
    }
  }
  return Children;
}

CallList Wrapper::tornCalls(NodeId Host, SmallVector<Child> Children) const {
  const Span Whole = spanOf(Host);
  const bool OwnsCall = Code[Host].has(FromMacroBody);
  erase_if(Children, [&](const Child &C) { return !Whole.contains(C.Extent); });
  llvm::sort(Children, [](const Child &A, const Child &B) {
    return A.Extent < B.Extent;
  });
  CallList Torn;
  uint32_t Covered = Whole.Begin;
  for (const Child &C : Children) {
    if (C.Extent.Begin < Covered)
      addClosedCalls({C.Extent.Begin, std::min(Covered, C.Extent.End)}, Torn);
    else
      addClosedCalls({Covered, C.Extent.Begin}, Torn);
    if (C.Around != NoCall && (!C.CanWrap || OwnsCall))
      Torn.push_back(C.Around);
    // A macro that gives only the opening brace of a body.
    if (const Term T = Code[C.Parent][C.Index];
        T.is(Kind::Block) && T.has(FromMacroBody) && C.Around == NoCall)
      addClosedCalls(C.Extent, Torn, /*OnlyFirst=*/true);
    Covered = std::max(Covered, C.Extent.End);
  }
  addClosedCalls({Covered, Whole.End}, Torn);
  return Torn;
}

NodeId Wrapper::visit(NodeId Id) {
  CallList Any;
  addClosedCalls(spanOf(Id), Any, /*OnlyFirst=*/true);
  if (Any.empty() && Code.Files.size() == 1 && !Code[Id].has(SharesPrevious))
    return Id;
  if (Code[Id].is(Kind::Items))
    return visitItems(Id);
  // The text of a term in an expansion has been read with its call.
  const CallList Torn =
      coversOpenCall(spanOf(Id)) ? CallList() : tornCalls(Id, childrenOf(Id));
  return whileOpen(Torn, [&] {
    for (const Child &C : childrenOf(Id))
      if (C.CanWrap)
        Code.setSubterm(C.Parent, C.Index, place(Code[C.Parent][C.Index].id()));
    return Torn.empty() ? Id : wrap(Id, spanOf(Id));
  });
}

/// Wraps the items that \p Calls tie together, with any semicolon after them.
NodeId Wrapper::visitGroup(ArrayRef<NodeId> Items, Span Where,
                           const CallList &Calls) {
  return whileOpen(Calls, [&] {
    NodeId Expanded =
        Items.size() == 1 ? Items.front() : Code.add(Kind::Items, Items, Where);
    Expanded = Items.size() == 1 ? place(Expanded) : visitItems(Expanded);
    if (Text.upTo(Where.End).back() != ';' &&
        Text.upTo(Where.End).back() != '}')
      Where.End = Text.past(Where.End, ';');
    return wrap(Expanded, Where);
  });
}

void Wrapper::addEmptyCalls(Span Gap, SmallVectorImpl<NodeId> &Items) {
  CallList Calls;
  addClosedCalls(Gap, Calls);
  for (const CallId C : Calls)
    Items.push_back(visitGroup({}, Text.call(C).Where, {C}));
}

NodeId Wrapper::visitItems(NodeId List) {
  const Span Whole = spanOf(List);
  const bool InExpansion = coversOpenCall(Whole);
  const SmallVector<NodeId> Old(Code.edges(List));
  const auto ExtentOf = [&](NodeId Id, CallList &Calls) {
    const CallId Around = closedAround(spanOf(Id));
    if (Around == NoCall)
      return spanOf(Id);
    Calls.push_back(Around);
    return Text.call(Around).Where;
  };

  SmallVector<NodeId> New;
  uint32_t Covered = Whole.Begin;
  for (size_t First = 0, Next = 0; First != Old.size(); First = Next) {
    CallList Calls;
    Span Group = ExtentOf(Old[First], Calls);
    for (Next = First + 1; Next != Old.size() && !coversOpenCall(Group);
         ++Next) {
      CallList Own, Shared;
      const Span Extent = ExtentOf(Old[Next], Own);
      addClosedCalls({std::max(Group.Begin, Extent.Begin),
                      std::min(Group.End, Extent.End)},
                     Shared);
      if (Shared.empty() || coversOpenCall(Extent))
        break;
      if (Calls.empty() || Calls.back() != Shared.back())
        append_range(Calls, Shared);
      Group = {std::min(Group.Begin, Extent.Begin),
               std::max(Group.End, Extent.End)};
    }
    if (!InExpansion && Whole.contains(Group)) {
      addEmptyCalls({Covered, Group.Begin}, New);
      Covered = std::max(Covered, Group.End);
    }
    New.push_back(Calls.empty()
                      ? place(Old[First])
                      : visitGroup(ArrayRef(Old).slice(First, Next - First),
                                   Group, Calls));
  }
  if (!InExpansion)
    addEmptyCalls({Covered, Whole.End}, New);
  return New == Old ? List : Code.add(Kind::Items, New, Whole);
}

/// The text of \p Where, with the largest terms that the open calls left whole.
WrittenText Wrapper::textOf(Span Where, NodeId Expanded) const {
  WrittenText Result = Text.written(Where);
  SmallVector<std::pair<Term, Kind>> Stack{{Code[Expanded], Kind::Items}};
  while (!Stack.empty()) {
    const auto [T, ParentKind] = Stack.pop_back_val();
    const Span Own = T.node().Where;
    const bool IsList = T.is(Kind::List, Kind::Set, Kind::Items);
    const CallId Around = IsList ? NoCall : closedAround(Own);
    if (Around != NoCall &&
        !(T.is(Kind::Macro) && Own == Text.call(Around).Where))
      continue;
    if (Own && Where.contains(Own) && !coversOpenCall(Own)) {
      const bool LacksSemicolon = T.is(Kind::ExprStmt) && T[0].span() == Own;
      const bool IsOwnItem =
          (ParentKind == Kind::Items || ParentKind == Kind::Template) &&
          !T.has(SharesNext) && !T.has(SharesPrevious);
      if (T.is(Kind::Name)) {
        Result.Names.try_emplace(Own.Begin, T.id());
      } else if (isHost(T) && !LacksSemicolon &&
                 (T.role() != Role::Decl || IsOwnItem)) {
        Result.Lowered.push_back(T.id());
        continue;
      }
    }
    if (T.is(Kind::Macro))
      Stack.emplace_back(T[1], ParentKind);
    else
      for (const Term Sub : reverse(T.subterms()))
        if (Sub)
          Stack.emplace_back(Sub, T.kind());
  }

  // An argument may be used several times. A use that is evaluated comes first.
  stable_sort(Result.Lowered, [&](NodeId A, NodeId B) {
    return std::tuple(spanOf(A).Begin, spanOf(B).End,
                      Code[A].has(Unevaluated)) <
           std::tuple(spanOf(B).Begin, spanOf(A).End, Code[B].has(Unevaluated));
  });
  uint32_t Covered = 0;
  erase_if(Result.Lowered, [&](NodeId Id) {
    if (spanOf(Id).Begin < Covered)
      return true;
    Covered = spanOf(Id).End;
    return false;
  });
  return Result;
}

/// Lets a search find the whole of \p Written, what begins with a call, and an
/// initializer such as `.sa_handler = f`, whose field is a macro.
void Wrapper::markRoots(NodeId Written, DenseSet<CallId> &Found) {
  walk(Code[Written], [&](Term T) {
    if (!T.has(AsWritten))
      return Walk::Skip;
    const Span Own = T.node().Where;
    const CallId First = Text.firstCallFrom(Own.Begin);
    const bool BeginsWithCall =
        First != static_cast<CallId>(Text.calls().size()) &&
        Text.call(First).Where.Begin == Own.Begin;
    const bool IsCall = BeginsWithCall && Text.call(First).Where == Own &&
                        T.is(Kind::Call, Kind::Name);
    // Other readings, such as of `EXPORT T` as a loop, are only guesses.
    const bool IsSound = T.role() == Role::Expr
                             ? !T.is(Kind::Name, Kind::Concat)
                             : T.role() == Role::Stmt && Own &&
                                   StringRef(T.is(Kind::Headed) ? "}" : ";}")
                                       .contains(Text.upTo(Own.End).back());
    if (IsCall || Own == spanOf(Written) || (BeginsWithCall && IsSound) ||
        T.is(Kind::Designated))
      Code.edit(T.id()).Flags &= ~Inert;
    if (IsCall)
      Found.insert(First);
    return Walk::Enter;
  });
}

/// A List of the calls in \p Whole for which \p Written has no term, or None.
NodeId Wrapper::otherCalls(const WrittenText &Whole, NodeId Written) {
  DenseSet<CallId> Found;
  markRoots(Written, Found);
  SmallVector<NodeId> Others;
  const NodeId *Lowered = Whole.Lowered.begin();
  for (CallId C = Text.firstCallFrom(Whole.Where.Begin),
              End = Text.firstCallFrom(Whole.Where.End);
       C < End; ++C) {
    const Span Where = Text.call(C).Where;
    while (Lowered != Whole.Lowered.end() &&
           spanOf(*Lowered).End <= Where.Begin)
      ++Lowered;
    if (Lowered != Whole.Lowered.end() && spanOf(*Lowered).contains(Where)) {
      C = Text.firstCallFrom(spanOf(*Lowered).End) - 1;
    } else if (!Found.contains(C) && Where != Whole.Where) {
      WrittenText Own = Text.written(Where);
      for (const NodeId *It = Lowered;
           It != Whole.Lowered.end() && Where.contains(spanOf(*It)); ++It)
        Own.Lowered.push_back(*It);
      if (const NodeId Call = Parser.parse(Own)) {
        markRoots(Call, Found);
        Others.push_back(Call);
      }
    }
  }
  return Others.empty() ? 0 : Code.add(Kind::List, Others);
}

/// Whether what Clang saw rules out \p Reading of the same text.
bool contradicts(Term Truth, Term Reading) {
  // In `API Widget(int);` the macro could be a result, but Clang saw none.
  if (Truth.is(Kind::Function))
    return Reading.is(Kind::Function) && Reading.slot("result") &&
           !Truth.slot("result");
  // `FOR_EACH(x) f(x);` could be two statements, but one is the other's body.
  return Reading.is(Kind::Items) && Truth.has(FromMacroBody) &&
         Truth.is(Kind::If, Kind::Switch, Kind::While, Kind::For,
                  Kind::RangeFor);
}

NodeId Wrapper::withoutFalseReadings(NodeId Written, Term Truth) {
  if (Code[Written].is(Kind::Template) && Truth.is(Kind::Template))
    Code.setSubterm(Written, 2,
                    withoutFalseReadings(Code[Written][2].id(), Truth[2]));
  if (!Code[Written].is(Kind::Choice))
    return Written;
  SmallVector<NodeId> Kept(Code.edges(Written));
  erase_if(Kept, [&](NodeId Id) { return contradicts(Truth, Code[Id]); });
  if (Kept.empty() || Kept.size() == Code[Written].size())
    return Written;
  const NodeId Id = Code.add(Kind::Choice, Kept, spanOf(Written));
  Code.edit(Id).Flags = Code.Nodes[Written].Flags;
  return Id;
}

NodeId Wrapper::wrap(NodeId Expanded, Span Where) {
  const WrittenText Whole = textOf(Where, Expanded);
  const NodeId Written =
      withoutFalseReadings(Parser.parse(Whole), Code[Expanded]);
  const NodeId Others = otherCalls(Whole, Written);
  const NodeId Id = Code.add(Kind::Macro, {Written, Expanded, Others}, Where);
  const Node Inner = Code.Nodes[Expanded];
  Node &Macro = Code.edit(Id);
  Macro.TheRole = Inner.TheKind == Kind::Items ? Role::Stmt : Inner.TheRole;
  Macro.Type = Inner.Type;
  Macro.Flags = Inner.Flags & ~FromMacroBody;
  if ((Inner.Flags & GroupedOnlyByMacro) ||
      Text.before(Where.Begin, '(') == Where.Begin ||
      Text.past(Where.End, ')') == Where.End)
    Macro.Flags &= ~Parenthesized;
  return Id;
}

} // namespace

NodeId wrapMacroCalls(TreeBuilder &Code, const TreeText &Text, NodeId Items) {
  return Text.calls().empty() ? Items : Wrapper(Code, Text).visitItems(Items);
}

} // namespace unify
