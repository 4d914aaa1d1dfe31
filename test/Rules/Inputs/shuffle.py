"""Prints seeded random rules. The argument only shuffles their conditions."""

import json
import random
import sys
from typing import Any

make = random.Random(1)
order = random.Random(int(sys.argv[1]))

# Several of these bind the same variable, to different places.
BINDERS: list[Any] = [
    {"has": "g($y)"},
    {"has": "h($y)", "as": "$call"},
    {"has": ["$y + $z", "$z * $y"]},
    {"inside": "if ($y) $_"},
    {"reaches": "use($y)", "without": "$x = $_"},
]
FILTERS: list[Any] = [
    {"not": {"has": "h($y)"}},
    {"not": {"has": "g($z)"}},
    {"not": {"is": "$x", "on": "$y"}},
    {"inside": "g($_)", "on": "$y"},
    {"value": "> 1", "on": "$y"},
    {"type": "$T", "on": "$y"},
    {"property": "parameter", "on": "$y"},
    {"reached-from": "entry", "without": "$y = $_"},
]


def shuffled(items: list[Any]) -> list[Any]:
    return order.sample(items, len(items))


for number in range(150):
    where = make.sample(BINDERS, make.randint(1, 2))
    where += make.sample(FILTERS, make.randint(0, 2))
    if make.random() < 0.5:
        pair = shuffled([make.choice(BINDERS), make.choice(FILTERS)])
        where.append({make.choice(["any", "all", "not"]): pair})
    rule = {"id": f"r{number}", "match": "f($$$, $x, $$$)", "at": "$y"}
    print("---\n" + json.dumps({**rule, "where": shuffled(where)}))
