//===- UnitTypes.cpp - Identities that hold across units ------------------===//

#include "Lower/Facts/UnitTypes.h"

#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/xxhash.h"

using namespace clang;

namespace unify {

uint64_t combineHashes(ArrayRef<uint64_t> Parts) {
  return llvm::xxh3_64bits(
      StringRef(reinterpret_cast<const char *>(Parts.data()),
                Parts.size() * sizeof(uint64_t)));
}

std::string nameText(DeclarationName Name) {
  if (const IdentifierInfo *Identifier = Name.getAsIdentifierInfo())
    return Identifier->getName().str();
  return Name.getAsString();
}

/// A hash must not depend on where the project is.
static PrintingPolicy withoutPaths(const ASTContext &Context) {
  PrintingPolicy Policy = Context.getPrintingPolicy();
  Policy.AnonymousTagLocations = false;
  return Policy;
}

uint64_t UnitTypes::hashArguments(ArrayRef<TemplateArgument> Arguments) {
  SmallVector<uint64_t> Parts;
  for (const TemplateArgument &Argument : Arguments) {
    if (Argument.getKind() == TemplateArgument::Type) {
      Parts.push_back(fingerprint(Argument.getAsType()));
    } else if (Argument.getKind() == TemplateArgument::Pack) {
      Parts.push_back(hashArguments(Argument.pack_elements()));
    } else {
      std::string Text;
      llvm::raw_string_ostream OS(Text);
      Argument.print(withoutPaths(Context), OS, /*IncludeType=*/false);
      Parts.push_back(llvm::xxh3_64bits(Text));
    }
  }
  return combineHashes(Parts);
}

uint64_t UnitTypes::hashDeclaration(const NamedDecl *D) {
  D = cast<NamedDecl>(D->getCanonicalDecl());
  if (const auto It = Hashes.find(D); It != Hashes.end())
    return It->second;
  const DeclContext *Scope = D->getDeclContext()->getRedeclContext();
  SmallVector<uint64_t> Parts{llvm::xxh3_64bits(nameText(D->getDeclName()))};
  if (const auto *Outer = dyn_cast<NamedDecl>(Scope))
    Parts.push_back(hashDeclaration(Outer));
  if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(D))
    Parts.push_back(hashArguments(Class->getTemplateArgs().asArray()));
  // Only its place tells an unnamed or local class from another.
  const auto *Tag = dyn_cast<TagDecl>(D);
  const NamedDecl *Typedef = Tag ? Tag->getTypedefNameForAnonDecl() : nullptr;
  if (Typedef)
    Parts.push_back(llvm::xxh3_64bits(Typedef->getName()));
  if (Tag &&
      ((!D->getIdentifier() && !Typedef) || Scope->isFunctionOrMethod())) {
    const SourceManager &SM = Context.getSourceManager();
    const auto [File, Offset] = SM.getDecomposedExpansionLoc(D->getLocation());
    Parts.append({Offset, SM.getBufferOrFake(File).getBufferSize(),
                  SM.getFileOffset(D->getLocation())});
  }
  return Hashes[D] = combineHashes(Parts);
}

uint64_t UnitTypes::hashCanonical(const Type *T) {
  if (const TagDecl *Tag = T->getAsTagDecl())
    return hashDeclaration(Tag);
  SmallVector<uint64_t> Parts{T->getTypeClass()};
  if (const auto *Builtin = dyn_cast<BuiltinType>(T)) {
    Parts.push_back(Builtin->getKind());
  } else if (isa<PointerType, ReferenceType>(T)) {
    Parts.push_back(fingerprint(T->getPointeeType()));
  } else if (const auto *Array = dyn_cast<ConstantArrayType>(T)) {
    Parts.append(
        {fingerprint(Array->getElementType()), Array->getLimitedSize()});
  } else if (const auto *Function = dyn_cast<FunctionProtoType>(T)) {
    Parts.append({fingerprint(Function->getReturnType()),
                  Function->isVariadic(),
                  Function->getMethodQuals().getCVRQualifiers()});
    for (const QualType Parameter : Function->param_types())
      Parts.push_back(fingerprint(Parameter));
  } else {
    Parts.push_back(
        llvm::xxh3_64bits(QualType(T, 0).getAsString(withoutPaths(Context))));
  }
  return combineHashes(Parts);
}

uint64_t UnitTypes::fingerprint(QualType Type) {
  Type = Type.getCanonicalType();
  const clang::Type *Bare = Type.getTypePtr();
  const auto Known = Hashes.find(Bare);
  uint64_t Hash = Known == Hashes.end() ? 0 : Known->second;
  if (Known == Hashes.end()) {
    Hash = Recurse([&] { return hashCanonical(Bare); });
    Hashes[Bare] = Hash;
  }
  return Hash + Type.getCVRQualifiers();
}

StringRef UnitTypes::stableName(const NamedDecl *D) const {
  const StringRef Name = D->getName();
  if (!D->getLocation().isMacroID() ||
      !D->getLexicalDeclContext()->isFunctionOrMethod())
    return Name;
  const SourceManager &SM = Context.getSourceManager();
  const StringRef Stem = Name.rtrim("0123456789");
  size_t Number = 0;
  const bool IsCounted =
      !Name.drop_front(Stem.size()).getAsInteger(10, Number) &&
      Number < Counted.size() &&
      Counted[Number] == SM.getFileLoc(D->getLocation()) &&
      SM.isWrittenInScratchSpace(SM.getSpellingLoc(D->getLocation()));
  return IsCounted ? Stem : Name;
}

} // namespace unify
