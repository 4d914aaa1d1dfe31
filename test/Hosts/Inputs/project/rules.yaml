id: self-comparison
message: $x is compared with itself
match: $x == $x
---
id: use-after-free
severity: error
message: $p is used after it was freed
match: free($p)
where:
  - reaches: ["*$p"]
    without: $p = $_
    as: $use
at: $use
---
id: length
message: say size, 100%0 {of} the time
match: "${s: Text}.length()"
fix: $s.size()
---
id: same-arguments
severity: note
message: SAME is given $a twice
match: SAME($a, $a)
---
id: large-shift
message: $n is too large
match: "${_: size_type} << $n"
where:
  - on: $n
    value: ">= 16"
