//===- Meanings.cpp - What the names of a unit of C stand for -------------===//
//
// The hash of a declaration has only the names of the structs in its type. What
// is in a struct is a use of its own, so that cycles need no care.
//
//===----------------------------------------------------------------------===//

#include "Lower/Reuse/Meanings.h"

#include "Support/Packing.h"

#include "clang/AST/Attr.h"
#include "clang/AST/Expr.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

using namespace clang;
using llvm::xxh3_64bits;

namespace unify {
namespace {

/// What matters of a name. It is kept in the low bits of Use::Name.
enum Aspect : uint32_t {
  /// The function, variable, typedef or enumerator.
  Ordinary,
  Tag,
  /// The definition of the tag, whose members are named.
  Members,
  /// The same, if the unit has one. Otherwise the tag can only be pointed to.
  AnyMembers,
};
constexpr uint32_t AspectBits = 3;

uint32_t nameOf(const NamedDecl *D, Aspect Of) {
  return ((xxh3_64bits(D->getName()) | 4) & ~AspectBits) | Of;
}

/// The struct with a name that \p Field is found in; null if there is none.
const TagDecl *namedOwner(const FieldDecl *Field) {
  const TagDecl *Owner = Field->getParent();
  while (Owner && !Owner->getIdentifier())
    Owner = dyn_cast<TagDecl>(Owner->getLexicalParent());
  return Owner;
}

/// Whether one of \p Numbers is written in a name or a literal of \p Terms.
bool spellsAny(const Tree &Terms, ArrayRef<uint32_t> Numbers) {
  for (TextId Id = 0; !Numbers.empty() && Id + 1 < Terms.TextStarts.size();
       ++Id)
    for (StringRef Rest = Terms.text(Id);
         !(Rest = Rest.drop_until(llvm::isDigit)).empty();) {
      const StringRef Digits = Rest.take_while(llvm::isDigit);
      Rest = Rest.drop_front(Digits.size());
      // Another digit may have been pasted on.
      if (llvm::any_of(Numbers, [&](uint32_t Number) {
            const std::string Own = llvm::utostr(Number);
            return Digits.starts_with(Own) || Digits.ends_with(Own);
          }))
        return true;
    }
  return false;
}

} // namespace

Meanings::Meanings(const UnitFiles &Files, UnitTypes &Types,
                   const Expansions &Macros)
    : Files(Files), Types(Types), Macros(Macros) {
  uint32_t Position = 0;
  for (const Decl *D : Types.Context.getTranslationUnitDecl()->decls())
    if (!D->isImplicit())
      enter(D, Positions[D] = ++Position);
}

void Meanings::enter(const Decl *D, uint32_t Position) {
  const auto *Named = dyn_cast<NamedDecl>(D);
  const auto *Own = dyn_cast<TagDecl>(D);
  if (Named && Named->getIdentifier() && !isa<FieldDecl, IndirectFieldDecl>(D))
    ByName[nameOf(Named, Own ? Tag : Ordinary)].push_back({Named, Position});
  if (Own)
    for (const Decl *Member : Own->decls())
      Types.Recurse([&] { enter(Member, Position); });
}

uint64_t Meanings::hashNewType(const Type *T) {
  const uint64_t Canonical = Types.fingerprint({T, 0});
  if (const auto *Typedef = dyn_cast<TypedefType>(T))
    return mix(Types.identity(Typedef->getDecl()),
               hashType(Typedef->desugar()));
  if (const QualType Plain = T->getLocallyUnqualifiedSingleStepDesugaredType();
      Plain.getTypePtr() != T)
    return hashType(Plain);
  if (const TagDecl *Own = T->getAsTagDecl())
    return Own->getIdentifier() ? Canonical : mix(Canonical, hashLayout(Own));
  if (const auto *Array = dyn_cast<ArrayType>(T))
    return mix(Canonical, hashType(Array->getElementType()));
  const auto *Function = dyn_cast<FunctionType>(T);
  if (!Function)
    return T->isPointerType() ? mix(Canonical, hashType(T->getPointeeType()))
                              : Canonical;
  uint64_t Hash = mix(Canonical + Function->getNoReturnAttr(),
                      hashType(Function->getReturnType()));
  if (const auto *Prototype = dyn_cast<FunctionProtoType>(T))
    for (const QualType Parameter : Prototype->param_types())
      Hash = mix(Hash, hashType(Parameter));
  return Hash;
}

uint64_t Meanings::hashType(QualType Type) {
  const clang::Type *Bare = Type.getTypePtr();
  uint64_t Hash = TypeHashes.lookup(Bare);
  if (Hash == 0) {
    Hash = Types.Recurse([&] { return hashNewType(Bare); });
    TypeHashes[Bare] = Hash;
  }
  return Hash + Type.getLocalCVRQualifiers();
}

uint64_t Meanings::hashLayout(const TagDecl *Definition) {
  const ASTContext &Context = Types.Context;
  if (!Definition->isCompleteDefinition())
    return 0;
  const clang::TypeInfo Whole = Context.getTypeInfo(
      Context.getTypeDeclType(static_cast<const TypeDecl *>(Definition)));
  uint64_t Hash = mix(Whole.Width, Whole.Align);
  for (const Decl *Member : Definition->decls()) {
    if (const auto *Value = dyn_cast<EnumConstantDecl>(Member))
      Hash = mix(Hash, Value->getInitVal().extOrTrunc(64).getZExtValue());
    const auto *Field = dyn_cast<FieldDecl>(Member);
    if (!Field)
      continue;
    Hash = mix(mix(Hash, Types.identity(Field)), hashType(Field->getType()));
    Hash = mix(Hash, Context.getFieldOffset(Field));
    if (Field->isBitField())
      Hash = mix(
          Hash,
          Field->getBitWidth()->EvaluateKnownConstInt(Context).getZExtValue());
  }
  return Hash;
}

uint64_t Meanings::hashDeclaration(const NamedDecl *D) {
  const ASTContext &Context = Types.Context;
  SmallString<256> Text;
  llvm::raw_svector_ostream OS(Text);
  uint64_t Hash = mix(Types.identity(D), D->getKind());
  // A tree has an outline of what the system declares.
  for (const Decl *One : D->redecls())
    if (!One->isImplicit() && Files.SM.isInSystemHeader(One->getLocation())) {
      const FileID File =
          Files.SM.getFileID(Files.SM.getExpansionLoc(One->getLocation()));
      OS << Files.realPath(File) << Files.isSystemHeader(File)
         << Types.hashContents(File);
    }
  if (const auto *Own = dyn_cast<TagDecl>(D))
    return mix(Hash + static_cast<unsigned>(Own->getTagKind()),
               xxh3_64bits(Text));

  for (const Attr *A : D->attrs())
    if (!A->isImplicit())
      A->printPretty(OS, Context.getPrintingPolicy());
  const auto *Typedef = dyn_cast<TypedefNameDecl>(D);
  const auto *Value = dyn_cast<ValueDecl>(D);
  if (Typedef || Value)
    Hash = mix(Hash, hashType(Typedef ? Typedef->getUnderlyingType()
                                      : Value->getType()));
  if (const auto *Function = dyn_cast<FunctionDecl>(D)) {
    OS << Function->getBuiltinID()
       << Function->getMostRecentDecl()->isNoReturn();
    for (const ParmVarDecl *Parameter : Function->parameters())
      OS << Parameter->hasAttr<NonNullAttr>();
  } else if (const auto *Constant = dyn_cast<EnumConstantDecl>(D)) {
    OS << Constant->getInitVal();
  } else if (const auto *Var = dyn_cast<VarDecl>(D)) {
    const QualType Type = Var->getType();
    if (!Type->isIncompleteType())
      OS << Context.getTypeSize(Type);
    const Expr *Init = Var->getAnyInitializer();
    if (Expr::EvalResult Known; Init && Type.isConstQualified() &&
                                Type->isScalarType() &&
                                Init->EvaluateAsRValue(Known, Context))
      Known.Val.printPretty(OS, Context, Type);
  }
  return mix(Hash, xxh3_64bits(Text));
}

uint32_t Meanings::meaningOf(uint32_t Name, Header In, uint32_t End) {
  if (Name == Precedent::Counter) {
    uint64_t Hash = 0;
    for (const uint32_t Count : Macros.Files.at(In.File).Counts)
      Hash = mix(Hash, Count);
    return Hash;
  }
  const bool OfMembers = (Name & AspectBits) >= Members;
  const auto It = ByName.find(OfMembers ? (Name & ~AspectBits) | Tag : Name);
  if (It == ByName.end())
    return 0;
  for (Declared &One : llvm::reverse(It->second)) {
    if (One.Position > End)
      continue;
    if (!OfMembers)
      return One.Own ? One.Own : One.Own = hashDeclaration(One.D) | 1;
    if (const auto *Own = cast<TagDecl>(One.D); Own->isCompleteDefinition())
      return One.Layout ? One.Layout : One.Layout = hashLayout(Own) | 1;
  }
  return 0;
}

uint64_t Meanings::textOf(Header Of) const {
  return mix(Macros.Files.at(Of.File).Hash,
             (Of.TopLevel.size() << 1) | Files.isSystemHeader(Of.File));
}

uint32_t Meanings::endOf(Header Of) const {
  return Of.TopLevel.empty() ? 0 : Positions.lookup(Of.TopLevel.back());
}

Precedent Meanings::describe(Header From, const Tree &Terms,
                             ArrayRef<const Decl *> Named) {
  std::vector<uint32_t> Names;
  if (spellsAny(Terms, Macros.Files.at(From.File).Counts))
    Names.push_back(Precedent::Counter);
  for (const Decl *One : Named) {
    const auto *D = cast<NamedDecl>(One);
    const auto *Var = dyn_cast<VarDecl>(D);
    if (const auto *Field = dyn_cast<FieldDecl>(D)) {
      if (const TagDecl *Owner = namedOwner(Field))
        Names.push_back(nameOf(Owner, Members));
    } else if (!D->getIdentifier() || isa<LabelDecl>(D) ||
               (Var && Var->isLocalVarDeclOrParm() && !Var->hasLinkage())) {
      continue;
    } else if (isa<TagDecl>(D)) {
      Names.insert(Names.end(), {nameOf(D, Tag), nameOf(D, AnyMembers)});
    } else {
      Names.push_back(nameOf(D, Ordinary));
    }
  }
  llvm::sort(Names);
  Names.erase(llvm::unique(Names), Names.end());

  Precedent Result{Macros.Files.at(From.File).Identity, textOf(From)};
  const uint32_t End = endOf(From);
  for (const uint32_t Name : Names)
    if (const uint32_t Meaning = meaningOf(Name, From, End);
        Meaning != 0 || (Name & AspectBits) != AnyMembers)
      Result.Uses.push_back({Name, Meaning});
  return Result;
}

bool Meanings::holds(const Precedent &Earlier, Header For) {
  const uint32_t End = endOf(For);
  return Earlier.Text == textOf(For) &&
         llvm::all_of(Earlier.Uses, [&](Precedent::Use One) {
           const uint32_t Now = meaningOf(One.Name, For, End);
           return Now == One.Meaning ||
                  (Now == 0 && (One.Name & AspectBits) == AnyMembers);
         });
}

} // namespace unify
