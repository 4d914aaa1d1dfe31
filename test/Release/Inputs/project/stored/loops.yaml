{id: zero-length, match: 'fill($p, $n, 0)'}
---
{id: null-target, match: 'fill(0, $n, $c)'}
---
{id: any-fill, match: fill($$$)}
---
{id: same-fill, match: fill($$$all)}
---
{id: use-size, match: $s.length(), fix: $s.size()}
---
{id: use-length, match: $t.size(), fix: $t.length()}
