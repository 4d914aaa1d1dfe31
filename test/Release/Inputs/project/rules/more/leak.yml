id: lost-item
message: $p is lost
match: struct item *$p = take($_)
where:
  - reaches: exit
    without: [drop($p), {is: 'release($p, $_)'}]
    assuming: $p
    as: $exit
at: $exit
