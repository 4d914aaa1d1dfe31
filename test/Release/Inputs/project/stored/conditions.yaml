# Each test of a condition, and each key that goes with one.
{id: is, match: 'return $e;', where: {is: $_->size, on: $e}}
---
{id: has, match: 'if ($_) $s', where: {has: half($$$), on: $s, as: $call}, at: $call}
---
{id: has-directly, match: 'return $_;', where: {has: $_ + $_, directly: true}}
---
{id: has-without, match: 'return $_;', where: {has: $_ + $_, without: half($_)}}
---
{id: contains, match: drop($p), where: {contains: it, on: $p}}
---
{id: inside, match: $_ != 0, where: {inside: CHECK($_)}}
---
{id: type, match: $o.length(), where: {type: list<int>, on: $o}}
---
{id: derives, match: $o.sides(), where: {derives: Shape, on: $o}}
---
{id: declaration, match: drop($p), where: {declaration: $_ $_ = take($_), on: $p}}
---
{id: regex, match: $f($_), where: {regex: '(?i)^HAL\w$', on: $f}}
---
{id: value, match: take($n), where: {value: '($_ & 8192) != 0', on: $n}}
---
{id: count, match: 'int $f($$$params) { $$$ }', where: {count: '>= 2', on: $$$params}, at: $f}
---
{id: property, match: take($n), where: {property: [signed parameter, floating], on: $n}}
---
{id: reaches, match: take($_), where: {reaches: half($_)}}
---
{id: reached-from, match: 'return $_;', where: {reached-from: entry, without: drop($_)}}
---
id: not-any-all
match: take($n)
where:
  - any:
      - {property: floating}
      - all: [{property: integer}, {not: {property: constant}}]
    on: $n
---
{id: deletes, match: CHECK(list != 0);, fix: ''}
