# shellcheck shell=bash
# Drives the real program in a tmux of the test's own. Nothing here sleeps for a set time and then
# hopes: each step waits until the terminal shows what is expected.

term() {
    LC_ALL=C.UTF-8 tmux -u -S "$PWD/.tmux" -f /dev/null "$@"
}

# start ARG...: runs millwright on a terminal of $SIZE, by default 80x24, with the settings in
# $WITH. When it ends, its exit status is in the file status.
start() {
    local size=${SIZE:-80x24} line
    command -v tmux >/dev/null || skip "tmux is not installed"
    trap 'finish $?' EXIT
    rm -f status pid
    printf -v line '%q ' "$@"
    cat >.run <<END
trap : INT HUP
export ASAN_OPTIONS=$ASAN_OPTIONS:log_path=sanitizer UBSAN_OPTIONS=$UBSAN_OPTIONS:log_path=sanitizer
${WITH:-} bash -c 'echo \$\$ >pid; exec millwright "\$@"' - ${1+$line}
echo \$? >.status && mv .status status
exec cat >/dev/null
END
    session=run$((++runs))
    # A server that ends with its last session may still be going when the next one starts.
    term start-server \; set -g exit-empty off \; set -s escape-time 0 \; new-session -d -s "$session" -x "${size%x*}" -y "${size#*x}" \
        env -u NO_COLOR -u LINES -u COLUMNS INPUTRC=/dev/null TERM=screen bash .run
}
runs=0

# keys KEY...: in tmux's names, such as Enter, Down, C-c.
keys() {
    term send-keys -t "$session" -- "$@"
}

# types TEXT: as it stands. enter TEXT: and then Enter.
types() {
    term send-keys -t "$session" -l -- "$1"
}

enter() {
    types "$1"
    keys Enter
}

capture() {
    term capture-pane -t "$session" -p >screen
}

# eventually COMMAND...: waits until it succeeds on a fresh capture in the file screen.
eventually() {
    local deadline=$((SECONDS + ${MILLWRIGHT_PATIENCE:-60}))
    until capture && "$@" >/dev/null 2>&1; do
        ((SECONDS < deadline)) || die "$(cat screen)"$'\n'"never came true: $*"
        sleep 0.02
    done
}

# sees TEXT...; stops_seeing TEXT
sees() {
    local text
    for text; do eventually grep -qF -- "$text" screen; done
}

is_absent() {
    ! grep -qF -- "$1" screen
}

stops_seeing() {
    eventually is_absent "$1"
}

# ends STATUS
ends() {
    eventually test -f status
    equal "$(cat status)" "$1"
}

# record FILE: from now on, every byte that the program sends goes there too.
record() {
    rm -f "$1"
    term pipe-pane -t "$session" "cat >$(printf %q "$PWD/$1")"
}

resize() {
    term resize-window -t "$session" -x "$1" -y "$2"
}

# As when the connection drops. The program must end by itself, and cleanly.
hang_up() {
    term kill-session -t "$session" 2>/dev/null || true
    local deadline=$((SECONDS + 60))
    until [[ -f status ]]; do
        ((SECONDS < deadline)) || die "the program outlived its terminal"
        sleep 0.02
    done
    [[ $(cat status) == 0 ]] || die "exit status $(cat status)"$'\n'"$(cat sanitizer.* 2>&1)"
}

finish() {
    local status=$1
    (hang_up) || status=1
    term kill-server 2>/dev/null || true
    exit "$status"
}

# shows NAME: the whole screen is tests/data/screens/NAME.txt. After a deliberate change, running
# the suite with MILLWRIGHT_RECORD=1 writes those files; look at the difference before keeping it.
shows() {
    if [[ -n ${MILLWRIGHT_RECORD:-} ]]; then
        sleep 2 && capture && cp screen "$DATA/screens/$1.txt"
    fi
    eventually cmp -s screen "$DATA/screens/$1.txt"
}
