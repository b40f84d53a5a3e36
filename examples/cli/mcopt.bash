# Bash completion for mcopt. It reads its words from the help, so it knows what the installed command knows.

# The first words of the help's section whose heading matches $1, for the command line that follows.
_mcopt_section() {
    local heading=$1
    shift
    "$@" --help 2>/dev/null | sed -n "/^$heading.*:\$/,/^\$/s/^  \\([^ ]*\\).*/\\1/p"
}

_mcopt() {
    local program=${1/#\~/$HOME} current=$2 previous=$3 words
    local command=${COMP_WORDS[1]} subject=${COMP_WORDS[1]}
    local -a asked=("$program" "$command")

    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    if [[ $command == compare || $command == generate ]] && ((COMP_CWORD > 2)); then
        asked+=("${COMP_WORDS[2]}")
    fi
    [[ $command == live ]] && subject=delay

    if ((COMP_CWORD == 1)); then
        words="$(_mcopt_section Problems "$program") --help --version
            $("$program" --help 2>/dev/null | sed -n 's/^  mcopt \([a-z][a-z]*\) .*/\1/p')"
    elif [[ $current == -* ]]; then
        words="--help $(_mcopt_section '\(Options\|Parameters\|Settings\)' "${asked[@]}")"
    elif [[ $previous == --method ]]; then
        words=$(_mcopt_section Methods "$program" "$subject")
    elif [[ $previous == --format ]]; then
        words=$("${asked[@]}" --help 2>/dev/null | sed -n 's/,//g; s/^Output formats: //p')
    elif [[ $previous == --input-format ]]; then
        words=$("$program" --help 2>/dev/null | sed -n 's/,//g; s/^Input formats: //p')
    elif [[ $previous == --cost || $previous == --metric || $previous == --delay ]]; then
        words="hops km"
    elif [[ $previous == compare ]]; then
        words=$(_mcopt_section Problems "$program")
    elif [[ $previous == generate ]]; then
        words=$(_mcopt_section Families "$program" generate)
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _mcopt mcopt
