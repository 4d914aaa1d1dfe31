//===- Linking.cpp - Which routine calls which ----------------------------===//
//
// Nothing here depends on the order in which trees were added, or on which of
// them are checked.
//
//===----------------------------------------------------------------------===//

#include "Flow/Program.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {

Program::Link Program::resolve(const Callee &Named,
                               const Definition *From) const {
  if (Named.IsHook)
    return resolveHook(Named.Identity);
  const auto It = ByIdentity.find(Named.Identity);
  ArrayRef<const Definition *> Bodies;
  if (It != ByIdentity.end())
    Bodies = It->second;
  for (const Definition *One : Bodies)
    if (One->IsModel)
      return {One};
  // A model may stand in for a static function, and may call what it replaces.
  if (const Definition *Model = ModelsByName.lookup(Named.Name);
      Model && Model != From)
    return {Model};
  const LibraryFunction *Library = findLibraryFunction(
      SetsMutexTypes && Named.Name == Tree::hashName("pthread_mutex_lock")
          ? Tree::hashName("pthread_rwlock_rdlock")
          : Named.Name);
  const bool IsOwn =
      !Bodies.empty() && (Bodies.front()->Code.Flags &
                          (Routine::IsInternal | Routine::IsMethod)) != 0;
  if (Library && (!IsOwn || Library->IsInline))
    return {nullptr, Library};
  for (const Definition *One : Bodies)
    if (From && One->Files == From->Files)
      return {One};
  // Several programs of one project may each define the name in their own way.
  const bool IsAmbiguous = any_of(Bodies, [&](const Definition *One) {
    return One->Key != Bodies.front()->Key &&
           One->Files->All[0].Path != Bodies.front()->Files->All[0].Path;
  });
  return {Bodies.empty() || IsAmbiguous ? nullptr : Bodies.front()};
}

bool Program::wrapsAllocator(const Definition &Own, unsigned Depth) const {
  return any_of(Own.Code.Callees, [&](const Callee &Named) {
    const Link Found = Named.IsHook ? Link() : resolve(Named, &Own);
    return Found.Library ? Found.Library->allocatesOrFrees()
                         : Found.Body && Depth != 0 &&
                               wrapsAllocator(*Found.Body, Depth - 1);
  });
}

/// Many libraries allocate through pointers that their users may replace. Such
/// a pointer stands for the plainest allocator that the project puts in it.
Program::Link Program::resolveHook(uint64_t Holder) const {
  constexpr size_t MaxWrapperCallees = 4;
  const auto It = Hooks.find(Holder);
  if (It == Hooks.end())
    return {};
  const Definition *Best = nullptr;
  const auto Rank = [](const Definition *One) {
    return std::tuple(One->Code.Callees.size(), One->Code.Length, One->Key);
  };
  for (const Callee &Named : It->second) {
    const Link Found = resolve(Named, nullptr);
    if (Found.Library && Found.Library->allocatesOrFrees())
      return Found;
    if (Found.Body && Found.Body->Code.Callees.size() <= MaxWrapperCallees &&
        wrapsAllocator(*Found.Body, 1) &&
        (!Best || Rank(Found.Body) < Rank(Best)))
      Best = Found.Body;
  }
  return {Best};
}

Program::Link Program::linkOf(const Definition &From, const Callee &Named) {
  const std::vector<Callee> &All = From.Code.Callees;
  const auto It = lower_bound(All, Named);
  return It != All.end() && *It == Named ? From.Links[It - All.begin()]
                                         : Link();
}

