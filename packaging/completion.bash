# Bash completion for clang-unify. It asks --help for the commands and options.

_clang_unify() {
  local tool=$1 word=$2 before=$3 command=${COMP_WORDS[1]} words
  # Bash splits --format=json into three words.
  if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if ((COMP_CWORD == 1)); then
    words=$("$tool" --help | sed -nE 's/^  ([a-z]+) .*/\1/p')
    words+=" --help --version --print-plugin --print-tidy-module"
  elif [[ $word == -* ]]; then
    words=$("$tool" "$command" --help 2>/dev/null |
      sed -nE 's/^  ((-[a-zA-Z]), )?(--?[a-zA-Z][a-z-]*=?).*/\2 \3/p')
  elif [[ $before =~ ^--[a-z-]+$ ]]; then
    words=$("$tool" "$command" --help 2>/dev/null |
      sed -nE "/^  $before=[a-z]+\\|/ { s/^[^=]*=([a-z|+]+).*/\\1/; y/|/ /; p }")
  fi
  # With no reply, Bash completes a path.
  mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$word")
  [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null || true
}

complete -o default -F _clang_unify clang-unify
