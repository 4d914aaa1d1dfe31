//===- Relocation.cpp - Trees that hold for any checkout ------------------===//

#include "Term/Relocation.h"

#include "Term/Term.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace unify {
namespace {

/// Applies \p Change to the texts that have \p Part in them, which are few.
void changeTexts(Tree &Code, StringRef Part,
                 function_ref<std::string(StringRef)> Change) {
  if (Part.empty())
    return;
  const StringRef Old(Code.Chars.all().data(), Code.Chars.size());
  const ArrayRef<uint32_t> OldStarts = Code.TextStarts.all();
  Table<char> Chars;
  Table<uint32_t> Starts;
  Chars.reserve(Old.size());
  Starts.append(OldStarts);
  TextId Next = 0;
  const auto KeepUpTo = [&](TextId End) {
    const uint32_t From = OldStarts[Next], Shift = Chars.size() - From;
    Chars.append({Old.data() + From, Old.data() + OldStarts[End]});
    for (; Next <= End; ++Next)
      Starts.edit(Next) += Shift;
  };
  for (size_t At; (At = Old.find(Part, OldStarts[Next])) != StringRef::npos;) {
    const TextId Id = upper_bound(OldStarts, At) - OldStarts.begin() - 1;
    KeepUpTo(Id);
    const std::string New = Change(Code.text(Id));
    Chars.append({New.data(), New.size()});
  }
  KeepUpTo(OldStarts.size() - 1);
  Code.Chars = std::move(Chars);
  Code.TextStarts = std::move(Starts);
}

bool isEvaluatedByCompiler(Term T) {
  return (T.has(Constant) && !T.is(Kind::Macro)) ||
         any_of(T.subterms(), [](Term Part) {
           return Part.is(Kind::Set) && any_of(Part.subterms(), [](Term Word) {
                    return Word.expanded().text().starts_with("conste");
                  });
         });
}

/// Whether the string \p T is only handed to a function when the program
/// runs, as `assert` does with `__FILE__`.
bool isOnlyPassedOn(Term T) {
  if (!T.typeInfo() || (T.typeInfo()->Traits & IsPointer) == 0)
    return false;
  do
    T = T.parent();
  while (T.is(Kind::Macro, Kind::List));
  if (!T.is(Kind::Call, Kind::Parens))
    return false;
  while (T && (T.isList() || !isEvaluatedByCompiler(T)))
    T = T.parent();
  return !T;
}

} // namespace

void hideRoot(Tree &Code, const ProjectRoot &Root) {
  changeTexts(Code, Root.folder(),
              [&](StringRef Text) { return Root.hide(Text); });
}

void showRoot(Tree &Code, const ProjectRoot &Root) {
  changeTexts(Code, ProjectRoot::Placeholder,
              [&](StringRef Text) { return Root.show(Text); });
}

bool dependsOnRoot(const Tree &Code) {
  // These give the path with no string in the code.
  if (Code.mentions("__builtin_FILE") || Code.mentions("source_location"))
    return true;
  return any_of(seq<NodeId>(Code.Nodes.size()), [&](NodeId Id) {
    const Term T(Code, Id);
    return T.is(Kind::String) && T.text().contains(ProjectRoot::Placeholder) &&
           !isOnlyPassedOn(T);
  });
}

} // namespace unify
