# shellcheck shell=bash
# Sourced by tests, with their own path. In their files, a ^ marks each word
# that the rename of its name must change.

# shellcheck source=test/Repo/Inputs/project.sh
source "$(dirname "$1")/../Repo/Inputs/project.sh" "$1"
set -e
cp -r . ../marked

# unmark NAME NEW FOLDER: fills the folder with the files, with NAME renamed.
unmark() {
  mkdir -p "$3"
  cp -r ../marked/. "$3"
  find "$3" -type f -exec sed -i "s/\^$1\b/$2/g; s/\^//g" {} +
}
unmark _ _ .

# renames OLD NEW ARGUMENT...: just the marked words must change. OLD may be
# NAME=PLACE. Prints what the command said.
renames() {
  local name=${1%%=*}
  clang-unify rename --fix "${1#*=}" "${@:2}" 2>&1
  unmark "${name##*:}" "$2" ../wanted
  diff -ru -x compile_commands.json ../wanted . >&2
  unmark _ _ .
}

# refuses STATUS ARGUMENT...: nothing must change. Prints what the command said.
refuses() {
  local status=0
  clang-unify rename --fix "${@:2}" 2>&1 || status=$?
  unmark _ _ ../wanted
  diff -ru -x compile_commands.json ../wanted . >&2
  test "$status" = "$1"
}
