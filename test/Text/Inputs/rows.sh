# shellcheck shell=bash
# rows COMMAND ARGUMENT...: prints each result's text with its caveats, then the status.
rows() {
  local status=0
  clang-unify "$1" --format=json "${@:2}" >"$scratch/rows" 2>"$scratch/err" || status=$?
  python3 -c '
import json, sys
for row in map(json.loads, sys.stdin):
    print(row["text"], row.get("unconfirmed", "confirmed"), *row.get("undecided", []))' <"$scratch/rows"
  echo "status $status"
}
