//===- Program.cpp - The routines of a project, and what they do ----------===//

#include "Flow/Program.h"

#include "Support/Packing.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace unify {

/// The routines of a cycle are explored this often. At first a call of one that
/// has no summary yet is a call of unknown code.
static constexpr unsigned CycleRounds = 2;

struct Program::Analysis {
  const Summary &summary() const {
    std::call_once(Unpacked, [&] { Whole = Summary::unpack(Effects); });
    return Whole;
  }

  /// These two are packed, and lie in Program::Past or in Own.
  StringRef Effects, Faults;
  std::string Own;
  uint64_t EffectsHash = 0;
  bool IsUsed = false;

private:
  mutable std::once_flag Unpacked;
  mutable Summary Whole;
};

const Summary *Program::Definition::summary() const {
  return Result ? &Result->summary() : nullptr;
}

std::vector<Fault> Program::Definition::faults() const {
  return unpackFaults(Result ? Result->Faults : "");
}

bool Program::Definition::isTooLarge() const {
  return Code.Length > MaxInstructions;
}

FileRange Program::Definition::locate(Span Where) const {
  for (const TreeFiles::File &One : reverse(Files->All))
    if (Where && One.Base <= Where.Begin)
      return {One.Path, Where.Begin - One.Base, Where.End - One.Base};
  return {};
}

Program::Program(uint32_t Channels) : Channels(Channels) {}
Program::~Program() = default;

/// Tells a definition from all others, its copies in other files too.
static uint64_t placeOf(const Routine &Own, const Tree &Code) {
  return mix(mix(Own.Identity + Own.Node, xxh3_64bits(Own.Packed)),
             xxh3_64bits(Code.text(Code.Files[0].Path))) >>
         1;
}

void Program::add(const Tree &Code, Part As, Marker Mark) {
  if (Code.Routines.size() == 0)
    return;
  RoutineTable Table = RoutineTable::of(Code);
  SmallVector<uint64_t> Places;
  for (const Routine &One : Table.Routines)
    Places.push_back(placeOf(One, Code));
  if (Mark)
    Mark(Table.Routines);
  const auto Files = std::make_shared<TreeFiles>();
  for (const FileInfo &File : Code.Files.all())
    Files->All.push_back({Code.text(File.Path).str(), File.Base});

  const std::scoped_lock Guard(Lock);
  for (const Hook &One : Table.Hooks)
    Hooks[One.Holder].push_back(One.Target);
  Changed.insert(Table.Changed.begin(), Table.Changed.end());
  for (const StartingValue &One : Table.Values)
    // Several programs of one project may each define it.
    if (const auto [Old, IsNew] = Values.try_emplace(One.Identity, One, Files);
        Old->second.first.Number != One.Number ||
        Old->second.second->All[0].Path != Files->All[0].Path)
      Changed.insert(One.Identity);
  for (auto [Own, Place] : zip_equal(Table.Routines, Places)) {
    Definition *&Entry = ByPlace[Place];
    if (!Entry) {
      Entry = &Definitions.emplace_back();
      Entry->Key = mix(Own.Identity + Own.Flags, Own.Hash) >> 1;
      Entry->Code = std::move(Own);
      Entry->Files = Files;
      Entry->Number = Definitions.size() - 1;
    }
    Entry->IsChecked |= As == Part::Checked;
    Entry->IsModel |= As == Part::Model;
  }
}

CallTarget Program::targetOf(const Definition &From, const Callee &Named) {
  const Link Found = linkOf(From, Named);
  return {Found.Body ? Found.Body->summary() : nullptr, Found.Library};
}

std::optional<int64_t> Program::fixedValue(uint64_t Global,
                                           const Definition &Reader) const {
  const auto It = Values.find(Global);
  if (It == Values.end() || Changed.contains(Global))
    return std::nullopt;
  // Within its own file, there is no sign that the other units are seen.
  const auto &[Start, Home] = It->second;
  return Start.IsPrivate || Home->All[0].Path != Reader.Files->All[0].Path
             ? std::optional(Start.Number)
             : std::nullopt;
}

std::vector<Instruction> Program::bodyOf(const Definition &Own) const {
  std::vector<Instruction> Body = Own.Code.unpack();
  for (const uint32_t Step : plainReads(Body))
    if (const auto Fixed = fixedValue(Body[Step].Number, Own)) {
      Body[Step + 1].Code = Opcode::Constant;
      Body[Step + 1].Number = *Fixed;
    }
  return Body;
}

