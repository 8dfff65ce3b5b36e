# shellcheck shell=bash source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"
kernels=$(dirname "$program")/../tests
export DIMENSIONS=2
check() { orbitcheck verify --kernel "$kernels/libmisbehaving_yee.so" --trials 24 --out out "$@"; }

# A known failure is shown and counted apart, and excuses no other.
export FAULT=overwrite
exits 0 check --expect-fail 'deposit adds to the array [eps]' --quiet
says '^KNOWN FAILURE yee: degree 2: the deposit adds'
says '^PASS, IN PART: [0-9]+ passed, 0 failed, 2 known failures'
holds grep -q 'adds to the array.*,known failure$' out/yee/checks.csv
page_is_sound out
exits 1 check --expect-fail 'degree 1*adds'
says '^FAIL: [0-9]+ passed, 1 failed, 1 known failure,'
exits 0 check --expect-fail 'degree 1*adds' --expect-fail 'YEE: degree ?: *adds'

# One that no longer fails is a failure, and so is one whose check is gone.
unset FAULT
exits 1 check --expect-fail adds
says 'it holds, but --expect-fail says that it fails'
FAULT=crash exits 0 check --trials 200 --expect-fail 'abnormal ends'
exits 1 check --expect-fail 'abnormal ends'
says 'no check has such a name'

# A pattern may be for a driver that this command leaves out.
quick=(orbitcheck verify partition-of-unity --trials 5 --out other)
exits 0 "${quick[@]}" --expect-fail 'exact: gather' --expect-fail '*:*no such check'
exits 1 "${quick[@]}" --expect-fail 'partition-of-unity: no such check'
exits 2 orbitcheck run landau_weak --expect-fail energy
