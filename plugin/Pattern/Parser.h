//===- Parser.h - C and C++ without declarations ----------------*- C++ -*-===//
//
// Without knowing the names, `a<b>(c)` and `T * x;` each have two readings. So
// a rule returns all of its readings, and those that end at one token share a
// Choice. Rules are memoized, which keeps the work polynomial.
//
// Where the tokens leave no choice, a rule instead advances a position that it
// takes by reference, and returns 0 for failure.
//
// Macros bend the grammar: they stand among specifiers, head statements and
// take any tokens as arguments. The guesses made for them need not be right,
// only consistent, since the code around a macro call is read by this parser
// too.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_PATTERN_PARSER_H
#define UNIFY_PATTERN_PARSER_H

#include "Pattern/Token.h"
#include "Term/Print/Precedence.h"
#include "Term/TreeBuilder.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/StringSaver.h"

#include <string>

namespace unify {

class Parser {
public:
  /// Declarations and Directive are for LexOptions::File.
  enum class Goal : uint8_t {
    Anything,
    Type,
    Arguments,
    Declarations,
    Directive
  };

  struct Fault {
    std::string Message;
    uint32_t Where = 0;
  };

  /// A Lowered token becomes an Opaque term that has its Node as the value.
  Parser(TreeBuilder &Out, std::vector<Token> Tokens, LexOptions Options);

  /// All the tokens as one term, or 0 and a fault.
  NodeId parse(Goal Wanted);
  Fault fault() const;
  /// Whether some reading had to pass over text.
  bool hasUnread() const { return HasUnread; }

private:
  using Pos = unsigned;
  using Nodes = llvm::SmallVector<NodeId, 4>;
  struct Reading {
    NodeId Node;
    Pos End;
  };
  /// Sorted by their ends, which differ.
  using Readings = llvm::SmallVector<Reading, 2>;

  // Parser.cpp: tokens, readings and lists.
  const Token &at(Pos P) const {
    ++Looks;
    return Tokens[std::min<size_t>(P, Tokens.size() - 1)];
  }
  /// For punctuation and keywords.
  template <class... Texts> bool is(Pos P, Texts... Wanted) const {
    const Token &T = at(P);
    return ((T.Text == Wanted) || ...) && T.Is != Token::Word &&
           T.Is != Token::Lowered;
  }
  template <class... Sorts> bool isA(Pos P, Sorts... Wanted) const {
    return ((at(P).Is == Wanted) || ...);
  }
  bool isIdentifier(Pos P) const {
    return isA(P, Token::Word, Token::Variable);
  }
  bool isMacroLike(Pos P) const;
  bool adjoins(Pos P) const { return at(P - 1).Where.End == at(P).Where.Begin; }
  Pos closer(Pos Open) const { return at(Open).Partner; }
  /// The next token that is not within the bracket at \p P.
  Pos skip(Pos P) const { return std::max(P, at(P).Partner) + 1; }
  Pos find(Pos From, Pos To, llvm::StringRef Text) const;
  bool accept(Pos &P, llvm::StringRef Text);
  bool expect(Pos &P, llvm::StringRef Text);
  NodeId fail(Pos P, llvm::StringRef Expected);
  void stop(Pos P, std::string Message);
  bool pairBrackets(Pos From = 0);
  bool isOverworked() const;

  NodeId make(Kind K, Pos From, Pos To, llvm::ArrayRef<NodeId> Subterms = {},
              llvm::StringRef Text = "");
  Span spanOf(Pos From, Pos To) const {
    return From < To ? Span{at(From).Where.Begin, at(To - 1).Where.End}
                     : Span();
  }
  NodeId makeName(llvm::StringRef Text, Pos From, Pos To);
  NodeId omitted() { return Out.add(Kind::Omitted); }
  NodeId orOmitted(NodeId Id) { return Id ? Id : omitted(); }
  NodeId set(llvm::ArrayRef<NodeId> Items);
  NodeId choice(NodeId A, NodeId B);
  template <class... Ks> bool isKind(NodeId Id, Ks... Wanted) const {
    return Out[Id].is(Wanted...);
  }
  Nodes subterms(NodeId Id) const { return Nodes(Out.edges(Id)); }
  Nodes alternatives(NodeId Id) const;

