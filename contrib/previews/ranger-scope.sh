#!/bin/sh
# A preview script for ranger, which knows 256 colours at most. Other files go to your own scope.sh.
#
# In rc.conf:  set preview_script /path/to/ranger-scope.sh
if TTYMESH_PREVIEW_COLOR=256 ttymesh-preview "$1" "$2" "$3"; then
    exit 0 # show the output, and ask again when the pane changes size
fi
own=${XDG_CONFIG_HOME:-$HOME/.config}/ranger/scope.sh
[ ! -x "$own" ] || exec "$own" "$@"
exit 2 # show the file as plain text
