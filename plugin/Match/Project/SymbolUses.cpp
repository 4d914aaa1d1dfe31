//===- SymbolUses.cpp - How a project uses each symbol --------------------===//

#include "Match/Project/SymbolUses.h"

#include "Match/Conditions/Property.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace unify {

const Symbol *symbolOf(Term Code) {
  if (Code.isRun())
    return nullptr;
  Term T = Code.expanded();
  if (T.is(Kind::Call))
    T = T.slot("callee").expanded();
  return referentOf(T);
}

static uint64_t keyOf(const Tree &Code, const FileInfo &File) {
  return xxh3_64bits(Code.text(File.Path));
}

uint64_t fileKeyOf(Term Code) {
  return keyOf(Code.tree(), Code.tree().fileOf(Code.span()));
}

void SymbolUses::addUse(uint64_t Identity, uint64_t File) {
  Uses &Known = BySymbol.try_emplace(Identity, Uses{File}).first->second;
  Known.IsInSeveralFiles |= Known.File != File;
}

static bool isIgnored(Term Call) {
  const Term Around = withMacros(Call).parent();
  return isDiscarded(Call) ||
         (Around.is(Kind::Cast) && Around.slot("type").text() == "void");
}

void SymbolUses::add(const Tree &Code) {
  BitVector Declares(Code.Nodes.size()), IsUsed(Code.Symbols.size()),
      IsInMacro(Code.Symbols.size());
  SmallVector<Term> Calls;
  // A term comes after its subterms, so a declaration is met before its name.
  for (NodeId Id = Code.Nodes.size(); --Id != 0;) {
    const Node &Own = Code.Nodes[Id];
    if (!Own.Where)
      continue;
    if (Own.TheKind == Kind::Name) {
      if (Own.Flags & FromMacroBody)
        IsInMacro.set(Own.Value);
      if (!Declares[Id] && !(Own.Flags & (AsWritten | Inert)))
        IsUsed.set(Own.Value);
    } else if (Own.TheKind == Kind::Call) {
      if (CountsCalls && !(Own.Flags & (AsWritten | Unevaluated)))
        Calls.emplace_back(Code, Id);
    } else if (Own.TheRole == Role::Decl || Own.TheRole == Role::Type ||
               Own.TheKind == Kind::Enumerator) {
      Declares.set(declaredName({Code, Id}).lastName().id());
    }
  }
  // The mentions in macros have terms too, which tell uses from declarations.
  for (const Mention &One : Code.Mentions.all())
    if (!IsInMacro[One.Symbol])
      IsUsed.set(One.Symbol);
  for (const auto &[Id, Function] : Code.NamelessFunctions.all())
    if (Code.Nodes[Id].TheKind != Kind::Function)
      IsUsed.set(Function);
  const auto Ignored = to_vector(map_range(Calls, isIgnored));
  const uint64_t File = keyOf(Code, Code.Files[0]);

  const std::scoped_lock Guard(Lock);
  for (const unsigned Id : IsUsed.set_bits())
    if (const Symbol &One = Code.Symbols[Id]; One.Identity != 0)
      addUse(One.Identity, File);
    else if (Code.Lang == Language::Cxx)
      OpenNames.insert(Tree::hashName(Code.text(One.Text)) >> 1);
  for (const auto [Call, IsIgnored] : zip(Calls, Ignored)) {
    const Symbol *Callee = symbolOf(Call);
    if (!Callee || !(Callee->Flags & IsFunction) || Callee->Identity == 0 ||
        !Counted.insert({File + Call.span().Begin, Callee->Identity}).second)
      continue;
    Uses &Known = BySymbol[Callee->Identity];
    ++Known.Calls;
    Known.IgnoredCalls += IsIgnored;
  }
}

const SymbolUses::Uses *SymbolUses::find(uint64_t Identity) const {
  const auto Found = BySymbol.find(Identity);
  return Found == BySymbol.end() ? nullptr : &Found->second;
}

} // namespace unify