  void add(Readings &To, Reading New);
  void addAll(Readings &To, const Readings &New);
  static Readings only(NodeId Id, Pos End);
  NodeId endingAt(const Readings &All, Pos End);
  static NodeId longest(const Readings &All, Pos &P);

  enum class Rule : uint8_t {
    Unary,
    Arguments,
    TemplateArguments,
    Type,
    SimpleType,
    Statement,
    Block,
    Parameters,
    Tag,
    TemplateParameters,
    Binary, // One for each precedence, in and out of angle brackets.
  };
  Readings memoized(unsigned Key, Pos P, llvm::function_ref<Readings()> Parse);
  Readings memoized(Rule R, Pos P, llvm::function_ref<Readings()> Parse) {
    return memoized(static_cast<unsigned>(R), P, Parse);
  }

  struct ListSyntax {
    Kind Is = Kind::List;
    /// Whether the list ends at a position.
    llvm::function_ref<bool(Pos)> Ends;
    /// An item that is Items is spliced in, and one that is Empty is dropped.
    llvm::function_ref<Readings(Pos)> Item;
    bool Commas = true;
    /// Allows a comma at the end, and none after a macro, which may hold it.
    bool LaxCommas = false;
  };
  Readings list(Pos From, const ListSyntax &Syntax);
  std::optional<Pos> afterSeparator(Pos P, const ListSyntax &Syntax);
  void appendItem(Nodes &Items, NodeId Item);
  Nodes mergeLists(Kind K, const Nodes &A, const Nodes &B);
  NodeId bracketedList(Pos Open, llvm::function_ref<Readings(Pos)> Item,
                       bool LaxCommas = false);

  // ParseRoot.cpp
  NodeId anything();
  NodeId anyFunction();
  void addItemReadings(NodeId Items, Nodes &Found);
  bool rivalsExpression(NodeId Id, NodeId Expression) const;

  // ParseNames.cpp
  enum class NameUse : uint8_t { Expression, Member, Type };
  Readings name(Pos From, NameUse Use);
  NodeId typeName(Pos &P) { return longest(name(P, NameUse::Type), P); }
  NodeId nameComponent(Pos &P, bool AllowDestructor);
  NodeId identifier(Pos &P);
  NodeId operatorName(Pos &P);
  NodeId run(Pos &P);
  Readings templateArguments(Pos Open);
  Readings templateArgument(Pos P);
  bool isNameLike(NodeId Id) const;

  // ParseExpressions.cpp
  Readings expression(Pos P, Precedence Min = Precedence::Comma,
                      bool InAngles = false);
  NodeId expressionBetween(Pos From, Pos To);
  llvm::StringRef binaryOperator(Pos &P, bool InAngles) const;
  Readings binary(Pos From, Precedence Min, bool InAngles);
  void addConditionals(Readings &To, Pos From, Reading Condition,
                       bool InAngles);
  Readings unary(Pos P);
  Readings prefixed(Pos From);
  Readings sizeQuery(Pos From);
  NodeId newExpression(Pos &P);
  Readings postfix(Pos From);
  void addPostfixes(Readings &To, Pos From, Reading Operand);

  // ParsePrimaries.cpp
  Readings primary(Pos From);
  NodeId keywordExpression(Pos &P);
  NodeId number(Pos &P);
  NodeId quoted(Pos &P);
  NodeId concatenation(Pos &P);
  NodeId typedVariable(Pos &P);
  NodeId containing(Pos &P);
  NodeId parenthesized(Pos Open);
  NodeId fold(Pos Open);
  NodeId query(Pos &P);
  NodeId generic(Pos &P);
  NodeId lambda(Pos &P);
  Readings capture(Pos From);
  NodeId requiresExpression(Pos &P);
  NodeId requirement(Pos &P);
  NodeId constraint(Pos &P);

