id: held-lock
message: $l may still be held when the function returns
match: [mutex_lock($l), spin_lock($l)]
where:
  - {reaches: exit, without: [mutex_unlock($l), spin_unlock($l)]}
