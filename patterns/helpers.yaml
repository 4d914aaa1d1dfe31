# Conditions that several rules share. Each is about its subject: the match, the
# `on` of its use, or a place on a path when it is used in `without`.

# Its value is assigned to $p or initialises it, perhaps after a cast.
helper: stored-in($p)
where:
  - any:
      - {inside: [$p = $_, $_ $p = $_], directly: true}
      - all:
          - inside: [($_)$_, static_cast<$_>($_), reinterpret_cast<$_>($_)]
            directly: true
            as: $cast
          - {on: $cast, use: stored-in($p)}
---
# The same, and $p goes out of scope with nobody to clean up after it.
helper: owned-by($p)
where:
  - use: stored-in($p)
  - {on: $p, property: local}
  - not: {on: $p, property: [reference, class, from-macro]}
  - not: {on: $p, in: this-file, declaration: "__attribute__((cleanup($_))) $_ $_"}
  - not: {inside: "int main($$$) { $$$ }"}
---
# On some path to here, $value is the last thing that $p was given.
helper: may-hold($p, $value)
where:
  - reached-from: [$p = $value, $_ $p = $value]
    without: {use: changes($p)}
---
# It may give $p another value.
helper: changes($p)
where:
  - any:
      - is: [$p = $_, $p += $_, $p -= $_, ++$p, $p++, --$p, $p--, "&$p"]
      - use: passes-out($p)
      - use: overwrites-holder($p)
      - use: runs-lambda-on($p)
---
# It writes over the struct or array that $p is a part of.
helper: overwrites-holder($p)
where:
  - not: {on: $p, property: variable}
  - is: [$to = $_, "memset($to, $$$)", "memcpy($to, $$$)", "memmove($to, $$$)",
         "fread($to, $$$)", "read($_, $to, $_)"]
  - {on: $to, is: [$whole, "*$whole", "&$whole", "$whole[$_]", $whole + $_, ($_)$whole]}
  - {on: $p, use: lies-in($whole)}
---
# It is a member or element, at any depth, of $whole or what that points to.
helper: lies-in($whole)
where:
  - any:
      - all: [property: field, {on: $whole, is: this}]
      - all:
          - is: [$outer.$_, $outer->$_, "$outer[$_]", "*$outer"]
          - {on: $outer, any: [is: $whole, use: lies-in($whole)]}
---
# It is a lambda that names $x, or a variable that holds one.
helper: runs-lambda-on($x)
where:
  - property: [class, dependent]
  - any:
      - all: [is: "[$$$]($$$) { $$$ }", has: $x]
      - all:
          - property: local
          - {in: this-file, declaration: $_ $_ = $lambda}
          - {on: $lambda, use: runs-lambda-on($x)}
---
# It calls a function that takes $p by reference, to write to it.
helper: passes-out($p)
where:
  - is: $_($$$, $argument, $$$)
  - {on: $argument, property: out-argument}
  - {on: $argument, is: $p}
---
# It calls something that, by its name, does not return. Many such functions are
# not declared noreturn.
helper: may-stop()
where:
  - is: $f($$$)
  - any:
      - {on: $f, regex: "(?i)(^|_|:)(die|exit|abort|fatal(_?error)?|panic|usage)(_|$)"}
      - all: [is: "error($status, $_, $_, $$$)", {on: $status, value: "!= 0"}]
---
# It is the condition of a macro's `do`, which is false but made to look open.
helper: ends-macro-loop()
where:
  - property: from-macro condition
  - is: $_()
  - {inside: do $_ while ($_);, directly: true}
---
# After it, what was known of $p may no longer matter. That includes any call
# that can reach where $p is kept.
helper: may-change($p)
where:
  - any:
      - use: changes($p)
      - use: may-stop()
      - use: ends-macro-loop()
      - all:
          - is: $_($$$)
          - any: [not: {on: $p, property: local}, use: ends-branch()]
          - not: {use: borrows()}
          - not: {use: frees()}
---
# It is the last thing that a branch does, and has no result. Whatever its name,
# such a call may be how the program gives up.
helper: ends-branch()
where:
  - type: void
  - is: $call
  - {inside: "if ($_) { $$$; $_; $call; }", directly: true}
---
helper: frees()
where:
  - is: [free($_), kfree($_), vfree($_), kvfree($_)]
