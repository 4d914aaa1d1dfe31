"""Audits each pair of patterns in a table, and compares with its last column."""

import json
import subprocess
import sys

wrong = 0
with open(sys.argv[1]) as table:
    rows = [[cell.strip() for cell in line.split("|")] for line in table]
for a, b, expected in rows:
    with open("pair.yaml", "w") as file:
        for name, pattern in (("a", a), ("b", b)):
            print("---\n" + json.dumps({"id": name, "match": pattern}), file=file)
    command = ["clang-unify", "audit", "--format=json", "pair.yaml"]
    done = subprocess.run(command, capture_output=True, text=True)
    said = "".join(
        f"{'may ' * ('may' in c)}{c['kind']} {' '.join(c['rules'])}: {c['witness']}"
        for c in map(json.loads, done.stdout.splitlines())
    )
    status = int(expected.startswith(("duplicate", "subsumes")))
    if (said, done.returncode) != (expected, status):
        print(f"{a} | {b}: got '{said}', status {done.returncode}; not '{expected}'")
        wrong += 1
sys.exit(wrong)
