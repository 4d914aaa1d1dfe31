//===- Tree.h - Flat storage for terms --------------------------*- C++ -*-===//
//
// A Tree holds the terms of one source file, or of one pattern, in arrays
// without pointers: the bytes in memory are the bytes in the cache. Subterms
// may be shared. Read it through Term, and write it through TreeBuilder.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_TERM_TREE_H
#define UNIFY_TERM_TREE_H

#include "Term/ControlFlow.h"
#include "Term/Kind.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <algorithm>
#include <compare>
#include <cstdint>

namespace llvm {
class raw_ostream;
} // namespace llvm

namespace unify {

/// Indices into a tree's tables. Entry 0 of each is the absent one: the None
/// term, the empty text, no type.
using NodeId = uint32_t;
using TextId = uint32_t;
using SymbolId = uint32_t;
using TypeId = uint32_t;

/// A half-open range of bytes. A tree numbers the bytes of its files one after
/// another from 1, so 0 means that a term is written nowhere.
struct Span {
  uint32_t Begin = 0, End = 0;

  explicit operator bool() const { return Begin != 0; }
  bool contains(Span S) const { return Begin <= S.Begin && S.End <= End; }
  bool overlaps(Span S) const { return Begin < S.End && S.Begin < End; }
  /// The least span that covers both.
  Span with(Span S) const {
    return *this && S ? Span{std::min(Begin, S.Begin), std::max(End, S.End)}
           : *this    ? *this
                      : S;
  }
  friend auto operator<=>(const Span &, const Span &) = default;
};

enum NodeFlag : uint16_t {
  /// In redundant or needed parentheses, which its span leaves out.
  Parenthesized = 1 << 0,
  /// Its operator, keyword or name comes from the body of a macro, and its span
  /// covers that macro's call.
  FromMacroBody = 1 << 1,
  /// Parsed from the text around a macro call: it has no type of its own.
  AsWritten = 1 << 2,
  /// Worked out by the compiler, as the type of an expression is. No span.
  Deduced = 1 << 3,
  /// A type whose span has other text in it, as that of `a` in `int a[2]`.
  Scattered = 1 << 4,
  /// A declarator that shares its specifiers with the one before or after it.
  SharesPrevious = 1 << 5,
  SharesNext = 1 << 6,
  /// Evaluating it may call a function, write, or read a volatile.
  SideEffects = 1 << 7,
  /// A compile-time constant. Term::constant has the value of an integer.
  Constant = 1 << 8,
  LValue = 1 << 9,
  /// Within an operand of sizeof, decltype or the like.
  Unevaluated = 1 << 10,
  /// Text of a macro's arguments that the compiler did not see as such a term.
  /// It is part of the call as written, but no match by itself.
  Inert = 1 << 11,
  /// An argument whose parameter is written as a reference to what it may
  /// change.
  OutArgument = 1 << 12,
  /// Some of its parentheses are in the body of the macro that gives it.
  GroupedByMacro = 1 << 13,
  /// All of them are.
  GroupedOnlyByMacro = 1 << 14,
};

struct Node {
  Kind TheKind;
  Role TheRole;
  uint16_t Flags;
  /// A TextId or a SymbolId, as the kind says.
  uint32_t Value;
  /// Its subterms are Edges[FirstEdge] up to the next node's FirstEdge.
  uint32_t FirstEdge;
  Span Where;
  /// A Variable has its level here.
  TypeId Type;
  NodeId Parent;
};

enum SymbolFlag : uint32_t {
  /// Stands for one declaration. Other symbols are only a spelling.
  Resolved = 1 << 0,
  /// A variable of a function with automatic storage; parameters are too.
  IsLocal = 1 << 1,
  IsParameter = 1 << 2,
  /// A variable with static or thread storage.
  IsGlobal = 1 << 3,
  IsField = 1 << 4,
  IsFunction = 1 << 5,
  IsEnumerator = 1 << 6,
  IsTypeParameter = 1 << 7,
  IsNoReturn = 1 << 8,
  IsVirtual = 1 << 9,
  /// A variable or field declared as a reference.
  IsReference = 1 << 10,
  /// A parameter written as an array, which makes it a pointer.
  IsArrayParameter = 1 << 11,
  IsBitField = 1 << 12,
  /// The access of a member. The fields of C are public.
  IsPublic = 1 << 13,
  IsProtected = 1 << 14,
  IsPrivate = 1 << 15,
  /// It has internal linkage, as by `static` or an unnamed namespace.
  IsInternal = 1 << 16,
  /// A system header declares it, or the compiler itself does.
  IsSystem = 1 << 17,
  /// In the body of a macro, which only text shows.
  IsMacroParameter = 1 << 23,
  IsConstMethod = 1 << 24,
};

/// What a name refers to.
struct Symbol {
  /// Equal for one symbol in every unit, and in every copy of the project. 0
  /// for a mere spelling. The instances of a template share that of the
  /// template, and those of a macro's local variable share one too.
  uint64_t Identity;
  TextId Text;
  /// The name of the enclosing namespace or class, Global, or None.
  NodeId Scope;
  uint32_t Flags;
  /// A system header has no tree. For what one declares, this is an Opaque term
  /// that holds the header's path, around a Deduced outline of the declaration.
  NodeId Outline;
};

/// A meaning of a token that no term shows: the token is in the body of a macro
/// or in an attribute, or it stands for overloads, or depends on a template's
/// arguments. A name that no user wrote is mentioned at the macro call that
/// gives it.
struct Mention {
  /// The FileInfo::Hash of the token's file, and its offset from the start.
  uint64_t File;
  uint32_t Offset;
  SymbolId Symbol;
};

/// A method, and one that it overrides at any depth.
struct Override {
  SymbolId Method, Base;
};

/// The function that an overloaded operator calls, or that is declared as a
/// constructor, destructor or conversion: no Name in the term stands for it.
struct NamelessFunction {
  NodeId Node;
  SymbolId Symbol;
};

/// An expression, and a type to which it is implicitly converted.
struct ImplicitConversion {
  NodeId Node;
  TypeId To;
};

enum TypeTrait : uint32_t {
  IsInteger = 1 << 0,
  IsUnsigned = 1 << 1,
  IsFloating = 1 << 2,
  IsBool = 1 << 3,
  IsEnum = 1 << 4,
  IsPointer = 1 << 5,
  IsArray = 1 << 6,
  IsRecord = 1 << 7,
  IsConst = 1 << 8,
  IsVolatile = 1 << 9,
  IsDependent = 1 << 10,
  /// Neither of these two is set for a dependent or incomplete type.
  IsTriviallyCopyable = 1 << 11,
  IsNotTriviallyCopyable = 1 << 12,
  IsPolymorphic = 1 << 13,
  /// Text has only a name for it, or for a part of it.
  IsUnknown = 1 << 24,
  HasUnknown = 1 << 25,
};

struct TypeInfo {
  /// Equal for types that are the same after typedefs, in any tree.
  uint64_t Fingerprint;
  NodeId Term;
  /// The type without references and top-level qualifiers.
  TypeId Bare;
  /// A List of the direct base classes, or None.
  NodeId Bases;
  uint32_t Traits;
};

struct ConstantInfo {
  uint64_t Bits;
  NodeId Node;
  uint32_t IsSigned;
};

struct FileInfo {
  /// xxh3_64bits of the contents.
  uint64_t Hash;
  /// Absolute, with symbolic links resolved.
  TextId Path;
  /// The span of the file is Base to Base + Size.
  uint32_t Base, Size;
  uint32_t IsSystem;
};

/// A term at which a match may begin. See Index.h.
struct IndexEntry {
  uint32_t Key;
  NodeId Node;
  friend auto operator<=>(const IndexEntry &, const IndexEntry &) = default;
};

enum class Language : uint32_t { Pattern, C, Cxx };

/// An array that is either being built or borrowed from a mapped file.
template <class T> class Table {
public:
  Table() = default;
  Table(Table &&) = default;
  Table &operator=(Table &&) = default;

  llvm::ArrayRef<T> all() const { return {Data, Size}; }
  uint32_t size() const { return Size; }
  const T &operator[](uint32_t I) const { return all()[I]; }

  T &edit(uint32_t I) { return Owned[I]; }
  uint32_t push(const T &Value) {
    Owned.push_back(Value);
    Data = Owned.data();
    return Size++;
  }
  void append(llvm::ArrayRef<T> Values) {
    Owned.append(Values.begin(), Values.end());
    view(Owned);
  }
  void reserve(size_t Count) {
    Owned.reserve(Count);
    view(Owned);
  }
  void truncate(uint32_t Count) {
    Owned.truncate(Count);
    view(Owned);
  }
  void view(llvm::ArrayRef<T> Values) {
    Data = Values.data();
    Size = Values.size();
  }

private:
  /// Unlike std::vector it grows with realloc, which spares large copies.
  llvm::SmallVector<T, 0> Owned;
  const T *Data = nullptr;
  uint32_t Size = 0;
};

class Tree {
public:
  /// Views \p Bytes, which must be 8-byte aligned and outlive the tree. Checks
  /// that the tables fit; guarding their contents is the job of a checksum.
  static llvm::Expected<Tree> read(llvm::StringRef Bytes);
  void write(llvm::raw_ostream &OS) const;

