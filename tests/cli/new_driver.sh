# shellcheck shell=bash source=tests/cli/common.sh
# The driver of docs/examples/reversal.c passes a sound kernel, and fails faulty ones.
. "$(dirname "$0")/common.sh"
built=$(dirname "$program")/../tests
example=$built/orbitcheck_example

exits 0 "$example" verify reversal --out sound
says '^PASS: 8 passed, 0 failed'
holds has_lines 5 sound/reversal/half_way.csv
holds grep -q 'comes only half of the way back' sound/index.html

# This fault needs an orbit that moves up along x, so only one direction has it.
FAULT=late exits 1 "$example" verify reversal --kernel "$built/libmisbehaving.so" --out faulty
says 'FAILED reversal: degree 1: weights of the reversed orbit'
FAULT=late exits 1 "$example" verify --replay faulty/reversal/degree1_reversal.replay --kernel "$built/libmisbehaving.so"
exits 0 "$example" verify --replay faulty/reversal/degree1_reversal.replay

FAULT=zeros exits 1 "$example" verify reversal --kernel "$built/libmisbehaving.so" --out faulty
says 'FAILED reversal: degree 1: half of the way back \(control\)'
never_says 'FAILED reversal: degree 1: weights'