  // ParseArguments.cpp
  NodeId arguments(Pos Open);
  Readings argument(Pos From, Pos Open);
  NodeId macroArgument(Pos From, Pos To, bool AnyTokens);
  NodeId rawTokens(Pos From, Pos To);
  NodeId macroCall(Pos &P);
  NodeId lowered(Pos &P);
  Readings listItem(Pos From);
  Readings withPacks(Pos From, const Readings &Items);
  NodeId braces(Pos &P);
  Readings initializerItem(Pos From);
  NodeId designator(Pos &P);
  NodeId constantOrInterval(Pos From, Pos To);
  NodeId directInitializer(Pos &P);

  // ParseSpecifiers.cpp
  enum class Context : uint8_t { Declaration, Typeless, Parameter, Type };
  struct Specifiers {
    Nodes Items;
    NodeId Type = 0;
    bool IsTypedef = false, IsFriend = false;
  };
  struct TypeWords;
  bool specifiers(Pos &P, Context In, Specifiers &Result);
  bool keywordSpecifier(Pos &P, Specifiers &Result);
  bool typeKeyword(Pos &P, TypeWords &Words);
  bool typeWord(Pos &P, Context In, TypeWords &Words);
  bool finishType(Pos From, Pos To, TypeWords &Words, Specifiers &Result);
  bool continuesSpecifiers(Pos P) const;
  bool isVirtSpecifier(Pos P) const;
  bool isDeclaratorName(Pos From, Pos To);
  NodeId builtinType(llvm::ArrayRef<llvm::StringRef> Words, Pos From, Pos To);
  bool startsAttribute(Pos P) const;
  bool attributes(Pos &P, Nodes &To);
  Readings attribute(Pos From);
  NodeId specifier(Pos &P);

  // ParseDeclarators.cpp
  struct Declarator {
    NodeId Type = 0, Name = 0;
    /// Attributes and macros met on the way.
    Nodes Extras;
    /// Whether `(` after the name begins an initializer.
    bool IsVariable = false;
    /// Whether the text is an expression too, as `f(x);` is.
    bool Strict = false;
  };
  NodeId derive(Kind K, Span Own, llvm::ArrayRef<NodeId> Subterms,
                llvm::StringRef Text = "");
  NodeId type(Pos &P);
  NodeId typeBetween(Pos From, Pos To);
  NodeId typeOrExpression(Pos Open);
  NodeId simpleType(Pos &P);
  bool declarator(Pos &P, Context In, Declarator &D);
  bool startsNestedDeclarator(Pos Open, Context In, const Declarator &D);
  NodeId declaratorName(Pos &P, Context In, bool IsVariable);
  void pointerOperators(Pos &P, Context In, Declarator &D);
  NodeId suffixes(Pos &P, NodeId Type, bool AllowFunction);
  bool functionQualifiers(Pos &P, Nodes &To);
  NodeId parameters(Pos Open);
  Readings parameter(Pos From, bool InAngles);
  Readings declaredParameter(Pos From, bool InAngles);
  NodeId declaredType(NodeId Type);

  // ParseDeclarations.cpp
  Readings declaration(Pos From, bool Strict);
  Readings simpleDeclaration(Pos From, Context In, bool Strict);
  Readings declarators(Pos From, Pos P, const Specifiers &Shared, Context In,
                       bool Strict);
  Readings variable(Pos From, Pos P, Nodes Specs, const Declarator &D);
  NodeId function(Pos From, Pos &P, Nodes Specs, const Declarator &D);
  bool trailingWords(Pos &P, Nodes &To, bool OnlyMacroLike);
  NodeId oldStyleParameters(Pos &P, NodeId Names);
  NodeId functionBody(Pos &P, Nodes &Specs, NodeId &Initializers);
  NodeId memberInitializers(Pos &P);
  NodeId withoutDeclarator(Pos From, Pos &P, const Specifiers &Specs);

