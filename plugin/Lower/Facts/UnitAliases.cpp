//===- UnitAliases.cpp - Filling a unit's alias table ---------------------===//

#include "Lower/Facts/UnitAliases.h"

#include "clang/AST/DeclCXX.h"
#include "clang/AST/DeclTemplate.h"

using namespace clang;

namespace unify {
namespace {

using Spelling = SmallString<128>;

/// As `::std::vector`, without the scopes that need not be written.
Spelling fullName(const NamedDecl *D) {
  Spelling Name;
  for (const Decl *Part = D; !isa<TranslationUnitDecl>(Part);
       Part = cast<Decl>(Part->getDeclContext())) {
    const auto *Named = dyn_cast<NamedDecl>(Part);
    const auto *Scope = dyn_cast<DeclContext>(Part);
    if (!Named || !Named->getIdentifier() ||
        (Part != D &&
         (Scope->isInlineNamespace() || Scope->isTransparentContext())))
      continue;
    Name.insert(Name.begin(), Named->getName().begin(), Named->getName().end());
    Name.insert(Name.begin(), 2, ':');
  }
  return Name;
}

/// The class that \p Type is, if it is defined.
const CXXRecordDecl *definedClass(QualType Type) {
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  return Class ? Class->getDefinition() : nullptr;
}

class Collector {
public:
  explicit Collector(UnitTypes &Types) : Types(Types) {}

  void visit(const DeclContext *Scope) {
    for (const Decl *D : Scope->decls())
      if (const auto *Typedef = dyn_cast<TypedefNameDecl>(D))
        addTypedef(Typedef);
      else if (const auto *Using = dyn_cast<UsingDecl>(D))
        addUsing(Using);
      else if (const auto *Alias = dyn_cast<NamespaceAliasDecl>(D))
        add(fullName(Alias), 1, hashOf(Alias->getNamespace()));
      else if (isa<NamespaceDecl, LinkageSpecDecl, ExportDecl>(D) ||
               D->getKind() == Decl::CXXRecord)
        Types.Recurse([&] { visit(cast<DeclContext>(D)); });
  }

  std::vector<AliasEntry> Entries;

private:
  static uint64_t hashOf(const NamedDecl *D) {
    return AliasEntry::hashName(fullName(D));
  }

  /// Enters each ending of \p Name that has at least \p Parts names.
  void add(StringRef Name, unsigned Parts, uint64_t Meaning) {
    Entries.push_back({AliasEntry::hashName(Name), Meaning});
    for (size_t Left = Name.count("::"); Left >= Parts; --Left) {
      Name = Name.split("::").second;
      Entries.push_back({AliasEntry::hashName(Name), Meaning});
    }
  }

  void addType(StringRef Name, unsigned Parts, const TypedefNameDecl *D) {
    const QualType Type = D->getUnderlyingType();
    if (Type.isNull() || Type->isDependentType() || D->isInvalidDecl())
      return;
    add(Name, Parts, Types.fingerprint(Type));
    // A test of an expression's type ignores references and qualifiers.
    if (const QualType Bare = Type.getNonReferenceType().getUnqualifiedType();
        Bare != Type)
      add(Name, Parts, Types.fingerprint(Bare));
  }

  void addTypedef(const TypedefNameDecl *D) {
    const Spelling Name = fullName(D);
    // A member such as `type` means too many things without its class.
    addType(Name, D->getDeclContext()->isRecord() ? 2 : 1, D);
    if (D->isInvalidDecl() || D->getDeclContext()->isRecord())
      return;
    if (const CXXRecordDecl *Class = definedClass(D->getUnderlyingType()))
      for (const Decl *Member : Class->decls())
        if (const auto *Own = dyn_cast<TypedefNameDecl>(Member))
          addType(Spelling{Name, "::", Own->getName()}, 2, Own);
  }

  /// Without a scope, the name that it brings in matches anyway.
  void addUsing(const UsingDecl *D) {
    if (!D->getIdentifier() || D->shadow_size() == 0)
      return;
    const Spelling Name = fullName(D);
    const NamedDecl *Target = D->shadow_begin()->getTargetDecl();
    add(Name, 2, hashOf(Target));
    if (const auto *Typedef = dyn_cast<TypedefNameDecl>(Target))
      addType(Name, 2, Typedef);
  }

  UnitTypes &Types;
};

} // namespace

std::vector<AliasEntry> collectAliases(UnitTypes &Types) {
  Collector All(Types);
  All.visit(Types.Context.getTranslationUnitDecl());
  std::sort(All.Entries.begin(), All.Entries.end());
  All.Entries.erase(llvm::unique(All.Entries), All.Entries.end());
  return std::move(All.Entries);
}

} // namespace unify
