# Completion of ttymesh for bash. The program itself knows its options and their values.
# shellcheck shell=bash

_ttymesh() {
    local line=${COMP_LINE:0:COMP_POINT} words lines candidate
    # COMP_WORDS will not do, since it is split at every = and : as well.
    read -ra words <<<"$line"
    [[ $line != *[[:space:]] ]] || words+=('')

    # The program fails where a file name belongs, and then bash completes that.
    lines=$("${1/#\~/$HOME}" --complete -- "${words[@]:1}" 2>/dev/null) || return 0
    compopt +o default 2>/dev/null

    # Bash replaces only $2, the part of the word after its last = or :.
    local kept=${words[${#words[@]} - 1]%"$2"}
    COMPREPLY=()
    while IFS=$'\t' read -r candidate _; do
        [ -z "$candidate" ] || COMPREPLY+=("${candidate#"$kept"}")
    done <<<"$lines"
    [[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace 2>/dev/null
    return 0
}

complete -o default -F _ttymesh ttymesh
