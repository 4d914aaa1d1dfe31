//===- Advice.h - What a search that found nothing may have meant *- C++
//-*-===//

#ifndef UNIFY_DRIVER_ADVICE_H
#define UNIFY_DRIVER_ADVICE_H

#include "Pattern/Pattern.h"
#include "Term/TypeAliases.h"

#include <atomic>
#include <deque>

namespace unify {

class Advice {
public:
  explicit Advice(llvm::ArrayRef<Pattern> Patterns);

  /// Tries the patterns' neighbours on \p Code. Threads may call it.
  void see(const Tree &Code, AliasTable Aliases);

  /// One sentence for each piece of advice.
  std::vector<std::string> all() const;

private:
  struct Neighbour {
    explicit Neighbour(Pattern Other) : Other(std::move(Other)) {}

    Pattern Other;
    std::atomic<bool> HasMatch = false;
  };

  std::vector<Pattern> Patterns;
  std::deque<Neighbour> Neighbours;
};

} // namespace unify

#endif // UNIFY_DRIVER_ADVICE_H