---
# It reads or writes what $p points to. `&p->field` only computes an address.
helper: dereferences($p)
where:
  - is: ["*$p", $p->$_, "$p[$_]"]
  - not: {use: only-addressed()}
---
helper: only-addressed()
where:
  - any:
      - property: array
      - {inside: "&$_", directly: true}
      - all:
          - {inside: $_.$_, directly: true, as: $member}
          - {on: $member, use: only-addressed()}
---
# It asks whether $p is null.
helper: tests($p)
where:
  - any:
      - is: ["!$p", $p == $_, $p != $_, $_ == $p, $_ != $p]
      - all: [is: $p, property: condition]
---
# From here other code may keep or release $p. A counted loop is taken to run.
helper: hands-over($p)
where:
  - any:
      - use: lets-escape($p)
      - use: may-stop()
      - all: [is: for ($_; $_; $_) $_, has: "$_[$_] = $p"]
      - use: runs-lambda-on($p)
      - all:
          - is: "*$p"
          - any:
              - property: out-argument
              - all: [{inside: return $_;, directly: true}, inside: "$_ &$_($$$) { $$$ }"]
      # Code that asks whether $p is some other one knows of a second owner.
      - all:
          - is: [$p == $other, $p != $other, $other == $p, $other != $p]
          - {on: $other, property: lvalue}
---
helper: lets-escape($p)
where:
  - any:
      - is: [$p, $p = $_, "&$p->$_", "&$p[$_]", "&$p->$_.$_"]
      - all: [property: array, is: $p->$_]
  - not: {property: [condition, discarded]}
  - not:
      inside: [$p = $_, "*$_", $_->$_, "$_[$_]", "!$_", $_ == $_, $_ != $_,
               $_ < $_, $_ <= $_, $_ > $_, $_ >= $_]
      directly: true
  - not:
      - {inside: $_($$$), directly: true, as: $call}
      - {on: $call, use: borrows()}
---
# It calls a library function that neither keeps nor releases its arguments.
helper: borrows()
where:
  - is: $f($$$)
  - on: $f
    regex:
      - ^(std::|::)?(mem(set|cpy|move|cmp)|str(n?cpy|n?cat|n?cmp|n?len|lcpy))$
      - ^(std::|::)?(v?(f|s|sn)?printf|[fs]scanf|f?puts|f?getc|f?putc|fgets)$
      - ^(std::|::)?f(read|write|seek|tell|flush|eof|error|stat|sync|cntl)$
      - ^(::)?(p?read|p?write|lseek|ioctl|bind|listen|connect|send|recv)$
      - ^(setsockopt|copy_(from|to)_user|perror)$
  - any:
      - property: [discarded, condition]
      - not: {property: pointer}
---
# It is under an `if` whose condition is tested again later, so that some of the
# paths from here cannot be taken.
helper: guard-is-retested()
where:
  - inside: if ($guard) $_
  - reaches: [if ($guard) $_, "if (!$guard) $_"]
---
# A flag that was tested on the way here, or is set in this block, keeps every
# path from going on to $far.
helper: flag-rules-out($far)
where:
  - any:
      - all:
          - is: $here
          - any:
              - all: [inside: if ($flag) $branch, use: "needs-false($flag, $far)"]
              - all:
                  - inside: ["if (!$flag) $branch", if ($flag) $_ else $branch]
                  - use: "needs-true($flag, $far)"
          - {on: $branch, contains: $here}
          - {on: $flag, property: pure}
      - all:
          - {inside: "{ $$$ }", without: "{ $$$ }", as: $block}
          - {on: $block, has: $flag = $value, directly: true, as: $set}
          - {on: $set, reaches: $far}
          - any:
              - all: [{on: $value, value: "!= 0"}, {on: $set, use: "needs-false($flag, $far)"}]
              - all: [{on: $value, value: "0"}, {on: $set, use: "needs-true($flag, $far)"}]
---
helper: needs-false($flag, $far)
where:
  - not: {reaches: $far, assuming: $flag}
---
helper: needs-true($flag, $far)
where:
  - not: {reaches: $far, assuming: "!$flag"}
---
# It is text from outside the program.
helper: is-outside-text()
where:
  - any:
      - is: getenv($_)
      - all:
          - is: $argv[$_]
          - inside: "int main($_ $_, $_ $argv) { $$$ }"
      - all:
          - property: local pointer
          - is: $text
          - use: may-hold($text, $value)
          - {on: $value, use: is-outside-text()}
