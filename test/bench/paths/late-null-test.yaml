id: late-null-test
message: $p may have been dereferenced before this test
match: "!$p"
where:
  - {on: $p, property: variable}
  - {reached-from: $p->$_, without: $p = $_}