  // ParseScopes.cpp: classes, enums, namespaces and templates.
  NodeId tag(Pos &P);
  NodeId tagDefinition(Pos From, Pos &P, llvm::StringRef Key);
  Readings base(Pos From);
  Readings enumerator(Pos From);
  NodeId namespaceDeclaration(Pos &P);
  NodeId usingDeclaration(Pos &P);
  Readings templateDeclaration(Pos From);
  NodeId templateParameters(Pos &P);
  Readings templateParameter(Pos From);

  // ParseStatements.cpp
  NodeId itemsBetween(Pos From, Pos To);
  NodeId block(Pos &P);
  Readings statement(Pos P);
  Readings anyStatement(Pos From);
  Readings body(Pos P);
  Readings withBody(Kind K, Pos From, Pos P, const Nodes &Head);
  bool semicolon(Pos &P);
  Readings expressionStatement(Pos From);
  Readings macroStatement(Pos From, bool IsExpression);
  NodeId label(Pos &P);
  NodeId clause(Pos From, Pos To, bool NeedsInitializer);
  bool condition(Pos &P, NodeId &Init, NodeId &Test);
  Readings ifStatement(Pos From);
  Readings forStatement(Pos From);
  Readings doStatement(Pos From);
  NodeId jump(Pos &P);
  NodeId handler(Pos &P);
  NodeId handlers(Pos From, Pos &P, NodeId Body);
  NodeId asmStatement(Pos &P);
  Readings asmOperand(Pos From);

  // ParseFile.cpp
  enum class Level : uint8_t { File, Body };
  /// A file may list thousands, which must not all be tried as one phrase.
  static constexpr Pos MaxMacrosInRow = 12;
  void mendBrackets();
  NodeId unread(Pos From, Pos To);
  Readings unreadStatement(Pos From, Pos To);
  NodeId mendedList(Pos Open, llvm::function_ref<Readings(Pos)> Item);
  NodeId fileItems(Pos From, Pos To);
  Pos afterMacro(Pos P) const;
  bool isLoopMacro(Pos P) const;
  Readings fileMacro(Pos From);
  bool standsAlone(Pos From) const;
  Readings declaringMacro(Pos From);
  Readings fileDeclaration(Pos From, bool Strict);
  bool mayDeclare(Pos From, Pos End);
  Readings fileStatement(Pos From);
  bool isLikelyCast(Pos Open, NodeId Type) const;
  bool areLikelyAngles(Pos Open, Pos End) const;

  // ParseDirectives.cpp
  void joinPastes(Pos From);
  NodeId anyToken(Pos &P);
  NodeId macroName(Pos &P);
  Readings macroParameter(Pos From);
  NodeId macroBody(Pos From);
  NodeId definition(Pos P);
  NodeId directiveCondition(Pos From);
  NodeId directive();

  TreeBuilder &Out;
  std::vector<Token> Tokens;
  LexOptions Options;
  llvm::DenseMap<std::pair<unsigned, Pos>, Readings> Memo;
  unsigned Depth = 0;
  size_t Work = 0;
  mutable size_t Looks = 0;
  llvm::BumpPtrAllocator Memory;
  llvm::StringSaver Saver{Memory};

  // Where in a file the parser is.
  Level Within = Level::File;
  llvm::StringRef ClassName;
  llvm::SmallVector<llvm::StringRef, 4> MacroParameters;
  bool HasUnread = false;

  /// The farthest that any reading got.
  Pos Farthest = 0;
  std::string Expectation;
  /// A fault that ends all readings.
  std::optional<Fault> Fatal;
};

} // namespace unify

#endif // UNIFY_PATTERN_PARSER_H
