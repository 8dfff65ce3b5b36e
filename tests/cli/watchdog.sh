# shellcheck shell=bash source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"
kernels=$(dirname "$program")/../tests
export DIMENSIONS=2
check() { orbitcheck verify --kernel "$kernels/libmisbehaving_yee.so" --trials 24 "$@"; }

# This one loads for 6 seconds, sleeps as long in its first call, and aborts if it is woken early.
# It mostly waits, so it runs beside the rest.
FAULT=slow check --out slow >slow.said 2>&1 &
slow=$!

FAULT=deaf exits 1 check --trials 200 --out deaf
says 'orbitcheck_yee_deposit hung'
says 'input: degree 1'

# This one moves to a folder as it loads, needs its data there, and moves on in each call.
mkdir elsewhere
touch elsewhere/its-data
FAULT=wanders exits 0 check --out wandered
holds test -s wandered/yee/schemes.csv
holds test "$(ls -A elsewhere)" = its-data
FAULT=wanders exits 0 orbitcheck run landau_weak --set n_steps=2 --kernel "$kernels/libmisbehaving.so" --out ran
holds test "$(ls -A elsewhere)" = its-data
holds test -n "$(ls ran)"

holds wait "$slow"
holds grep -q '^PASS: ' slow.said
