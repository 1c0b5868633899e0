# Completion of ttymesh for bash.
# shellcheck shell=bash

_ttymesh() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices
    # Bash makes a word of its own of the sign in OPTION=VALUE.
    [ "$word" != = ] || word=
    [ "$option" != = ] || option=${COMP_WORDS[COMP_CWORD - 2]}

    case $option in
    --glyphs | -g) choices='auto ascii half blocks sextant braille sixel kitty' ;;
    --color) choices='auto none 16 256 true' ;;
    --background) choices='auto dark light' ;;
    --style) choices='smooth flat wire hidden points depth normals defects' ;;
    --section) choices='x y z none' ;;
    --color-by) choices='height x y z none' ;;
    --cull) choices='none back front' ;;
    --detail) choices='auto full' ;;
    --renderer) choices='fast reference' ;;
    --up) choices='x y z -x -y -z' ;;
    --view) choices='front back left right top bottom isometric dimetric trimetric one-point
        two-point three-point' ;;
    --projection) choices='perspective orthographic cavalier cabinet oblique:' ;;
    --layout) choices='single quad' ;;
    --camera) choices='orbit fly path first: second: third:' ;;
    --trace | --size | -s | --cell-aspect | --ramp | --light | --orbit | --roll | --zoom | \
        --distance | --eye | --target | --fov | --near | --far | --frustum | --ortho | --shift | \
        --time | --translate | --rotate | --scale | --shear | --fps | --max-rate | --threads | \
        --max-memory) choices= ;;
    *)
        [[ $word == -* ]] || return 0 # bash then completes file names
        choices='--print --output --info --trace --json --together --watch --diagnose --help
            --version --size --cell-aspect --glyphs --ramp --color --background --style --edges
            --axes --grid --box --no-occlusion --light --section --color-by --cull --detail --up
            --orbit --roll --zoom --distance --eye --target --view --projection --fov --near
            --far --frustum --ortho --shift --layout --camera --spin --time --translate --rotate
            --scale --shear --fps --max-rate --threads --max-memory --no-config
            --renderer --list-formats'
        ;;
    esac
    compopt +o default 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _ttymesh ttymesh
