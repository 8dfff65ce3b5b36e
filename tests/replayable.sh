# shellcheck shell=bash
# Usage: bash replayable.sh COMMAND...
# Runs a test. If it fails, its output ends with the failure and the command that replays it.
set -uo pipefail
"$@" 2>&1 | tee output.log
status=${PIPESTATUS[0]}
[ "$status" != 0 ] || exit 0
echo
# A driver's first failure is its most telling, and has a command of its own.
awk '/^FAILED .*: measured / { shown = 1 } shown { print } shown && /^    replay: / { replays = 1; exit }
     END { exit !replays }' output.log || echo "replay: (cd ${PWD@Q} && ${*@Q})"
exit "$status"
