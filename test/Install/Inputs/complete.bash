# Prints what the completion script $1 offers for some command lines.
# shellcheck source=/dev/null
source "$1"

offer() {
  COMP_WORDS=(clang-unify "$@")
  COMP_CWORD=$#
  _clang_unify clang-unify "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  echo "$*:" "${COMPREPLY[@]}"
}

offer se
offer --print-p
offer check --wr
offer search --no-c
offer search --format =
offer search --format = s
offer search --lang = c
offer check --inter
offer check -A
offer search x sr