const Program::Analysis *Program::analyse(const Definition &Own) {
  uint64_t Key = mix(Own.Key, Channels);
  for (const uint64_t Global : Own.Code.Reads)
    if (const std::optional<int64_t> Fixed = fixedValue(Global, Own))
      Key = mix(Key + Global, *Fixed);
  for (const Link &One : Own.Links)
    Key =
        mix(Key, One.Library                    ? One.Library->Number
                 : One.Body && One.Body->Result ? One.Body->Result->EffectsHash
                                                : 0);
  {
    const std::scoped_lock Guard(Lock);
    if (const auto It = Analyses.find(Key); It != Analyses.end()) {
      It->second->IsUsed = true;
      return It->second.get();
    }
  }
  auto New = std::make_unique<Analysis>();
  New->IsUsed = true;
  if (!Own.isTooLarge()) {
    const auto Resolve = [&](const Callee &Named) {
      return targetOf(Own, Named);
    };
    const Exploration Found =
        explore(bodyOf(Own), {Own.Key, Own.Code.Flags, Resolve, Channels});
    New->Own = Found.Effects.pack();
    const size_t Split = New->Own.size();
    New->Own += packFaults(Found.Faults);
    New->Effects = StringRef(New->Own).take_front(Split);
    New->Faults = StringRef(New->Own).drop_front(Split);
    New->EffectsHash = xxh3_64bits(New->Effects);
  }
  const std::scoped_lock Guard(Lock);
  const auto [Entry, IsNew] = Analyses.try_emplace(Key, std::move(New));
  Explored += IsNew;
  return Entry->second.get();
}

void Program::solve(std::string Remembered, Scheduler Run) {
  Past = std::move(Remembered);
  for (Unpacker In(Past); !In.atEnd();) {
    Analysis &Old = *(Analyses[In.number()] = std::make_unique<Analysis>());
    Old.EffectsHash = In.number();

    Old.Effects = In.text();
    Old.Faults = In.text();
  }
  link();
  for (const std::vector<std::vector<Definition *>> &Layer : layers()) {
    const auto SolveCycle = [&](size_t I) {
      const Definition *First = Layer[I].front();
      const bool Recurs =
          Layer[I].size() > 1 || any_of(First->Links, [&](const Link &One) {
            return One.Body == First;
          });
      for (unsigned Round = Recurs ? CycleRounds : 1; Round != 0; --Round)
        for (Definition *Own : Layer[I])
          Own->Result = analyse(*Own);
    };
    if (Run && Layer.size() > 1)
      Run(Layer.size(), SolveCycle);
    else
      for_each(seq(Layer.size()), SolveCycle);
  }
}

std::optional<std::string> Program::remember() const {
  if (Explored == 0)
    return std::nullopt;
  // Another run may check other paths, or use other rules.
  size_t Spare = 2 * Definitions.size();
  Packer Out;
  for (const auto &[Key, One] : Analyses) {
    if (!One->IsUsed && Spare == 0)
      continue;
    Spare -= !One->IsUsed;
    Out.number(Key);
    Out.number(One->EffectsHash);

    Out.text(One->Effects);
    Out.text(One->Faults);
  }
  return std::move(Out.Bytes);
}

std::vector<const Program::Definition *>
Program::definitionsIn(const Tree &Code) const {
  std::vector<const Definition *> Found;
  for (const Routine &One : RoutineTable::of(Code).Routines)
    if (const Definition *Own = ByPlace.lookup(placeOf(One, Code)))
      Found.push_back(Own);
  return Found;
}

ArrayRef<const Program::Definition *>
Program::callersOf(const Definition &Own) const {
  const auto It = Callers.find(Own.Key);
  return It == Callers.end() ? ArrayRef<const Definition *>() : It->second;
}

bool Program::calls(const Definition &Caller, const Instruction &Call,
                    const Definition &Own) const {
  if (Call.Code != Opcode::Call)
    return false;
  const Link Found =
      linkOf(Caller, {static_cast<uint64_t>(Call.Number), Call.Extra,
                      Call.has(Instruction::IsHook)});
  return Found.Body && Found.Body->Key == Own.Key;
}

bool Program::callsEvent(const Definition &Own, uint32_t Pattern) const {
  for (const Link &One : Own.Links)
    if (One.Body && One.Body->Result)
      for (const Ending &Way : One.Body->Result->summary().Endings)
        if (any_of(Way.Events,
                   [&](const Event &E) { return E.Pattern == Pattern; }))
          return true;
  return false;
}

std::unique_ptr<Recording> Program::record(const Definition &Own) const {
  const auto Resolve = [&](const Callee &Named) {
    return targetOf(Own, Named);
  };
  return std::make_unique<Recording>(
      bodyOf(Own), RoutineContext{Own.Key, Own.Code.Flags, Resolve, Channels});
}

} // namespace unify
