//===- FileRoutines.cpp - The routines of one file ------------------------===//

#include "Lower/Routines/FileRoutines.h"

#include "Lower/Routines/Translator.h"
#include "Support/Packing.h"

using namespace clang;

namespace unify {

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
    if (const auto *Var = dyn_cast<VarDecl>(D); Var && Var->getInit())
      findHooks(Types, Var, Var->getInit(), Hooks);
}

void FileRoutines::write(llvm::function_ref<NodeId(const void *)> TermOf,
                         TreeBuilder &Out) {
  RoutineTable Table{.Hooks = std::move(Hooks)};
  for (RoutineDraft &Draft : Drafts) {
    const Span Whole = Out[Draft.Head.Node].span();
    for (auto [I, Origin] : llvm::zip_equal(Draft.Body, Draft.Origins)) {
      I.Node = Origin ? TermOf(Origin) : Draft.Head.Node;
      I.Where = Origin || !Whole ? Out[I.Node].span()
                                 : Span{Whole.End - 1, Whole.End};
    }
    Draft.Head.pack(Draft.Body);
    Table.Routines.push_back(std::move(Draft.Head));
  }
  const std::string Bytes = Table.bytes();
  Out.Routines.append({Bytes.data(), Bytes.size()});
}

} // namespace unify
