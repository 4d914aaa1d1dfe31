{id: greets, match: say($$$)}
