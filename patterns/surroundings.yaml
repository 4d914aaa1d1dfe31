# Helpers that ask where code stands, and whether it is what it looks like. Rules
# that have a fix need them most.

# It is a function or a lambda. In `without`, this keeps `inside` from going on
# to the function around a lambda or a local class.
helper: opens-function()
where:
  - any:
      - property: function declaration
      - is: "[$$$]($$$) { $$$ }"
---
# Only the compiler ever runs it.
helper: at-compile-time()
where:
  - any:
      - inside: ["consteval $_ $_($$$) { $$$ }", "consteval $_($$$) { $$$ }",
                 "[$$$]($$$) consteval { $$$ }"]
        without: {use: opens-function()}
      - all:
          - is: $here
          - inside: ["if consteval { $$$branch }", "if !consteval { $$$ } else { $$$branch }",
                     "if (std::is_constant_evaluated()) { $$$branch }",
                     "if (__builtin_is_constant_evaluated()) { $$$branch }",
                     "if (!std::is_constant_evaluated()) { $$$ } else { $$$branch }"]
          - {on: $branch, contains: $here}
---
# The language may ask for its value at compile time.
helper: may-need-constant()
where:
  - inside: [static_assert($$$);, "case $_:", constexpr $_ $_, const $_ $_,
             if constexpr ($_) $_, "$_ $_[$_]", $_<$$$>, "enum $_ { $$$ }"]
    without: "{ $$$; }"
---
# One of its operands is a macro for a literal, which another configuration may
# define otherwise.
helper: has-configured-operand()
where:
  - {has: $operand, directly: true}
  - {on: $operand, property: macro literal}
  - not: {on: $operand, is: "NULL"}
---
# It calls a method, a macro, or a function of one file or namespace. Whatever the
# name, that is not the C library's.
helper: calls-own-function()
where:
  - is: $f($$$)
  - not: {on: $f, property: system}
  - any:
      - property: macro
      - not: {on: $f, is: "::$_"}
      - {on: $f, property: internal}
