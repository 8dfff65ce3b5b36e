# shellcheck shell=bash
# Usage: bash compare_baseline.sh PROGRAM BASELINE FOLDER
# Holds the tables in FOLDER to the baseline. A baseline that lacks a table, a column or a check is
# stale, and that fails too.
set -uo pipefail
said=$("$1" compare "$2" "$3" 2>&1)
status=$?
echo "$said"
if grep -qE ': note: (extra file|extra column|new )' <<<"$said"; then
    echo "STALE: the baseline lacks what the notes above name"
elif [ $status = 0 ]; then
    exit 0
fi
echo "If you meant this change, run ci/baseline, and review what it rewrites."
exit 1
