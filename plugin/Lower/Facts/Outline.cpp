//===- Outline.cpp - What a tree knows of declarations elsewhere ----------===//

#include "Lower/Facts/Deduced.h"

#include "Term/Spelling.h"

#include "clang/AST/Attr.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;

namespace unify {

/// Its first declaration in a system header; null if it has none.
const NamedDecl *Deducer::systemDeclaration(const NamedDecl *D) const {
  if (isInSystemHeader(D->getLocation()) && !D->isImplicit())
    return D;
  if (!isa<FunctionDecl, VarDecl, TagDecl, TypedefNameDecl>(D))
    return nullptr;
  for (const Decl *One : D->redecls())
    if (!One->isImplicit() && isInSystemHeader(One->getLocation()))
      return cast<NamedDecl>(One);
  return nullptr;
}

bool Deducer::isSystem(const NamedDecl *D) const {
  const auto *Function = dyn_cast<FunctionDecl>(D);
  return D->getLocation().isInvalid() || systemDeclaration(D) ||
         (Function && Function->getBuiltinID() != 0 &&
          llvm::all_of(D->redecls(), std::mem_fn(&Decl::isImplicit)));
}

void Deducer::addOverrides(SymbolId Id, const CXXMethodDecl *Method) {
  llvm::SmallSetVector<const CXXMethodDecl *, 4> Bases;
  Bases.insert(Method);
  for (size_t I = 0; I != Bases.size(); ++I)
    for (const CXXMethodDecl *Base : Bases[I]->overridden_methods())
      if (Bases.insert(Base)) {
        const SymbolId Other = symbol(Base);
        outline(Other);
        Out.Overrides.push({Id, Other});
      }
}

NodeId Deducer::specifiers(const NamedDecl *D) {
  SmallVector<NodeId> All;
  const auto Add = [&](StringRef Word, bool Holds) {
    if (Holds)
      All.push_back(add(Kind::Specifier, NodeId{0}, Word));
  };
  const auto *Function = dyn_cast<FunctionDecl>(D);
  const auto *Var = dyn_cast<VarDecl>(D);
  const StorageClass Storage = Function ? Function->getStorageClass()
                               : Var    ? Var->getStorageClass()
                                        : SC_None;
  Add("static", Storage == SC_Static);
  Add("extern", Storage == SC_Extern);
  Add("constexpr",
      Function ? Function->isConstexprSpecified() : Var && Var->isConstexpr());
  if (Function) {
    const auto *Type = Function->getType()->getAs<FunctionProtoType>();
    Add("inline", Function->isInlineSpecified());
    Add("virtual", Function->isVirtualAsWritten());
    Add("= 0", Function->isPureVirtual());
    Add("const", Type && Type->isConst());
    Add("noexcept", Type &&
                        isNoexceptExceptionSpec(Type->getExceptionSpecType()) &&
                        Type->isNothrow());
    if (Type && Type->getNoReturnAttr())
      All.push_back(add(Kind::Attribute, {name(Out.spelling("noreturn")), 0}));
  }
  for (const Attr *A : D->attrs())
    if (!A->isImplicit() && !isa<AsmLabelAttr>(A))
      All.push_back(
          add(Kind::Attribute,
              {name(Out.spelling(plainAttributeName(A->getSpelling()))), 0}));
  return add(Kind::Set, All);
}

/// It has no body, members or initializer. 0 for a kind that has no outline.
NodeId Deducer::declaration(const NamedDecl *D, SymbolId Id) {
  const NodeId Specifiers = specifiers(D), Nothing = add(Kind::Set);
  const NodeId Name = Out.as(Role::Part, name(Id));
  if (const auto *Function = dyn_cast<FunctionDecl>(D)) {
    SmallVector<NodeId> Parameters;
    for (const ParmVarDecl *One : Function->parameters()) {
      const NodeId Type = term(One->getOriginalType());
      const NodeId Own =
          One->getIdentifier()
              ? Out.as(Role::Part, name(Out.spelling(One->getName())))
              : 0;
      Parameters.push_back(
          Out.as(Role::Decl, add(Kind::Param, {Nothing, Type, Own, 0})));
    }
    if (Function->isVariadic())
      Parameters.push_back(add(Kind::Ellipsis));
    const NodeId Result = term(Function->getReturnType());
    return add(Kind::Function, {Specifiers, Result, Name,
                                add(Kind::List, Parameters), Nothing, 0});
  }
  if (isa<VarDecl, FieldDecl>(D))
    return add(Kind::Var,
               {Specifiers, term(cast<ValueDecl>(D)->getType()), Name, 0, 0});
  if (const auto *Typedef = dyn_cast<TypedefNameDecl>(D)) {
    const NodeId Type = term(Typedef->getUnderlyingType());
    return isa<TypedefDecl>(D) ? add(Kind::Typedef, {Specifiers, Type, Name})
                               : add(Kind::TypeAlias, {Specifiers, Name, Type});
  }
  if (const auto *Enum = dyn_cast<EnumDecl>(D))
    return add(Kind::Enum, {Specifiers, Name, 0, 0},
               Enum->isScoped() ? "enum class" : "enum");
  if (const auto *Record = dyn_cast<RecordDecl>(D))
    return add(Kind::Record, {Specifiers, Name, Nothing, 0},
               Record->getKindName());
  return isa<EnumConstantDecl>(D) ? add(Kind::Enumerator, {Name, 0}) : 0;
}

void Deducer::outline(SymbolId Id) {
  const auto Waiting = Unoutlined.find(Id);
  if (Waiting == Unoutlined.end())
    return;
  const NamedDecl *D = systemDeclaration(Waiting->second);
  Unoutlined.erase(Waiting);
  const NodeId Declared = D ? Out.as(Role::Decl, declaration(D, Id)) : 0;
  if (Declared == 0)
    return;
  const SourceManager &SM = Files.SM;
  const NodeId Whole =
      add(Kind::Opaque, Declared,
          Files.realPath(SM.getFileID(SM.getExpansionLoc(D->getLocation()))));
  Out.edit(Declared).Parent = Whole;
  Out.Symbols.edit(Id).Outline = Whole;
}

} // namespace unify
