//===- Interactive.cpp - Asking before each fix ---------------------------===//

#include "Hosts/Tool/Interactive.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

#include <cstdio>

using namespace llvm;

namespace unify {
namespace {

constexpr StringLiteral Legend = R"(y - apply this fix
n - do not apply this fix
q - quit; apply neither this fix nor any that remain
a - apply this fix and all later ones in the file
d - apply neither this fix nor any later one in the file
? - print this
)";

/// One of "ynqad". The end of the input is a "q".
char ask(size_t Number, size_t Total) {
  while (true) {
    outs() << "(" << Number << "/" << Total
           << ") Apply this fix [y,n,q,a,d,?]? ";
    outs().flush();
    // Nobody has seen the question, so nobody can have meant the answer.
    if (outs().has_error())
      return 'q';
    std::string Line;
    int Byte = 0;
    while ((Byte = std::getchar()) != EOF && Byte != '\n')
      Line += toLower(static_cast<char>(Byte));
    if (Byte == EOF || !sys::Process::StandardInIsUserInput())
      outs() << "\n";
    const StringRef Answer = StringRef(Line).trim();
    if (is_contained({"y", "yes", "n", "no", "q", "quit", "a", "d"}, Answer))
      return Answer.front();
    if (Byte == EOF)
      return 'q';
    outs() << Legend;
  }
}

} // namespace

void askAboutFixes(Outcome &Done, const Reporter &Output, StringRef Base) {
  const auto Fixable = to_vector(
      make_pointer_range(make_filter_range(Done.Findings, [](const Finding &F) {
        return !F.Change.Edits.empty();
      })));
  char Answer = 'n';
  StringRef AnsweredIn;
  for (const auto [Index, One] : enumerate(Fixable)) {
    const bool Stands = Answer == 'q' || ((Answer == 'a' || Answer == 'd') &&
                                          AnsweredIn == One->Where.File);
    if (!Stands) {
      // The diff stands for the notes on the fix.
      Finding Shown = *One;
      const std::vector<Edit> Edits = std::exchange(Shown.Change, {}).Edits;
      Output.print(Shown, Base, Done.Files.get());
      Output.printDiff(
          {&cantFail(Done.Files->get(Edits.front().Where.File)), Edits}, Base);
      Answer = ask(Index + 1, Fixable.size());
      AnsweredIn = One->Where.File;
    }
    if (Answer != 'y' && Answer != 'a')
      One->Change = {};
  }
}

} // namespace unify
