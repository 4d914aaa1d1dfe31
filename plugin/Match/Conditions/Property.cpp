//===- Property.cpp - Yes-or-no facts about code --------------------------===//

#include "Match/Conditions/Property.h"

#include "Term/Logic.h"

using namespace llvm;

namespace unify {

Term declaredName(Term Declaration) {
  const Term D = Declaration.expanded();
  if (D.is(Kind::Var, Kind::Param, Kind::Function, Kind::Typedef,
           Kind::TypeAlias, Kind::Record, Kind::Enum, Kind::Enumerator,
           Kind::Namespace, Kind::Concept))
    return D.slot("name");
  return D.at(0);
}

Term withMacros(Term Code) {
  while (!Code.isRun() && Code.parent().is(Kind::Macro) &&
         Code.parent().slot("expanded") == Code)
    Code = Code.parent();
  return Code;
}

static const Symbol *namelessFunction(Term T) {
  const ArrayRef<NamelessFunction> All = T.tree().NamelessFunctions.all();
  const NamelessFunction *It = partition_point(
      All, [&](NamelessFunction One) { return One.Node < T.id(); });
  return It != All.end() && It->Node == T.id() ? &T.tree().Symbols[It->Symbol]
                                               : nullptr;
}

bool isCondition(Term Code) {
  const Term T = withMacros(Code), Parent = T.parent();
  // An overloaded `&&` takes its operands as they are.
  if (Parent.is(Kind::Binary) && namelessFunction(Parent))
    return false;
  return !Parent.isList() && any_of(seq(Parent.size()), [&](unsigned I) {
    return Parent[I] == T && takesTruthValue(Parent, I);
  });
}

static bool isShortCircuit(Term T) {
  return T.is(Kind::Binary) && (T.text() == "&&" || T.text() == "||");
}

bool isDiscarded(Term Code) {
  if (Code.expanded().role() != Role::Expr)
    return false;
  for (Term T = withMacros(Code);; T = withMacros(T.parent())) {
    const Term Parent = T.parent();
    if (Parent.is(Kind::ExprStmt)) {
      // The last statement of `({ ... })` gives its value.
      const Term Statement = withMacros(Parent), Items = Statement.parent();
      const Term Owner = Items.parent().parent();
      if (!Owner.is(Kind::StmtExpr) || Items[Items.size() - 1] != Statement)
        return true;
      T = Items.parent();
    } else if (Parent.is(Kind::For, Kind::If, Kind::Switch, Kind::RangeFor)) {
      return T == Parent.slot("init") ||
             (Parent.is(Kind::For) && T == Parent.slot("step"));
    } else if (Parent.is(Kind::Binary) && Parent.text() == ",") {
      if (T == Parent.slot("left"))
        return true;
    } else if (isShortCircuit(Parent)) {
      if (T == Parent.slot("left"))
        return false;
    } else if (!Parent.is(Kind::Conditional) || T == Parent.slot("condition")) {
      return false;
    }
  }
}

const Symbol *referentOf(Term Code) {
  // A constructor has the name of its class, and a destructor has none.
  const Term Declaration =
      declaredName(Code.parent()) == Code ? Code.parent() : Code.expanded();
  if (Declaration.is(Kind::Function))
    if (const Symbol *Special = namelessFunction(Declaration))
      return Special;
  Term Name = declaredName(Code);
  if (!Name)
    Name = Code.expanded();
  return (Name.is(Kind::Member) ? Name.slot("member") : Name).symbol();
}

void forEachDeclaration(const Tree &Code,
                        function_ref<void(const Symbol &, Term)> Visit) {
  for (const NodeId Id : seq<NodeId>(1, Code.Nodes.size())) {
    const Term T(Code, Id);
    if (T.is(Kind::Macro) || T.has(AsWritten) || T.has(Deduced))
      continue;
    const Symbol *Declared = declaredName(T).symbol();
    if (Declared && (Declared->Flags & Resolved))
      Visit(*Declared, T);
  }
}

namespace {

template <NodeFlag Flag> bool hasFlag(Term Code) {
  if (Code.isRun())
    return Code.size() != 0 && all_of(Code.subterms(), hasFlag<Flag>);
  return Code.has(Flag) || Code.expanded().has(Flag);
}

template <uint32_t Flags> bool refersTo(Term Code) {
  const Symbol *Target = referentOf(Code);
  return Target && (Target->Flags & Flags) != 0;
}

/// Of a declaration, or of the name within one.
bool isDefinition(Term Code) {
  Term D = Code.expanded();
  if (D.isName())
    D = declaredName(withMacros(D).parent()) == withMacros(D)
            ? withMacros(D).parent()
            : D.at(0);
  if (D.is(Kind::Template))
    D = D.slot("declaration").expanded();
  if (D.is(Kind::Function))
    return bool(D.slot("body"));
  if (D.is(Kind::Record, Kind::Enum))
    return bool(D.slot(D.is(Kind::Record) ? "members" : "enumerators"));
  if (!D.is(Kind::Var))
    return bool(declaredName(D));
  const auto Says = [&](StringRef Word) {
    return any_of(D.slot("specifiers").subterms(),
                  [&](Term One) { return One.text() == Word; });
  };
  if (refersTo<IsFunction>(D))
    return false;
  // A static member is only declared in its class.
  if (Says("static") && refersTo<IsPublic | IsProtected | IsPrivate>(D))
    return Says("inline") || Says("constexpr");
  return !Says("extern") || D.slot("initializer");
}

/// Those of its type, looking through references.
uint32_t traitsOf(Term Code) {
  const Term T = Code.expanded();
  const TypeInfo *Info = T.typeInfo();
  return Info ? Info->Traits | T.tree().Types[Info->Bare].Traits : 0;
}

template <uint32_t Traits> bool hasTrait(Term Code) {
  return (traitsOf(Code) & Traits) != 0;
}

template <Role R> bool hasRole(Term Code) {
  return Code.expanded().role() == R;
}

bool hasSideEffects(Term Code) {
  if (Code.isRun())
    return any_of(Code.subterms(), hasSideEffects);
  if (hasRole<Role::Expr>(Code))
    return hasFlag<SideEffects>(Code);
  return walk(Code, [](Term T) {
    if (T.role() != Role::Expr || T.is(Kind::Macro))
      return Walk::Enter;
    return T.has(SideEffects) ? Walk::Stop : Walk::Skip;
  });
}

bool isLiteral(Term Code) {
  const Term T = Code.expanded();
  return T.is(Kind::Integer, Kind::Floating, Kind::Character, Kind::String,
              Kind::Concat, Kind::Suffixed) ||
         (T.is(Kind::Name) &&
          is_contained({"true", "false", "nullptr", "__null"}, T.text()));
}

bool isConstant(Term Code) {
  if (Code.isRun())
    return all_of(Code.subterms(), isConstant);
  return hasFlag<Constant>(Code) ||
         (isLiteral(Code) && !Code.expanded().is(Kind::Suffixed));
}

bool isOwnOperator(Term Code) {
  const Symbol *Called = namelessFunction(Code.expanded());
  return Called && hasRole<Role::Expr>(Code) && !(Called->Flags & IsSystem);
}

bool isConstMethod(Term Code) {
  const Symbol *Called = namelessFunction(Code.expanded());
  return Called ? Called->Flags & IsConstMethod : refersTo<IsConstMethod>(Code);
}

constexpr Property Properties[] = {
    // What it is.
    {"expression", hasRole<Role::Expr>, Basis::Syntax},
    {"statement", hasRole<Role::Stmt>, Basis::Syntax},
    {"declaration", hasRole<Role::Decl>, Basis::Syntax},
    {"type", hasRole<Role::Type>, Basis::Syntax},
    {"name", [](Term T) { return bool(T.lastName()); }, Basis::Syntax},
    {"literal", isLiteral, Basis::Head},
    {"macro", [](Term T) { return withMacros(T).is(Kind::Macro); },
     Basis::Head},
    {"constant", isConstant, Basis::Value, /*NeedsConstants=*/true},
    {"pure", [](Term T) { return !hasSideEffects(T); }, Basis::Effects},
    {"side-effects", hasSideEffects, Basis::Effects},
    {"lvalue", hasFlag<LValue>, Basis::Head},
    // Where it stands.
    {"discarded", isDiscarded, Basis::Place},
    {"condition", isCondition, Basis::Place},
    {"out-argument", hasFlag<OutArgument>},
    {"parenthesized",
     [](Term T) {
       return T.has(Parenthesized) || withMacros(T).has(Parenthesized);
     },
     Basis::Place},
    {"unevaluated", hasFlag<Unevaluated>, Basis::Syntax},
    {"from-macro", hasFlag<FromMacroBody>, Basis::Syntax},
    // What it names or declares.
    {"variable", refersTo<IsLocal | IsGlobal>, Basis::Symbol},
    {"local", refersTo<IsLocal>, Basis::Symbol},
    {"parameter", refersTo<IsParameter>, Basis::Symbol},
    {"global", refersTo<IsGlobal>, Basis::Symbol},
    {"field", refersTo<IsField>, Basis::Symbol},
    {"bit-field", refersTo<IsBitField>, Basis::Symbol},
    {"reference", refersTo<IsReference>, Basis::Symbol},
    {"array-parameter", refersTo<IsArrayParameter>, Basis::Symbol},
    {"function", refersTo<IsFunction>, Basis::Symbol},
    {"noreturn", refersTo<IsNoReturn>},
    {"virtual", refersTo<IsVirtual>},
    {"const-method", isConstMethod},
    {"system", refersTo<IsSystem>},
    {"own-operator", isOwnOperator},
    {"public", refersTo<IsPublic>},
    {"protected", refersTo<IsProtected>},
    {"private", refersTo<IsPrivate>},
    {"internal", refersTo<IsInternal>},
    {"definition", isDefinition, Basis::Syntax},
    {"enumerator", refersTo<IsEnumerator>, Basis::Symbol},
    {"template-parameter", refersTo<IsTypeParameter>, Basis::Symbol},
    // Its type.
    {"integer", hasTrait<IsInteger>, Basis::Type},
    {"signed",
     [](Term T) {
       return hasTrait<IsInteger>(T) && !hasTrait<IsUnsigned | IsBool>(T);
     },
     Basis::Type},
    {"unsigned", hasTrait<IsUnsigned>, Basis::Type},
    {"floating", hasTrait<IsFloating>, Basis::Type},
    {"arithmetic", hasTrait<IsInteger | IsFloating>, Basis::Type},
    {"bool", hasTrait<IsBool>, Basis::Type},
    {"enum", hasTrait<IsEnum>, Basis::Type},
    {"pointer", hasTrait<IsPointer>, Basis::Type},
    {"array", hasTrait<IsArray>, Basis::Type},
    {"class", hasTrait<IsRecord>, Basis::Type},
    {"const", hasTrait<IsConst>, Basis::Type},
    {"volatile", hasTrait<IsVolatile>, Basis::Type},
    {"dependent", hasTrait<IsDependent>},
    {"polymorphic", hasTrait<IsPolymorphic>},
    {"trivially-copyable", hasTrait<IsTriviallyCopyable>},
    {"not-trivially-copyable", hasTrait<IsNotTriviallyCopyable>},
};

} // namespace

ArrayRef<Property> allProperties() { return Properties; }

} // namespace unify
