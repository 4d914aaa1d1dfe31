# shellcheck shell=bash
# Sourced by tests, with their own path. It unpacks the test into a folder that
# has no database or checkout around it, and goes there.

scratch=$(realpath "$(mktemp -d)")
trap 'chmod -R u+rwx "$scratch"; rm -rf "$scratch"' EXIT
split-file "$1" "$scratch/project"
cd "$scratch/project" || exit
export CLANG_UNIFY_CACHE_DIR=$scratch/cache

# database FILE:COMMAND...: prints a database for the current folder.
database() {
  python3 -c '
import json, os, sys
print(json.dumps([dict(zip(("file", "command"), entry.split(":", 1)), directory=os.getcwd())
                  for entry in sys.argv[1:]], indent=1))' "$@"
}

# found ARGUMENT...: searches, and prints the matches, stderr, and the status.
found() {
  local status=0
  clang-unify search --format=json "$@" >"$scratch/out" 2>"$scratch/err" || status=$?
  python3 -c '
import json, sys
for match in map(json.loads, sys.stdin):
    print("match", match["file"], match["range"]["begin"]["line"], match["text"])' <"$scratch/out"
  cat "$scratch/err"
  echo "status $status"
}

# agrees ARGUMENT...: like found, but fails unless --no-cache gives the same.
agrees() {
  found --no-cache "$@" | grep -v ' parsed' >"$scratch/fresh"
  found "$@" >"$scratch/cached"
  cat "$scratch/cached"
  grep -v ' parsed' "$scratch/cached" | diff "$scratch/fresh" - >&2
}

# expect PREFIX: checks lines of the test, and that there is no other match.
test_file=$1
expect() {
  FileCheck "$test_file" --check-prefix="$1" --implicit-check-not='{{^match}}' \
    --implicit-check-not=error:
}
