# Completion of ttymesh for fish. The program itself knows its options and their values.

# It fails where a file name belongs, and then fish completes that.
function __ttymesh_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    command -q -- $words[1]; or return 1
    command $words[1] --complete -- $words[2..] "$current" 2>/dev/null
end

complete -c ttymesh -n '__ttymesh_complete >/dev/null' -f -a '(__ttymesh_complete)'
