# shellcheck shell=bash
# Bash completion for sugi and sugid. Flags, formats and entries come from the program itself.

_sugi_words() {
  local program=$1 word=$2 previous=$3 file
  case $previous in
    --pipeline)
      for file in "$(dirname "$(readlink -f "$(command -v "$program")")")"/../share/sugi/configs/*.yaml; do
        basename "$file" .yaml
      done
      compgen -f -X '!*.y*ml' -- "$word"
      ;;
    --set | --use | --test-plugin) "$program" --list-phases | grep '^[^ ]*/' ;;
    --from) echo dot elk gr sgf ord ;;
    --limit) echo {bytes,nesting,nodes,edges,layers,span,memory}= ;;
    --plugin-dir | --pipeline-dir | --trace) compgen -d -- "$word" ;;
    *) case $word in
      -T*) "$program" '-T?' 2>&1 </dev/null | sed -n 's/.*one of://; s/ / -T/gp' ;;
      -*) "$program" --help | grep -oE -- '--[a-z][a-z-]+' | grep -vx -- --flag ;;
    esac ;;
  esac
}

_sugi() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} candidate candidates
  read -rd '' -a candidates < <(_sugi_words "${COMP_WORDS[0]}" "$word" "$previous" 2>/dev/null)
  COMPREPLY=()
  for candidate in "${candidates[@]}"; do
    [[ $candidate == "$word"* ]] && COMPREPLY+=("$candidate")
  done
  # These go on with .OPTION=VALUE, or with a number.
  [[ $previous != --set && $previous != --limit ]] || compopt -o nospace
}

complete -o default -F _sugi sugi sugid
