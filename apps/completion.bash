# shellcheck shell=bash
# Bash completion for dualmap. Options and their values come from the program, so none is missed.

# _dualmap_values PROGRAM OPTION PLACEHOLDER [COMMAND]
_dualmap_values() {
  case $3 in
    ARCH) "$1" --help | sed -n '/^Built-in architectures/,/^$/s/^  \([^ ]*\).*/\1/p' ;;
    # The refusal of a bad value lists the good ones.
    *) "$1" "${@:4}" "$2" '?' 2>&1 </dev/null | sed -n 's/.*must be one of //p' | tr -d , ;;
  esac
}

_dualmap() {
  local program=${1/#\~/$HOME} word=$2 previous=$3 command=() words='' files=yes
  local names placeholder options=''
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $COMP_CWORD -gt 1 && ${COMP_WORDS[1]} == check ]] && command=(check)
  ((COMP_CWORD == 1)) && words=check
  while read -r names placeholder; do
    options+=" ${names//,/ }"
    [[ -n $placeholder && $placeholder != FILE && ,$names, == *,"$previous",* ]] || continue
    words=$(_dualmap_values "$program" "$previous" "$placeholder" "${command[@]}")
    [[ $placeholder == ARCH ]] || files=no
  done < <("$program" "${command[@]}" --help 2>/dev/null |
    sed -En 's/^  (-[^ ]+( [A-Z]+)?)(  .*)?$/\1/p')
  if [[ $word == -* ]]; then
    words=$options
    files=no
  fi
  mapfile -t COMPREPLY < <(
    compgen -W "$words" -- "$word"
    [[ $files == no ]] || compgen -f -- "$word"
  )
}

complete -o filenames -F _dualmap dualmap
