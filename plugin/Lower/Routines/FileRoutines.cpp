//===- FileRoutines.cpp - The routines of one file ------------------------===//

#include "Lower/Routines/FileRoutines.h"

#include "Lower/Routines/Translator.h"
#include "Support/Packing.h"

#include "llvm/ADT/BitVector.h"

using namespace clang;

namespace unify {

static std::optional<StartingValue> startingValue(UnitTypes &Types,
                                                  const VarDecl *D) {
  // An attribute may hand it to the linker, and faulty code hides its writes.
  const QualType Type = D->getType();
  Expr::EvalResult Known;
  if (!Type->isIntegralOrEnumerationType() || Type.isVolatileQualified() ||
      D->hasAttrs() || D->getInit()->isValueDependent() ||
      Types.Context.getDiagnostics().hasErrorOccurred() ||
      !D->getInit()->EvaluateAsInt(Known, Types.Context))
    return std::nullopt;
  return StartingValue{Types.identity(D),
                       Known.Val.getInt().extOrTrunc(64).getSExtValue(),
                       !D->isExternallyVisible() || Type.isConstQualified()};
}

/// The globals that are named other than in \p Harmless terms, or to declare
/// them.
static std::vector<uint64_t> changedGlobals(const Tree &Terms,
                                            llvm::BitVector Harmless) {
  std::vector<uint64_t> Changed;
  // A term comes after its subterms, so a declaration is met before its name.
  for (NodeId Id = Terms.Nodes.size(); --Id != 0;) {
    const Term T(Terms, Id);
    if (T.is(Kind::Var))
      Harmless.set(T.slot("name").id());
    else if (const Symbol *Named = T.is(Kind::Name) ? T.symbol() : nullptr;
             Named && (Named->Flags & IsGlobal) && !Harmless[Id] &&
             !T.has(Deduced))
      Changed.push_back(Named->Identity);
  }
  llvm::sort(Changed);
  Changed.erase(llvm::unique(Changed), Changed.end());
  return Changed;
}

FileRoutines::FileRoutines(UnitTypes &Types, ArrayRef<FlowSource> Functions,
                           ArrayRef<const Decl *> TopLevel) {
  for (const FlowSource &Source : Functions)
    if (std::optional<RoutineDraft> Draft =
            Translator(Types, Hooks).translate(Source)) {
      Draft->Head.Hash = Routine::hash(Draft->Body);
      Hash = mix(Hash, Draft->Head.Hash);
      Drafts.push_back(std::move(*Draft));
    }
  for (const Decl *D : TopLevel)
    if (const auto *Var = dyn_cast<VarDecl>(D); Var && Var->getInit()) {
      findHooks(Types, Var, Var->getInit(), Hooks);
      if (const std::optional<StartingValue> Own = startingValue(Types, Var)) {
        Values.push_back(*Own);
        Hash = mix(Hash, Own->Number);
      }
    }
}

void FileRoutines::write(llvm::function_ref<NodeId(const void *)> TermOf,
                         TreeBuilder &Out) {
  RoutineTable Table{.Hooks = std::move(Hooks), .Values = std::move(Values)};
  llvm::BitVector Reads(Out.Nodes.size());
  for (RoutineDraft &Draft : Drafts) {
    const Span Whole = Out[Draft.Head.Node].span();
    for (auto [I, Origin] : llvm::zip_equal(Draft.Body, Draft.Origins)) {
      I.Node = Origin ? TermOf(Origin) : Draft.Head.Node;
      I.Where = Origin || !Whole ? Out[I.Node].span()
                                 : Span{Whole.End - 1, Whole.End};
    }
    for (const uint32_t Step : plainReads(Draft.Body))
      Reads.set(Draft.Body[Step].Node);
    Draft.Head.pack(Draft.Body);
    Table.Routines.push_back(std::move(Draft.Head));
  }
  Table.Changed = changedGlobals(Out, std::move(Reads));
  const std::string Bytes = Table.bytes();
  Out.Routines.append({Bytes.data(), Bytes.size()});
}

} // namespace unify
