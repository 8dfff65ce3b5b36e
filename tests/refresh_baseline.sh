# shellcheck shell=bash
# Usage: bash refresh_baseline.sh PROGRAM BASELINE FRESH
# Copies into BASELINE each table of FRESH that it lacks or that has moved, and removes those that are gone.
set -euo pipefail
program=$1 baseline=$2 fresh=$3
changed=0

while read -r table; do
    if [ ! -e "$fresh/$table" ]; then
        echo "$table: removed"
        rm "$baseline/$table"
    elif [ ! -e "$baseline/$table" ]; then
        echo "$table: new"
        install -D -m 644 "$fresh/$table" "$baseline/$table"
    elif said=$(bash "$(dirname "$0")/compare_baseline.sh" "$program" "$baseline/$table" "$fresh/$table"); then
        continue
    else
        echo "$table:"
        sed -nE 's/^.*\.csv: (note: )?/  /p; /^    worst at/p' <<<"$said"
        cp "$fresh/$table" "$baseline/$table"
    fi
    changed=$((changed + 1))
done < <(find "$baseline/" "$fresh/" -name '*.csv' -printf '%P\n' | sort -u)

if [ $changed = 0 ]; then
    echo "Nothing moved; the baselines stay as they are."
else
    echo "Changed $changed table(s) in $baseline. Say in the commit why they moved."
fi
