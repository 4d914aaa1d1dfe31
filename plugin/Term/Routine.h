//===- Routine.h - What a function does, step by step -----------*- C++ -*-===//
//
// Terms say what was written. Data flow needs what happens, with the parts that
// nobody writes: conversions, the offsets of fields, destructors. So each body
// is also kept as a routine, a list of instructions on numbered registers.
//
// A register holds a number or an address. Register 0 reads as zero, and what
// is written to it is not wanted. A variable whose address is never taken is a
// register. A struct is always in memory, and is passed by its address.
//
//===----------------------------------------------------------------------===//

#ifndef UNIFY_TERM_ROUTINE_H
#define UNIFY_TERM_ROUTINE_H

#include "Term/Tree.h"

#include <string>
#include <vector>

namespace unify {

enum class Opcode : uint8_t {
  Constant,  // To = Number
  Unknown,   // To = anything
  Undefined, // To is declared with no value
  Parameter, // To = parameter Number
  Copy,      // To = A
  Assign,    // To = A, where To is a variable

  Local,    // To = the address of local Number, which has Extra bytes
  Global,   // To = the address of the symbol Number, likewise
  Literal,  // To = the address of the text with hash Number, likewise
  Function, // To = the function Number, whose name has the hash Extra
  Offset,   // To = A + Number
  Index,    // To = A + B * Number, in an array of Extra bytes if that is known

  Declare,    // The local at A begins its life
  Expire,     // and ends it
  CheckIndex, // A must be below Number
  Load,       // To = *A
  Store,      // *A = B
  CopyBytes,  // Number bytes go from B to A
  Clear,      // Number bytes at A become zero, or unknown if IsQuiet
  Escape,     // Code that is not understood has A

  // To = A op B
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  ShiftLeft,
  ShiftRight,
  And,
  Or,
  Xor,
  Equal,
  Less,
  Convert, // To = A, in another type

  Argument, // A goes to the next Call or Mark. It points to Extra bytes
  Call,     // To = the result of the function Number and Extra, or else of A
  Mark,     // The pattern Number of some rule matches here

  Label,  // Number. Extra is that of the loop whose body begins here
  Jump,   // to the label Number
  Branch, // there, if A is not zero
  Return, // A
  Throw,  // The function is left by an exception
  Stop,   // Control never gets past here
};

struct Instruction {
  enum Flag : uint32_t {
    // The type of the value, with Size.
    IsSigned = 1 << 0,
    IsPointer = 1 << 1,
    /// A comparison or a branch has the opposite sense.
    IsNegated = 1 << 2,
    /// The compiler made it up, or it is no part of an expression's value.
    IsImplicit = 1 << 3,
    /// It is never at fault.
    IsQuiet = 1 << 4,
    /// A jump that nobody chose to write: out of a loop, or past all cases.
    IsWeak = 1 << 5,
    /// An assignment such as `i++`, which gives each lap of a loop a new value.
    Steps = 1 << 6,

    // What an argument or a local points to.
    IsText = 1 << 7,
    IsRecord = 1 << 8,
    IsReadOnly = 1 << 9,
    // What a declaration says of an argument or a result.
    IsNonNull = 1 << 10,
    IsBorrowed = 1 << 11,
    IsTaken = 1 << 12,
    IsFormatted = 1 << 13,
    IsSize = 1 << 14,
    Allocates = 1 << 15,
    Constructs = 1 << 16,
    /// A call through the global variable, or the field of one, that is Number.
    IsHook = 1 << 17,
    /// A branch that a macro makes, perhaps for its other users.
    IsFromMacro = 1 << 18,
    /// By its name the callee gives up, though it is not declared noreturn.
    MayStop = 1 << 19,
    /// A jump past the cases of an enumeration, which is seldom taken.
    IsUnlikely = 1 << 20,
  };

  Opcode Code = Opcode::Stop;
  /// In bytes; 0 if the value is no integer or pointer.
  uint8_t Size = 0;
  uint32_t Flags = 0;
  uint32_t To = 0, A = 0, B = 0;
  uint32_t Extra = 0;
  int64_t Number = 0;
  /// The term that it is part of evaluating, and that term's span.
  NodeId Node = 0;
  Span Where;

  bool has(uint32_t AnyOf) const { return (Flags & AnyOf) != 0; }
};

/// A function that a routine may call.
struct Callee {
  uint64_t Identity = 0;
  /// The Tree::hashName of a name by which a library may know it, or 0.
  uint32_t Name = 0;
  /// Then Identity is that of a hook, and not of a function.
  bool IsHook = false;

  friend auto operator<=>(const Callee &, const Callee &) = default;
};

/// A function's address is put in a global variable or in a field.
struct Hook {
  uint64_t Holder = 0;
  Callee Target;
};

/// A global variable that begins with a known number.
struct StartingValue {
  uint64_t Identity = 0;
  int64_t Number = 0;
  /// No other unit can change it.
  bool IsPrivate = false;
};

/// The steps that take the address of a global only to read it in the next.
std::vector<uint32_t> plainReads(llvm::ArrayRef<Instruction> Body);

struct Routine {
  enum Flag : uint32_t { IsMain = 1, IsInternal = 2, IsMethod = 4 };

  /// See Symbol::Identity, and Callee::Name.
  uint64_t Identity = 0;
  uint32_t Name = 0;
  uint32_t Flags = 0;
  /// Equal for routines that do the same, wherever they are written.
  uint64_t Hash = 0;
  /// Its Function or Lambda term.
  NodeId Node = 0;
  /// How many instructions it has.
  uint32_t Length = 0;
  std::vector<Callee> Callees;
  /// The globals of plainReads.
  std::vector<uint64_t> Reads;
  /// The instructions, which most runs need not unpack.
  std::string Packed;

  static uint64_t hash(llvm::ArrayRef<Instruction> Body);
  /// Sets Packed, Length, Callees and Reads.
  void pack(llvm::ArrayRef<Instruction> Body);
  std::vector<Instruction> unpack() const;
};

/// What Tree::Routines holds.
struct RoutineTable {
  std::vector<Routine> Routines;
  std::vector<Hook> Hooks;
  std::vector<StartingValue> Values;
  /// The globals that the tree does more with than to read them.
  std::vector<uint64_t> Changed;

  static RoutineTable of(const Tree &Code);
  std::string bytes() const;
};

} // namespace unify

#endif // UNIFY_TERM_ROUTINE_H