  bool isPattern() const { return Lang == Language::Pattern; }

  llvm::StringRef text(TextId Id) const {
    return {Chars.all().data() + TextStarts[Id],
            TextStarts[Id + 1] - TextStarts[Id]};
  }
  llvm::ArrayRef<NodeId> edges(NodeId Id) const {
    const uint32_t End =
        Id + 1 == Nodes.size() ? Edges.size() : Nodes[Id + 1].FirstEdge;
    return Edges.all().take_front(End).drop_front(Nodes[Id].FirstEdge);
  }

  /// The file that holds \p Where, which must be written somewhere.
  const FileInfo &fileOf(Span Where) const;

  /// Whether some name is spelt so. Two names may share a hash.
  bool mentions(llvm::StringRef Name) const;
  static uint32_t hashName(llvm::StringRef Name);

  Language Lang = Language::Pattern;
  /// The year of the standard that it was compiled to, such as 2017; or 0.
  uint32_t Standard = 0;
  NodeId Root = 0;
  /// Whether it was read without Clang. Such a tree is never stored.
  bool IsText = false;

  Table<Node> Nodes;
  Table<NodeId> Edges;
  Table<char> Chars;
  Table<uint32_t> TextStarts;
  Table<Symbol> Symbols;
  Table<Mention> Mentions;
  Table<Override> Overrides;
  /// Sorted by node.
  Table<NamelessFunction> NamelessFunctions;
  Table<TypeInfo> Types;
  /// Sorted by node.
  Table<ImplicitConversion> Conversions;
  /// Sorted by node.
  Table<ConstantInfo> Constants;
  /// The tree's own file, then those included in the middle of a declaration.
  Table<FileInfo> Files;
  /// Sorted.
  Table<IndexEntry> Index;
  /// The sorted hashName of every symbol.
  Table<uint32_t> NameHashes;
  /// The branches of #if that the preprocessor skipped, in order.
  Table<Span> Inactive;
  /// Control flow. The functions are sorted by node.
  Table<FlowFunction> FlowFunctions;
  Table<FlowBlock> FlowBlocks;
  Table<NodeId> FlowSteps;
  Table<FlowEdge> FlowEdges;
  /// A packed RoutineTable.
  Table<char> Routines;

private:
  template <class Self, class F> static void forEachTable(Self &T, F Visit);
};

} // namespace unify

#endif // UNIFY_TERM_TREE_H
