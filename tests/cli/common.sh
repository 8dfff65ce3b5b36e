# Sourced by each command-line test, which is run as: bash TEST.sh PROGRAM SOURCE_FOLDER WORK_FOLDER
set -Eeuo pipefail
program=$1
source=$2
rm -rf "$3" && mkdir -p "$3" && cd "$3"

fail() {
    echo "FAILED at line ${BASH_LINENO[-2]} of ${0##*/}: $*"
    cat said 2>/dev/null
    exit 1
}

# A command that fails outside the functions below ends the test too, and is named. In a subshell it
# is left to the line that started that.
trap '[ "$BASH_SUBSHELL" != 0 ] || echo "FAILED at line $LINENO of ${BASH_SOURCE[0]##*/}: $BASH_COMMAND"' ERR

# exits STATUS COMMAND...: runs it, and keeps what it printed for says and never_says.
exits() {
    local expected=$1 status=0
    shift
    "$@" >said 2>&1 || status=$?
    [ "$status" = "$expected" ] || fail "exit $status, not $expected: $*"
}

says() { grep -qE -- "$1" said || fail "output lacks: $1"; }
never_says() { ! grep -qE -- "$1" said || fail "output has: $1"; }
holds() { "$@" || fail "$*"; }
orbitcheck() { "$program" "$@"; }

# waits_for COMMAND...: until it succeeds. It fails if the last background job ends first, or after
# two minutes, and then stops that job.
waits_for() {
    local deadline=$((SECONDS + 120))
    until "$@"; do
        if ! kill -0 $! 2>/dev/null || [ $SECONDS -gt $deadline ]; then
            kill -KILL $! 2>/dev/null || true
            fail "waited in vain for: $*"
        fi
        sleep 0.01
    done
}

# has_lines COUNT FILE: at least that many.
has_lines() { [ -f "$2" ] && [ "$(wc -l <"$2")" -ge "$1" ]; }

# cell FILE COLUMN: its value in the last row.
cell() { awk -F, -v name="$2" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) c = i } END { print $c }' "$1"; }

# edit FROM TO FILE PROGRAM: a copy of a state with an awk program run on the rows of one file.
edit() {
    rm -rf "$2" && cp -r "$1" "$2"
    awk -F, -v OFS=, -v CONVFMT=%.17g -v OFMT=%.17g "NR > 1 { $4 } 1" "$1/$3" >"$2/$3"
}

# writable_copy FROM TO: the source tree may be read-only, and a plain copy would be too.
writable_copy() { cp -rL "$1" "$2" && chmod -R u+w "$2"; }

rows_are_whole() { [ -z "$(tail -c 1 "$1")" ] && awk -F, 'NR == 1 { n = NF } NF != n { exit 1 } END { if (NR < 2) exit 1 }' "$1"; }

# Every link and figure of a page resolves, and nothing comes from outside.
page_is_sound() {
    local folder=$1 link
    for link in $(grep -o 'href="[^"]*"' "$folder/index.html" | cut -d'"' -f2); do
        case $link in
        \#*) holds grep -q "id=\"${link#\#}\"" "$folder/index.html" ;;
        *) holds test -s "$folder/$link" ;;
        esac
    done
    ! grep -qiE '<script|<link|https?://|@import' "$folder/index.html" || fail "the page needs something from outside"
    { grep -o 'src="[^"]*"' "$folder/index.html" || true; } | while read -r link; do
        link=${link#src=\"data:image/svg+xml;base64,}
        base64 -d <<<"${link%\"}" | tail -n 4 | grep -q '</svg>' || fail "a figure does not decode"
    done
}

has_gnuplot() { command -v gnuplot >/dev/null; }