void Program::link() {
  const auto IsBefore = [](const Definition *A, const Definition *B) {
    return std::tie(A->Key, A->Files->All[0].Path, A->Code.Packed) <
           std::tie(B->Key, B->Files->All[0].Path, B->Code.Packed);
  };
  const auto Choose = [&](const Definition *&Kept, const Definition &Own) {
    Kept = Kept && IsBefore(Kept, &Own) ? Kept : &Own;
  };
  const uint32_t SetType = Tree::hashName("pthread_mutexattr_settype");
  for (const Definition &Own : Definitions) {
    ByIdentity[Own.Code.Identity].push_back(&Own);
    Choose(ByKey[Own.Key], Own);
    for (const Callee &Named : Own.Code.Callees)
      SetsMutexTypes |= Named.Name == SetType;
    if (Own.IsModel && Own.Code.Name != 0 &&
        (Own.Code.Flags & (Routine::IsInternal | Routine::IsMethod)) == 0)
      Choose(ModelsByName[Own.Code.Name], Own);
  }
  for (auto &Entry : ByIdentity)
    sort(Entry.second, IsBefore);
  for (auto &Entry : Hooks)
    sort(Entry.second);
  for (Definition &Own : Definitions)
    for (const Callee &Named : Own.Code.Callees)
      if (const Link &New = Own.Links.emplace_back(resolve(Named, &Own));
          New.Body && Channels != 0)
        Callers[New.Body->Key].push_back(&Own);
  for (auto &Entry : Callers)
    sort(Entry.second, IsBefore);
}

/// Tarjan's algorithm, with a stack of its own.
std::vector<std::vector<std::vector<Program::Definition *>>> Program::layers() {
  struct Visit {
    uint32_t Index = 0, Low = 0, Layer = 0;
    bool IsOpen = false, IsPlaced = false;
  };
  std::vector<Visit> Visits(Definitions.size());
  std::vector<std::vector<std::vector<Definition *>>> Layers;
  std::vector<Definition *> Open;
  std::vector<std::pair<Definition *, size_t>> Stack;
  uint32_t Count = 0;

  // Callees first, as far as a cycle allows, from a start that is always the
  // same.
  const auto InOrder = [&](ArrayRef<Definition *> Cycle) {
    std::vector<Definition *> Sorted;
    Definition *First = *min_element(Cycle, [](const Definition *A,
                                               const Definition *B) {
      return std::tie(A->Code.Name, A->Key) < std::tie(B->Code.Name, B->Key);
    });
    Visits[First->Number].IsPlaced = true;
    for (SmallVector<std::pair<Definition *, size_t>> Path{{First, 0}};
         !Path.empty();) {
      auto &[Own, Next] = Path.back();
      if (Next == Own->Links.size())
        Sorted.push_back(Path.pop_back_val().first);
      else if (const Definition *To = Own->Links[Next++].Body;
               To && !std::exchange(Visits[To->Number].IsPlaced, true))
        Path.emplace_back(&Definitions[To->Number], 0);
    }
    return Sorted;
  };
  const auto Close = [&](Definition *Root) {
    const auto First = std::prev(llvm::find(reverse(Open), Root).base());
    const std::vector<Definition *> Cycle(First, Open.end());
    Open.erase(First, Open.end());
    uint32_t Layer = 0;
    for (const Definition *Own : Cycle)
      for (const Link &One : Own->Links)
        if (One.Body && !Visits[One.Body->Number].IsOpen)
          Layer = std::max(Layer, Visits[One.Body->Number].Layer + 1);
    for (const Definition *Own : Cycle) {
      Visits[Own->Number].IsOpen = false;
      Visits[Own->Number].Layer = Layer;
    }
    Layers.resize(std::max<size_t>(Layers.size(), Layer + 1));
    Layers[Layer].push_back(InOrder(Cycle));
  };
  const auto Enter = [&](Definition &Own) {
    ++Count;
    Visits[Own.Number] = {Count, Count, 0, true};
    Open.push_back(&Own);
    Stack.emplace_back(&Own, 0);
  };

  for (Definition &Root : Definitions) {
    // A value may flow in from any caller.
    if ((Root.IsChecked || Channels != 0) && Visits[Root.Number].Index == 0)
      Enter(Root);
    while (!Stack.empty()) {
      Definition *Own = Stack.back().first;
      Visit &Here = Visits[Own->Number];
      if (size_t &Next = Stack.back().second; Next != Own->Links.size()) {
        const Definition *To = Own->Links[Next++].Body;
        if (To && Visits[To->Number].Index == 0)
          Enter(Definitions[To->Number]);
        else if (To && Visits[To->Number].IsOpen)
          Here.Low = std::min(Here.Low, Visits[To->Number].Index);
        continue;
      }
      Stack.pop_back();
      if (Here.Low == Here.Index)
        Close(Own);
      else
        Visits[Stack.back().first->Number].Low =
            std::min(Visits[Stack.back().first->Number].Low, Here.Low);
    }
  }
  return Layers;
}

} // namespace unify
