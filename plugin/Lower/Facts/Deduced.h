//===- Deduced.h - What the compiler knows of names and types ---*- C++ -*-===//

#ifndef UNIFY_LOWER_FACTS_DEDUCED_H
#define UNIFY_LOWER_FACTS_DEDUCED_H

#include "Lower/Facts/UnitTypes.h"
#include "Lower/Places.h"
#include "Term/TreeBuilder.h"

namespace unify {

std::string builtinText(const clang::BuiltinType *Type,
                        const clang::ASTContext &Context);
std::string qualifierText(clang::Qualifiers Qualifiers);

/// Fills the symbol and type tables of one tree.
class Deducer {
public:
  /// See LowerOptions::Symbols for \p WithLinks.
  Deducer(const UnitFiles &Files, UnitTypes &Unit, TreeBuilder &Out,
          bool WithLinks)
      : Files(Files), Unit(Unit), Out(Out), WithLinks(WithLinks) {}

  SymbolId symbol(const clang::NamedDecl *D);
  /// For a name that stands for \p D and maybe other overloads.
  SymbolId overloads(const clang::NamedDecl *D);
  /// 0 if the type is not known.
  TypeId type(clang::QualType Type);
  /// All that has a symbol, in no order.
  llvm::SmallVector<const clang::Decl *> declarations() const {
    return llvm::to_vector(llvm::make_first_range(Symbols));
  }

  // Mentions.cpp
  /// Takes note of a Name term, whose token is at \p At.
  void noteName(SymbolId Id, clang::SourceLocation At, bool IsInMacroBody);
  /// Adds to Tree::Mentions.
  void mention(SymbolId Id, clang::SourceLocation At);
  void mentionTargets(const clang::UsingDecl *D);
  /// A symbol that has the identity of \p D, but is not Resolved.
  SymbolId candidate(const clang::NamedDecl *D);
  bool isInSystemHeader(clang::SourceLocation At) const;

private:
  // Outline.cpp
  const clang::NamedDecl *systemDeclaration(const clang::NamedDecl *D) const;
  bool isSystem(const clang::NamedDecl *D) const;
  void addOverrides(SymbolId Id, const clang::CXXMethodDecl *Method);
  void outline(SymbolId Id);
  NodeId declaration(const clang::NamedDecl *D, SymbolId Id);
  NodeId specifiers(const clang::NamedDecl *D);

  NodeId add(Kind K, llvm::ArrayRef<NodeId> Subterms = {},
             llvm::StringRef Text = "");
  NodeId name(SymbolId Symbol);
  NodeId scope(const clang::DeclContext *Context);
  NodeId term(clang::QualType Type);
  /// 0 for sugar that users have no name for.
  NodeId termOfUnqualified(const clang::Type *Type);
  NodeId tag(const clang::TagDecl *D);
  NodeId signature(const clang::FunctionType *Type);
  NodeId templateId(const clang::NamedDecl *Template,
                    llvm::ArrayRef<clang::TemplateArgument> Arguments);
  void addArguments(llvm::ArrayRef<clang::TemplateArgument> Arguments,
                    llvm::SmallVectorImpl<NodeId> &To);
  TypeId addType(clang::QualType Type);
  uint64_t shapeOf(NodeId Id) const;

  const UnitFiles &Files;
  UnitTypes &Unit;
  TreeBuilder &Out;
  const bool WithLinks;
  /// The system's symbols get an outline only once the code names them.
  llvm::DenseMap<SymbolId, const clang::NamedDecl *> Unoutlined;
  llvm::DenseMap<SymbolId, SymbolId> Candidates;
  llvm::DenseSet<std::pair<uint64_t, uint64_t>> Mentioned;
  llvm::DenseMap<const clang::Decl *, SymbolId> Symbols, Overloads;
  llvm::DenseMap<const clang::DeclContext *, NodeId> Scopes;
  llvm::DenseMap<const void *, TypeId> Types;
  /// By fingerprint and shape. Clang has many objects for `struct s *`, and how
  /// many depends on the declarations of `s` that a unit happens to have.
  llvm::DenseMap<std::pair<uint64_t, uint64_t>, TypeId> Alike;
};

} // namespace unify

#endif // UNIFY_LOWER_FACTS_DEDUCED_H
