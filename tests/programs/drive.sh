# shellcheck shell=bash
# The words with which programs.tsv works a program's mouse and keyboard. There is no window
# manager to hand out the focus.

sleep() { # SECONDS, stretched as --patience says
    command sleep "$(awk "BEGIN { print $1 * ${PATIENCE:-1} }")"
}

win() { # TITLE or CLASS
    xdotool windowfocus "$(timeout 60 xdotool search --sync --onlyvisible --name --class "$1" | tail -1)"
}

focus() { # X Y
    xdotool mousemove "$1" "$2"
    xdotool windowfocus "$(xdotool getmouselocation --shell | sed -n s/WINDOW=//p)" sleep 0.3
}

click() { # X Y [BUTTON [COUNT]]; buttons 4 and 5 are the wheel
    xdotool mousemove "$1" "$2"
    sleep 0.3
    xdotool click --repeat "${4:-1}" "${3:-1}"
    sleep 0.3
}

resize() { # WIDTH HEIGHT, of the window with the focus
    xdotool getwindowfocus -f windowsize "$1" "$2"
    sleep 1
}

keys() { # PAUSE KEY...
    local key
    for key in "${@:2}"; do
        xdotool keydown "$key" sleep 0.08 keyup "$key" sleep "$1"
    done
}

drag() { # BUTTON X Y STEPS [PAUSE]
    local step moves=(mousemove "$2" "$3" sleep 0.2 mousedown "$1")
    for ((step = 1; step <= $4; step++)); do
        moves+=(mousemove $(($2 + 2 * step)) $(($3 + step)) sleep "${5:-0.04}")
    done
    xdotool "${moves[@]}" mouseup "$1"
}
